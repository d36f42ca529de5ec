import { expect, test } from 'vitest';
import { LinearisedProblem } from '../../../src/solver/bounds/linearisedProblem.js';
import { transitInequality } from '../../../src/solver/bounds/path/transitInequality.js';
import { bruteForce } from '../../support/bruteForce.js';
import { randomProblem } from '../../support/randomProblem.js';
import { demand, prove, ringProblem, technology } from './support.js';

test('every optimal design meets the transit inequality', () => {
  let tested = 0;
  for (let seed = 0; seed < 60; seed++) {
    const linearised = new LinearisedProblem(randomProblem(seed));
    const [optimum, transit] = [bruteForce(linearised.problem), transitInequality(linearised)];
    if (!optimum || !transit) continue;
    const given = optimum.links.reduce(
      (sum, { edge, technology, members }) =>
        sum + members * transit.perMember[technology] + transit.perLink[edge],
      0,
    );
    expect(given, `seed ${seed}`).toBeGreaterThanOrEqual(1);
    tested++;
  }
  expect(tested).toBeGreaterThan(20);
});

test('the bound counts the ports of transit traffic, which no cut sees', async () => {
  // The six links of K(2,3) cover every cut, but these four demands then take two links each.
  const problem = ringProblem(5, {
    technologies: [technology(100, { costPerKm: 0, fixedCost: 1 })],
    demands: [demand(0, 1, 100), demand(2, 3, 100), demand(3, 4, 100), demand(2, 4, 100)],
  });
  const [nominal] = problem.scenarios;
  const edges = problem.edges.filter(({ a, b }) => a < 2 && b >= 2);
  const { lowerBound } = await prove({ ...problem, edges, scenarios: [nominal] });
  expect(lowerBound).toBe(Infinity);
});

test('the bound is exact on a long ring of stations with no traffic of their own', async () => {
  const size = 150;
  const edges = Array.from({ length: size }, (_, a) => ({ a, b: (a + 1) % size }));
  const problem = ringProblem(size, {
    edges: edges.map((ends) => ({ ...ends, forced: false, existing: null })),
    demands: [demand(0, 75, 10)],
  });
  expect((await prove(problem, null, 1499.99)).lowerBound).toBeCloseTo(1500, 1);
});
