import { expect, it } from 'vitest';
import { Presolved } from '../../../src/solver/presolve/presolve.js';
import { allowedLinks, bruteForce } from '../../support/bruteForce.js';
import { randomProblem } from '../../support/randomProblem.js';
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
    members: 1,
    path: ['BC', 'AB'].map((key) => names.spans.indexOf(key)),
  };
  expect(presolved.expand(presolved.contract(link))).toEqual(link);
});

it('drops dead ends, and lets a chain pass a node that nothing ends at', () => {
  const network = ringNetwork({
    stations: [{ key: 'X' }, { key: 'Y' }],
    transportLinks: spans(5, 'BX', 'XY'),
    potentialEdges: between('CA', 'CA2'),
    replace: ['potentialEdges'],
  });
  const { problem, names } = compiledOf(network);
  const presolved = new Presolved(problem);
  const chains = presolved.chains.map((chain) => chain.spans.map((span) => names.spans[span]));
  expect(chains).toEqual([
    ['AB', 'BC'],
    ['DA', 'CD'],
  ]);
  expect(presolved.problem.scenarios).toHaveLength(3);
});

it('keeps the optimum of tiny problems, and expands it to allowed links', () => {
  let smaller = 0;
  for (let seed = 50; seed < 100; seed++) {
    const problem = randomProblem(seed);
    const presolved = new Presolved(problem);
    const optimum = bruteForce(presolved.problem);
    expect(optimum?.cost ?? Infinity, `seed ${seed}`).toBeCloseTo(
      bruteForce(problem)?.cost ?? Infinity,
      9,
    );
    for (const link of optimum?.links ?? []) {
      expect(allowedLinks(problem, link.edge)).toContainEqual(presolved.expand(link));
    }
    if (presolved.problem.spans.length < problem.spans.length) smaller++;
  }
  expect(smaller).toBeGreaterThan(15);
});
