import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyPatch, buildNetwork } from '../../src/model/inputs/patch.js';
import type { Progress } from '../../src/model/solving.js';
import { inlineExecutor } from '../../src/solver/run/inlineExecutor.js';
import type { Runtime } from '../../src/solver/run/runtime.js';
import { randomNetwork } from '../support/randomNetwork.js';
import { ringNetwork } from '../support/ringNetwork.js';
import { accessRing, fibre, threeRoutes } from '../support/smallNetworks.js';
import { clockOf, eastVariant, solveInline } from '../support/solveInline.js';

/** Three tunnels of 60 Mbps and two links of 100: no cut lacks capacity, yet they do not pack. */
const unpackable = () =>
  ringNetwork({
    settings: { surviveSpanCuts: false },
    traffic: ['AC', 'AC2', 'AC3'].map((key) => ({ key, a: 'A', b: 'C', committedMbps: 60 })),
  });

/** Two tunnels across a ring, at right angles. Each cut has room, yet they must share a link. */
const beyondCuts = () =>
  ringNetwork({
    settings: { surviveSpanCuts: false },
    traffic: ['AC', 'BD'].map((key) => ({ key, a: key[0], b: key[1], committedMbps: 60 })),
  });

const withoutProver: Partial<Runtime> = {
  createExecutor(problem) {
    const executor = inlineExecutor(problem, { now: clockOf(0) });
    const fail = () => Promise.reject(new Error('out of memory'));
    return {
      ...executor,
      run: (name, input) => (name === 'prove' ? fail() : executor.run(name, input)),
    };
  },
};

describe('outcomes', () => {
  it.each(['AUTO', 'EXACT'] as const)(
    '%s proves a small network optimal, and stops',
    async (method) => {
      const { outcome, designs, statistics } = await solveInline(threeRoutes(), { method });
      expect(outcome).toBe('OPTIMAL');
      expect(designs[0].document).toMatchObject({ cost: 22, gap: 0 });
      expect(statistics.stoppedBy).toBe('FINISHED');
    },
  );

  it('THESIS gives a design without a bound', async () => {
    const { outcome, designs } = await solveInline(ringNetwork(), { method: 'THESIS' });
    expect(outcome).toBe('FEASIBLE');
    expect(designs[0].document).toMatchObject({ cost: 40, lowerBound: null });
  });

  it.each([
    ['nothing at all', {}],
    ['only fibre', fibre({ ab: 1 })],
    [
      'no technology or traffic',
      {
        ...fibre({ ab: 1 }),
        dataNodes: [...'AB'].map((key) => ({ key, station: key, fixed: false })),
        potentialEdges: [{ key: 'e', a: 'A', b: 'B' }],
      },
    ],
  ])('a network with %s needs no links', async (_, patch) => {
    const { outcome, designs, statistics } = await solveInline(buildNetwork(patch), {
      designCount: 3,
    });
    expect(outcome).toBe('OPTIMAL');
    expect(designs.map(({ document }) => document.links)).toEqual([[]]);
    expect(statistics.improvement).toBe(0);
  });

  it.each([{ technologies: [] }, { potentialEdges: [] }])(
    'traffic is INFEASIBLE with %j',
    async (lack) => {
      const { outcome, reasons } = await solveInline({ ...ringNetwork(), ...lack }, {});
      expect(outcome).toBe('INFEASIBLE');
      expect(reasons[0].inputs).not.toEqual([]);
    },
  );

  it('access nodes are INFEASIBLE without a technology, and no potential edge is blamed', async () => {
    const { outcome, reasons } = await solveInline({ ...accessRing(), technologies: [] }, {});
    expect(outcome).toBe('INFEASIBLE');
    expect(new Set(reasons.map(({ code }) => code))).toEqual(new Set(['ACCESS_LINK_TOO_LARGE']));
  });

  it('a search that finds nothing claims nothing, and names what failed most', async () => {
    const { outcome, reasons } = await solveInline(
      unpackable(),
      { workLimit: 5000 },
      withoutProver,
    );
    expect(outcome).toBe('NO_DESIGN_FOUND');
    expect(reasons).toMatchObject([{ code: 'SEARCH_FAILED', inputs: [{ kind: 'traffic' }] }]);
    expect(reasons[0].message).toContain('in scenario "nominal"');
  });

  it('a model without a solution is INFEASIBLE, with the traffic named', async () => {
    const options = { method: 'EXACT', workLimit: 5000 } as const;
    const { outcome, reasons, warnings } = await solveInline(unpackable(), options);
    expect([outcome, ...warnings]).toEqual(['INFEASIBLE']);
    expect(reasons).toMatchObject([{ code: 'MODEL_INFEASIBLE', inputs: [{ kind: 'traffic' }] }]);
  });

  it("says so where INFEASIBLE rests on HiGHS's word", async () => {
    const result = await solveInline(beyondCuts(), { method: 'EXACT', workLimit: 5000 });
    expect(result).toMatchObject({ outcome: 'INFEASIBLE', warnings: [{ code: 'NO_CERTIFICATE' }] });
  });

  it('keeps its design when the prover fails', async () => {
    const result = await solveInline(ringNetwork(), { workLimit: 5000 }, withoutProver);
    expect(result).toMatchObject({ outcome: 'FEASIBLE', warnings: [{ code: 'BOUND_INCOMPLETE' }] });
  });
});

