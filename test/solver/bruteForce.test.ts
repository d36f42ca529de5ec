import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Feature } from '../../src/model/inputs/features.js';
import { resolveOptions } from '../../src/model/solveOptions.js';
import { bondRelaxation } from '../../src/solver/bounds/bond/bondRelaxation.js';
import { LinearisedProblem } from '../../src/solver/bounds/linearisedProblem.js';
import { pathRelaxation } from '../../src/solver/bounds/path/pathRelaxation.js';
import { compileNetwork } from '../../src/solver/compile/compileNetwork.js';
import { loadHighs } from '../../src/solver/lp/highs.js';
import { solveExact } from '../../src/solver/methods/exact/solveExact.js';
import { solve } from '../../src/solver/solve.js';
import { allowedLinks, bruteForce, isRoutable } from '../support/bruteForce.js';
import { ALL_FEATURES } from '../support/randomFeatures.js';
import { randomNetwork } from '../support/randomNetwork.js';
import { randomProblemWith } from '../support/randomProblem.js';
import { demand, node, prove, ringProblem, technology, UNLIMITED } from './bounds/support.js';

function casesWith(features: readonly Feature[], firstSeed: number, length: number) {
  return Array.from({ length }, (_, at) => {
    const problem = randomProblemWith(features, firstSeed + at);
    return { seed: firstSeed + at, problem, optimum: bruteForce(problem)?.cost ?? Infinity };
  });
}

const PLAIN = casesWith([], 0, 25);
const CASES = [...PLAIN, ...casesWith(ALL_FEATURES, 50, 50)];
const WITHOUT_EQUIPMENT = casesWith(['bundles', 'directions', 'routerFailures'], 115, 20);
const ROUNDING = 1e-7;

describe('brute force', () => {
  it('finds the ring that protects one demand, and nothing where the demand fits no link', () => {
    expect(bruteForce(ringProblem(3))?.cost).toBe(30);
    expect(bruteForce(ringProblem(3, { demands: [demand(0, 1, 101)] }))).toBeNull();
  });

  it('loads each direction by itself, and keeps to wavelengths and slots', () => {
    const oneWay = (a: number, b: number) => ({ ...demand(a, b, 90), reverseCommittedMbps: 0 });
    const technologies = [technology(100, { maxMembers: 2, portsPerCard: 2, cardCost: 1 })];
    const opposed = ringProblem(3, { technologies, demands: [oneWay(0, 1), oneWay(1, 0)] });
    const alike = { ...opposed, demands: [oneWay(0, 1), oneWay(0, 1)] };
    expect(bruteForce(opposed)?.cost).toBe(33);
    expect(bruteForce(alike)?.cost).toBe(66);
    const spans = alike.spans.map((span) => ({ ...span, maxWavelengths: 1 }));
    expect(bruteForce({ ...alike, spans })).toBeNull();
    expect(bruteForce({ ...alike, nodes: alike.nodes.with(0, node(0, { slots: 1 })) })).toBeNull();
  });

  it('meets both feasible and infeasible problems', () => {
    const feasible = CASES.filter(({ optimum }) => optimum < Infinity);
    expect(feasible.length).toBeGreaterThan(30);
    expect(CASES.length - feasible.length).toBeGreaterThan(3);
  });
});

describe('on tiny problems with every feature', () => {
  it.each([
    ['bond', bondRelaxation],
    ['path', pathRelaxation],
  ] as const)(
    'the %s relaxation never passes the optimum, and suggests only allowed links',
    async (_, relaxation) => {
      const highs = await loadHighs();
      for (const { seed, problem, optimum } of CASES) {
        const linearised = new LinearisedProblem(problem);
        const context = { highs, linearised, upperBound: Infinity };
        for (const { bound = 0, suggestion = [] } of relaxation(context)) {
          expect(problem.baseCost + bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + ROUNDING);
          expect(new Set(suggestion.map(({ edge }) => edge)).size).toBe(suggestion.length);
          for (const link of suggestion)
            expect(allowedLinks(problem, link.edge)).toContainEqual(
              linearised.presolved.expand(link),
            );
        }
      }
    },
  );

  it('the prover never passes the optimum, and nearly always reaches it', async () => {
    let reached = 0;
    for (const { seed, problem, optimum } of CASES) {
      const { lowerBound } = await prove(problem);
      expect(lowerBound, `seed ${seed}`).toBeLessThanOrEqual(optimum + ROUNDING);
      if (lowerBound >= optimum - 1e-4) reached++;
    }
    expect(reached).toBeGreaterThan(0.85 * CASES.length);
  });

  it('exact equals the optimum', async () => {
    const cases = [PLAIN, WITHOUT_EQUIPMENT].flatMap((all) => all.slice(0, 20));
    for (const { seed, problem, optimum } of cases) {
      const result = await solveExact(problem, { deadline: UNLIMITED, start: null });
      expect(result.finished, `seed ${seed}`).toBe(true);
      expect(result.plan?.cost ?? Infinity, `seed ${seed}`).toBeCloseTo(optimum, 6);
      expect(result.lowerBound, `seed ${seed}`).toBeCloseTo(optimum, 3);
      if (result.plan) expect(isRoutable(problem, result.plan.links)).toBe(true);
    }
  });
});

describe('on tiny networks with mixed features', () => {
  const compilable = fc
    .sample(randomNetwork({ tiny: true, features: true }), { seed: 3, numRuns: 18 })
    .flatMap((network) => {
      const compilation = compileNetwork(network);
      if (!('compiled' in compilation)) return [];
      return [{ network, optimum: bruteForce(compilation.compiled.problem)?.cost ?? Infinity }];
    });

  it.each(['AUTO', 'EXACT'] as const)(
    '%s claims only what brute force confirms',
    async (method) => {
      const options = resolveOptions({ method, threads: 1, workLimit: 10_000 });
      const outcomes = new Set<string>();
      for (const { network, optimum } of compilable) {
        const { outcome, designs } = await solve({ network, options }, { now: () => 0 });
        outcomes.add(outcome);
        if (method === 'EXACT') expect(outcome).toBe(optimum < Infinity ? 'OPTIMAL' : 'INFEASIBLE');
        if (outcome === 'INFEASIBLE') expect(optimum).toBe(Infinity);
        for (const { document } of designs) {
          const objective = document.newCost ?? document.cost;
          expect(objective).toBeGreaterThanOrEqual(optimum - 0.01);
          expect(document.lowerBound).toBeLessThanOrEqual(optimum + 0.01);
          if (outcome === 'OPTIMAL') expect(objective).toBeLessThanOrEqual(optimum + 0.02);
        }
      }
      expect([...outcomes]).toEqual(expect.arrayContaining(['OPTIMAL', 'INFEASIBLE']));
    },
  );
});
