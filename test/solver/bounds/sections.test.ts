import { expect, test } from 'vitest';
import { bondRelaxation } from '../../../src/solver/bounds/bond/bondRelaxation.js';
import { findSections } from '../../../src/solver/bounds/bond/sections.js';
import { LinearisedProblem } from '../../../src/solver/bounds/linearisedProblem.js';
import type { Problem } from '../../../src/solver/core/problem.js';
import { loadHighs } from '../../../src/solver/lp/highs.js';
import { bruteForce } from '../../support/bruteForce.js';
import { ALL_FEATURES } from '../../support/randomFeatures.js';
import { randomProblemWith } from '../../support/randomProblem.js';
import { demand, ringProblem } from './support.js';

const sizesOf = (problem: Problem) =>
  findSections(new LinearisedProblem(problem))
    .places.map(({ spans, deadIn }) => `${spans.length} spans, ${deadIn.length} scenario`)
    .sort();

async function bondBound(problem: Problem) {
  const linearised = new LinearisedProblem(problem);
  const rounds = [
    ...bondRelaxation({ highs: await loadHighs(), linearised, upperBound: Infinity }),
  ];
  return problem.baseCost + Math.max(0, ...rounds.map(({ bound = 0 }) => bound));
}

test('a ring with one demand is two sections, and its bound is the whole ring', async () => {
  const ring = ringProblem(8, { demands: [demand(0, 3, 10)] });
  expect(sizesOf(ring)).toEqual(['3 spans, 1 scenario', '5 spans, 1 scenario']);
  expect(await bondBound(ring)).toBeCloseTo(80);
});

test('a span with a limit on wavelengths is a section of its own', () => {
  const ring = ringProblem(8, { demands: [demand(0, 3, 10)] });
  const spans = ring.spans.with(5, { ...ring.spans[5], maxWavelengths: 4 });
  expect(sizesOf({ ...ring, spans }).map((size) => parseInt(size))).toEqual([1, 2, 2, 3]);
});

test('the bound never passes the optimum where nodes carry only transit', async () => {
  let joined = 0;
  for (let seed = 300; seed < 420; seed++) {
    const drawn = randomProblemWith(seed % 2 ? ALL_FEATURES : [], seed);
    const scenarios = drawn.scenarios.map((it) => ({
      ...it,
      excused: it.excused.filter((at) => at === 0),
    }));
    const problem = { ...drawn, demands: drawn.demands.slice(0, 1), scenarios };
    if (sizesOf(problem).every((size) => parseInt(size) === 1)) continue;
    joined++;
    const optimum = bruteForce(problem)?.cost ?? Infinity;
    expect(await bondBound(problem), `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-7);
  }
  expect(joined).toBeGreaterThan(20);
});