describe('on the East network', () => {
  it.each([
    ['TIME_LIMIT', 1, false],
    ['CANCELLED', 600, true],
  ])('stops a slow preparation as %s', async (stoppedBy, timeLimitSeconds, isCancelled) => {
    const runtime = { now: clockOf(0.1), isCancelled: () => isCancelled };
    const result = await solveInline(await eastVariant('east_fm'), { timeLimitSeconds }, runtime);
    expect(result).toMatchObject({ outcome: 'NO_DESIGN_FOUND', record: null });
    expect(result.statistics).toMatchObject({ stoppedBy, work: 0 });
    expect(result.statistics.seconds).toBeLessThan(2);
  });

  it('reports progress, a history that only improves, and gains that add up', async () => {
    const phases: Progress['phase'][] = [];
    const onProgress = ({ phase }: Progress) => void phases.push(phase);
    const network = await eastVariant('east_fm');
    const { designs, statistics } = await solveInline(
      network,
      { workLimit: 500_000 },
      { ...withoutProver, onProgress },
    );
    const { cost } = designs[0].document;
    expect(cost).toBe(87670.46);
    expect(phases).toEqual(['PREPARING', 'CONSTRUCTING', 'IMPROVING', 'VERIFYING']);
    const costs = statistics.history.flatMap(({ bestCost }) => bestCost ?? []);
    expect(costs).toEqual(costs.toSorted((left, right) => right - left));
    expect(costs[0]).toBe(statistics.constructionCost);
    const gains = statistics.moves.reduce((sum, { gain }) => sum + gain, 0);
    expect(gains).toBeCloseTo(costs[0] - cost, 4);
    expect(statistics.improvement).toBeCloseTo(gains / costs[0], 9);
  });

  it('stops at the gap that was asked for', async () => {
    const network = await eastVariant('east_hfm_charge_cap');
    const { designs, statistics } = await solveInline(network, { targetGap: 0.7, workLimit: 1e7 });
    expect(statistics.stoppedBy).toBe('GAP');
    expect(designs[0].document.gap).toBeLessThanOrEqual(0.7);
  });

  it('gives several designs with different links, cheapest first', async () => {
    const network = await eastVariant('east_hfm');
    const { designs } = await solveInline(
      network,
      { designCount: 3, workLimit: 200_000 },
      withoutProver,
    );
    const costs = designs.map(({ document }) => document.cost);
    const edges = designs.map(({ document }) =>
      document.links.map((link) => link.potentialEdge).join(),
    );
    expect(costs).toEqual(costs.toSorted((left, right) => left - right));
    expect(new Set(edges).size).toBe(3);
  });

  it('begins from an earlier design, and repairs it where traffic has grown', async () => {
    const network = await eastVariant('east_fm_cap');
    const earlier = (await solveInline(network, { workLimit: 50_000 }, withoutProver)).designs[0]
      .document;
    const warmly = async (inputs: typeof network) =>
      (
        await solveInline(
          inputs,
          { workLimit: 20_000 },
          { ...withoutProver, warmStart: earlier.links },
        )
      ).statistics;
    expect((await warmly(network)).constructionCost).toBeCloseTo(earlier.cost, 6);
    const grown = applyPatch(network, { traffic: [{ key: '0', committedMbps: 3000 }] });
    expect((await warmly(grown)).constructionCost).toBeGreaterThan(earlier.cost);
  });
});

it("on random networks with mixed features, no claim is refuted by the thesis's design", async () => {
  const outcomes: string[] = [];
  const property = fc.asyncProperty(randomNetwork({ features: true }), async (network) => {
    const { outcome, designs } = await solveInline(network, { workLimit: 12_000, designCount: 2 });
    const rival = (await solveInline(network, { method: 'THESIS' })).designs.at(0)?.document;
    outcomes.push(outcome);
    if (!rival) return;
    expect(designs).not.toEqual([]);
    expect(designs[0].document.lowerBound).toBeLessThanOrEqual(
      (rival.newCost ?? rival.cost) + 1e-6,
    );
  });
  await fc.assert(property, { seed: 7, numRuns: 80 });
  expect(outcomes.filter((it) => it === 'OPTIMAL').length).toBeGreaterThan(20);
  expect(outcomes).toContain('INFEASIBLE');
});
