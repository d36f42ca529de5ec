import { expect, it } from 'vitest';
import type { Design } from '../../../src/solver/search/design.js';
import { Catalogue } from '../../../src/solver/search/catalogue.js';
import { reduceProblem } from '../../../src/solver/search/reduceProblem.js';
import { runStart } from '../../../src/solver/search/runStart.js';
import { toPlan } from '../../../src/solver/search/toPlan.js';
import type { Problem } from '../../../src/solver/problem.js';
import { allowedLinks, bruteForce, isRoutable } from '../../support/bruteForce.js';
import { randomProblem } from '../../support/randomProblem.js';

const PROBLEMS = Number(process.env.PROBLEMS ?? 200);

function search(problem: Problem) {
  const reduction = reduceProblem(problem);
  const catalogue = new Catalogue(reduction.problem);
  let best: Design | null = null;
  for (let index = 0; index < 6; index++) {
    const start = { seed: 1, index, work: 1000, workLimit: Infinity, best, hint: null, cuts: [] };
    const design: Design | null = runStart(catalogue, start, () => false).design;
    if (design && design.cost < (best?.cost ?? Infinity)) best = design;
  }
  return best && toPlan(problem, reduction, best);
}

it('finds the optimum of tiny problems with every feature, and nothing where there is none', () => {
  const missed: unknown[] = [];
  let feasible = 0;
  for (let seed = 0; seed < PROBLEMS; seed++) {
    const problem = randomProblem(seed);
    const optimum = bruteForce(problem);
    const plan = search(problem);
    if (optimum) feasible++;
    if (optimum?.cost.toFixed(6) !== plan?.cost.toFixed(6)) {
      missed.push({ seed, optimum: optimum?.cost, found: plan?.cost });
    }
    if (!plan) continue;
    for (const link of plan.links) expect(allowedLinks(problem, link.edge)).toContainEqual(link);
    expect(isRoutable(problem, plan.links)).toBe(true);
  }
  expect(missed).toEqual([]);
  expect(feasible).toBeGreaterThan(PROBLEMS / 4);
});
