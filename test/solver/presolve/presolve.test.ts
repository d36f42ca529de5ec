import { expect, it } from 'vitest';
import { reduceProblem } from '../../../src/solver/presolve/presolve.js';
import { between, ringNetwork, spans } from '../../support/ringNetwork.js';
import { compiledOf } from '../../support/smallNetworks.js';

it('makes spans in series one span and one scenario, and a loop nothing', () => {
  const network = ringNetwork({
    stations: [{ key: 'L' }],
    transportLinks: spans(5, 'AL', 'AL2'),
    potentialEdges: between('CA'),
    deletions: ['B', 'D'].map((key) => ({ kind: 'dataNodes', key })),
    cascade: true,
  });
  const { problem, names } = compiledOf(network);
  const { scenarioOf, contract, expand, ...reduced } = reduceProblem(problem);
  expect(reduced.problem.spans.map(({ km }) => km)).toEqual([20, 20]);
  const standingFor = (scenario: number) =>
    names.scenarios.filter((_, at) => scenarioOf[at] === scenario);
  expect([...reduced.problem.scenarios.keys()].map(standingFor)).toEqual([
    ['nominal', 'link:AL', 'link:AL2'],
    ['link:AB', 'link:BC'],
    ['link:CD', 'link:DA'],
  ]);
  const link = {
    edge: 0,
    technology: 0,
    path: ['BC', 'AB'].map((key) => names.spans.indexOf(key)),
  };
  expect(expand(contract(link))).toEqual(link);
});
