import { expect, test } from 'vitest';
import { FlowSeparator } from '../../../../src/solver/methods/auto/constraints/flowSeparator.js';
import { bruteForce } from '../../../support/bruteForce.js';
import { randomProblem } from '../../../support/randomProblem.js';
import { demand, ringProblem, technology } from '../../bounds/support.js';
import { searchFor } from './searchFor.js';

test('flows learn no cut that an optimal design fails', () => {
  let learnt = 0;
  for (let seed = 0; seed < 40; seed++) {
    const search = searchFor(randomProblem(seed), seed);
    const { topology, pool, random, meter } = search;
    const optimum = bruteForce(topology.problem);
    if (!optimum) continue;
    const flows = new FlowSeparator(topology, pool, random, meter);
    for (const left of optimum.links) {
      search.adopt(optimum.links.filter((link) => link !== left));
      for (let tries = 0; tries < 5; tries++) flows.search();
    }
    search.adopt(optimum.links);
    expect(pool.violated, `seed ${seed}`).toEqual([]);
    learnt += pool.cuts.length;
  }
  expect(learnt).toBeGreaterThan(30);
});

test('covering the cuts that flows find enlarges just the links that a cut of the ring overloads', () => {
  const size = 40;
  const around = Array.from({ length: size }, (_, a) => ({ a, b: (a + 1) % size }));
  const search = searchFor(
    ringProblem(size, {
      edges: around.map((ends) => ({ ...ends, forced: false, existing: null })),
      technologies: [technology(100), technology(400, { costPerKm: 2 })],
      demands: [demand(0, 20, 150)],
    }),
    1,
  );
  const small = [7, 31];
  search.adopt(
    around.map((_, edge) => ({
      ...search.candidates.pathsOf(edge)[0].holding(small.includes(edge) ? 100 : 400),
    })),
  );
  expect(search.topology.cost.total).toBe(38 * 20 + 2 * 10);
  search.coverCutsFound(10);
  expect(search.topology.cost.total).toBe(40 * 20);
});
