/** Neither the unit of money nor one huge price changes an outcome. */
import { describe, expect, it } from 'vitest';
import { applyPatch } from '../../src/model/inputs/patch.js';
import { verifyDesign } from '../../src/model/verify/verifyDesign.js';
import type { Problem } from '../../src/solver/core/problem.js';
import { solveExact } from '../../src/solver/methods/exact/solveExact.js';
import { bruteForce } from '../support/bruteForce.js';
import { randomProblemWith } from '../support/randomProblem.js';
import { eastVariant, solveInline } from '../support/solveInline.js';
import { prove, technology, UNLIMITED } from './bounds/support.js';

async function eastIn(instance: string, unit: number) {
  const network = await eastVariant(instance);
  return applyPatch(network, {
    technologies: network.technologies.map(({ key, costPerKm }) => ({
      key,
      costPerKm: costPerKm / unit,
    })),
  });
}

function problemIn(problem: Problem, unit: number): Problem {
  return {
    ...problem,
    baseCost: problem.baseCost / unit,
    nodes: problem.nodes.map((node) => ({ ...node, routerCost: node.routerCost / unit })),
    technologies: problem.technologies.map((it) => ({
      ...it,
      costPerKm: it.costPerKm / unit,
      fixedCost: it.fixedCost / unit,
    })),
  };
}

it('a gap of less than 0.01 millions is still a gap', async () => {
  const network = await eastIn('east_fm_charge_cap', 1e6);
  const [{ document }] = (await solveInline(network, { workLimit: 1_000_000 })).designs;
  expect(document.cost - document.lowerBound!).toBeLessThan(0.01);
  expect(document.gap).toBeGreaterThan(0.001);
  expect(document.outcome).toBe('FEASIBLE');
  // Release 0.1 called such a design optimal, and what it stored must still verify.
  expect(verifyDesign(network, { ...document, outcome: 'OPTIMAL' }).valid).toBe(true);
});

describe.each([1e-6, 1e6, 1e12])('with prices in units of %d', (unit) => {
  it('East is proven optimal at the same cost', async () => {
    const network = await eastIn('east_copy', unit);
    const [{ document }] = (await solveInline(network, { workLimit: 2_000_000 })).designs;
    expect(document.outcome).toBe('OPTIMAL');
    expect(document.cost * unit).toBeCloseTo(89_174.96, 4);
    expect(document.gap).toBeLessThanOrEqual(1e-6);
  });

  it('the prover and the full model agree with brute force', async () => {
    for (let seed = 0; seed < 12; seed++) {
      const drawn = randomProblemWith(seed < 7 ? [] : ['bundles', 'directions'], seed);
      const optimum = bruteForce(drawn)?.cost ?? Infinity;
      const problem = problemIn(drawn, unit);
      const proven = (await prove(drawn)).lowerBound;
      expect((await prove(problem)).lowerBound * unit, `seed ${seed}`).toBeCloseTo(proven, 4);
      const exact = await solveExact(problem, { deadline: UNLIMITED, start: null });
      expect(exact.finished, `seed ${seed}`).toBe(true);
      expect((exact.plan?.cost ?? Infinity) * unit, `seed ${seed}`).toBeCloseTo(optimum, 6);
    }
  });
});

it.each([1e11, 1e13, 1e15])(
  'an unused technology that costs %d spoils no bound',
  async (fixedCost) => {
    const dear = technology(1e4, { costPerKm: 0, fixedCost });
    let compared = 0;
    for (let seed = 0; seed < 25; seed++) {
      const plain = randomProblemWith([], seed);
      const optimum = bruteForce(plain)?.cost;
      if (optimum === undefined) continue;
      const problem = { ...plain, technologies: [...plain.technologies, dear] };
      expect((await prove(problem)).lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-9);
      const exact = await solveExact(problem, { deadline: UNLIMITED, start: null });
      expect(exact.plan!.cost, `seed ${seed}`).toBeCloseTo(optimum, 6);
      expect(exact.lowerBound, `seed ${seed}`).toBeCloseTo(optimum, 3);
      compared++;
    }
    expect(compared).toBeGreaterThan(15);
  },
);
