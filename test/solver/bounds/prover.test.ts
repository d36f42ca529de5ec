import { describe, expect, it } from 'vitest';
import { leastEndCost } from '../../../src/solver/bounds/bond/leastEndCost.js';
import { LinearisedProblem } from '../../../src/solver/bounds/linearisedProblem.js';
import { createProver } from '../../../src/solver/bounds/prover.js';
import { newCost } from '../../../src/solver/core/costModel.js';
import type { Problem, Technology } from '../../../src/solver/core/problem.js';
import { isRoutable } from '../../support/bruteForce.js';
import {
  compiledFixture,
  demand,
  node,
  prove,
  ringProblem,
  STOPPED,
  technology,
  UNLIMITED,
} from './support.js';

describe('the prover', () => {
  it.each([
    ['east_copy', 89174.96],
    ['east_copy_cap', 15114.4],
    ['east_copy_charge_cap', 21680.6],
    ['east_fm', 87670.46],
    ['east_fm_cap', 14859.4],
    ['east_fm_charge', 312622.96],
  ])('reaches the optimum of %s', async (name, optimum) => {
    const { problem } = await compiledFixture(name);
    const { lowerBound } = await prove(problem, null, optimum - 0.005);
    expect(lowerBound).toBeCloseTo(optimum, 2);
  });

  it('gives the same rising bounds every time', async () => {
    const { problem } = await compiledFixture('east_copy');
    const [first, second] = [await prove(problem, 89174.96), await prove(problem, 89174.96)];
    const bounds = first.updates.map(({ lowerBound }) => lowerBound);
    expect(second).toEqual(first);
    expect(bounds).toEqual(bounds.toSorted((left, right) => left - right));
  });

  it('does nothing once its deadline has passed, and goes on afterwards', async () => {
    const prover = await createProver(ringProblem(4, { baseCost: 5 }));

    const idle = { lowerBound: 5, suggestion: null, done: false };
    expect(prover.step(45, STOPPED)).toEqual(idle);
    expect(prover.step(45, UNLIMITED)).toMatchObject({
      lowerBound: expect.closeTo(45),
      done: true,
    });
  });

  it('proves infeasible a demand that fits no link, or has no potential edges', async () => {
    expect((await prove(ringProblem(4, { demands: [demand(0, 1, 101)] }))).lowerBound).toBe(
      Infinity,
    );
    expect((await prove(ringProblem(4, { edges: [] }))).lowerBound).toBe(Infinity);
    expect((await prove(ringProblem(4, { technologies: [] }))).lowerBound).toBe(Infinity);
  });

  it('is done at the base cost when there is nothing to carry', async () => {
    const empty = { demands: [], edges: [], technologies: [], baseCost: 3 };
    expect((await prove(ringProblem(3, empty))).lowerBound).toBe(3);
  });

  it('suggests links that run on past a node where a span needs two modules', async () => {
    const problem = ringProblem(4, { demands: [demand(0, 2, 100), demand(0, 2, 100)] });
    const { updates, lowerBound } = await prove(problem);
    const first = updates.find(({ suggestion }) => suggestion)!.suggestion!;
    expect(newCost(problem, first)).toBeGreaterThanOrEqual(80);
    expect(first.some(({ path }) => path.length > 1)).toBe(true);
    expect(lowerBound).toBeGreaterThanOrEqual(80 - 1e-6);
  });

  it('suggests links that pass through stations without a node', async () => {
    const nodes = [0, 2, 4].map((station) => node(station));
    const problem = ringProblem(6, { nodes, edges: ringProblem(3).edges });
    const { suggestion } = (await prove(problem)).updates[0];
    expect(newCost(problem, suggestion!)).toBe(60);
    expect(isRoutable(problem, suggestion!)).toBe(true);
  });
});

describe('the prover, for bundles', () => {
  const bundled = (terms: Partial<Technology>, changes: Partial<Problem> = {}) =>
    ringProblem(3, {
      technologies: [technology(100, { maxMembers: 8, ...terms })],
      demands: [demand(0, 1, 250)],
      ...changes,
    });
  const boundOf = async (problem: Problem) => (await prove(problem)).lowerBound;

  it('counts whole members, and suggests them', async () => {
    const problem = bundled({});
    const { updates, lowerBound } = await prove(problem);
    expect(lowerBound).toBeCloseTo(90);
    expect(updates[0].suggestion!.map(({ members }) => members)).toEqual([3, 3, 3]);
  });

  it('sees cards and chassis, but not those that are paid for', async () => {
    const cards = { portsPerCard: 4, cardCost: 100 };
    const nodes = [
      node(0, { slots: 1, chassisCost: 1000 }),
      node(1, { existingPorts: [1] }),
      node(2),
    ];
    expect(await boundOf(bundled(cards))).toBeCloseTo(90 + 600);
    expect(await boundOf(bundled(cards, { nodes }))).toBeCloseTo(90 + 500 + 1000);
  });

  it('proves infeasible too few slots or wavelengths, and not just enough', async () => {
    const withSlots = (slots: number) =>
      bundled({ portsPerCard: 2 }, { nodes: [node(0, { slots }), node(1), node(2)] });
    const withWavelengths = (maxWavelengths: number) =>
      bundled({}, { spans: ringProblem(3).spans.map((span) => ({ ...span, maxWavelengths })) });
    expect(await boundOf(withSlots(2))).toBe(Infinity);
    expect(await boundOf(withSlots(3))).toBeCloseTo(90);
    expect(await boundOf(withWavelengths(2))).toBe(Infinity);
    expect(await boundOf(withWavelengths(3))).toBeCloseTo(90);
  });

  it('adds members of a dominated technology to the links that have it', async () => {
    const edges = ringProblem(3).spans.map(({ a, b }, span) => {
      const existing = { technology: 1, members: 2, path: [span], policy: 'MAY_UPGRADE' } as const;
      return { a, b, forced: true, existing };
    });
    const technologies = [1, 1.5].map((costPerKm) => technology(100, { maxMembers: 8, costPerKm }));
    expect(await boundOf(bundled({}, { edges, technologies }))).toBeCloseTo(45);
  });
});

describe('leastEndCost', () => {
  it('charges each end of a demand its router, and half of two links', () => {
    const problem = ringProblem(4, {
      nodes: [0, 1, 2, 3].map((station) => node(station, { routerCost: 100 })),
      technologies: [technology(100, { fixedCost: 7 })],
    });
    expect(leastEndCost(new LinearisedProblem(problem))).toBeCloseTo(2 * (100 + 7));
  });
});
