import { expect, it } from 'vitest';
import { Presolved } from '../../../src/solver/presolve/presolve.js';
import { between, ringNetwork, spans } from '../../support/ringNetwork.js';
import { compiledOf } from '../../support/smallNetworks.js';

it('makes spans in series one chain and one scenario, and a loop nothing', () => {
  const network = ringNetwork({
    stations: [{ key: 'L' }],
    transportLinks: spans(5, 'AL', 'AL2'),
    potentialEdges: between('CA'),
    deletions: ['B', 'D'].map((key) => ({ kind: 'dataNodes', key })),
    cascade: true,
  });
  const { problem, names } = compiledOf(network);
  const presolved = new Presolved(problem);
  expect(presolved.problem.spans.map(({ km }) => km)).toEqual([20, 20]);
  const keysOf = (scenarios: readonly number[]) => scenarios.map((at) => names.scenarios[at]);
  expect(presolved.originalScenarios.map(keysOf)).toEqual([
    ['nominal', 'link:AL', 'link:AL2'],
    ['link:AB', 'link:BC'],
    ['link:CD', 'link:DA'],
  ]);
  const link = {
    edge: 0,
    technology: 0,
    path: ['BC', 'AB'].map((key) => names.spans.indexOf(key)),
  };
  expect(presolved.expand(presolved.contract(link))).toEqual(link);
});
