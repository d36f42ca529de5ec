import { describe, expect, it } from 'vitest';
import { leastEndCost } from '../../../src/solver/bounds/bond/leastEndCost.js';
import { LinearisedProblem } from '../../../src/solver/bounds/linearisedProblem.js';
import { createProver } from '../../../src/solver/bounds/prover.js';
import { newCost } from '../../../src/solver/core/costModel.js';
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

describe('leastEndCost', () => {
  it('charges each end of a demand its router, and half of two links', () => {
    const problem = ringProblem(4, {
      nodes: [0, 1, 2, 3].map((station) => node(station, { routerCost: 100 })),
      technologies: [technology(100, { fixedCost: 7 })],
    });
    expect(leastEndCost(new LinearisedProblem(problem))).toBeCloseTo(2 * (100 + 7));
  });
});
