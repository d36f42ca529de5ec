import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyPatch } from '../../../../src/model/inputs/patch.js';
import { SCHEMES } from '../../../../src/model/solving.js';
import { compileNetwork } from '../../../../src/solver/compile/compileNetwork.js';
import { randomNetwork } from '../../../support/randomNetwork.js';
import { between, ringNetwork } from '../../../support/ringNetwork.js';
import { runHeuristic } from '../../../support/runHeuristic.js';
import { eastVariant } from '../../../support/solveInline.js';

const east = (variant: string) => eastVariant(`east_${variant}`);

describe('on East', () => {
  test('every seed reaches the optimum of east_copy', async () => {
    const network = await east('copy');
    for (let seed = 0; seed < 5; seed++) {
      expect(runHeuristic(network, { seed }).document?.cost).toBeCloseTo(89_174.96, 2);
    }
  });

  test.each([
    'copy_cap',
    'copy_charge_cap',
    'fm',
    'fm_cap',
    'fm_charge',
    'fm_charge_cap',
    'hfm',
    'hfm_charge_cap',
  ])('east_%s gets a design, and the searches account for its gain', async (variant) => {
    const { plan, constructionCost, moves, costs } = runHeuristic(await east(variant));
    const gain = moves.reduce((sum, move) => sum + move.gain, 0);
    expect(moves).toHaveLength(6);
    expect(gain).toBeGreaterThan(0);
    expect(constructionCost! - gain).toBeCloseTo(plan!.cost, 4);
    expect(costs).toEqual(costs.toSorted((left, right) => right - left));
    expect(costs.at(-1)).toBeCloseTo(plan!.cost, 4);
  });

  test.each(SCHEMES)('%s improves on construction, and replays from its work', async (scheme) => {
    const network = await east('hfm');
    const stopped = runHeuristic(network, { scheme, work: 20_000 });
    expect(stopped.plan!.cost).toBeLessThan(stopped.constructionCost!);
    expect(stopped.meter.spent).toBeLessThan(21_000);
    expect(runHeuristic(network, { scheme, work: stopped.meter.spent }).plan).toEqual(stopped.plan);
  });

  test('a warm start is kept where it fits, and repaired where traffic grew', async () => {
    const network = await east('hfm_charge_cap');
    const { links, cost } = runHeuristic(network).plan!;
    expect(runHeuristic(network, { seed: 2, warmStart: links }).constructionCost).toBeCloseTo(cost);
    const grown = applyPatch(network, { settings: { growthFactor: 1.2 } });
    expect(runHeuristic(grown, { warmStart: links }).constructionCost).toBeGreaterThan(cost);
  });
});

test.each(SCHEMES)('%s ends by itself with valid designs, under every feature', (scheme) => {
  let designs = 0;
  const property = fc.property(randomNetwork({ features: true }), (network) => {
    if ('outcome' in compileNetwork(network)) return;
    const { plan, document } = runHeuristic(network, { scheme });
    if (!plan) return;
    designs++;
    expect(document!.newCost ?? document!.cost).toBeCloseTo(plan.cost, 1);
  });
  const numRuns = scheme === 'VND' ? 60 : 10;
  fc.assert(property, { seed: 3, numRuns });
  expect(designs).toBeGreaterThan(numRuns / 4);
});

test('existing links are kept for free, and a dear router is done without', () => {
  const { document } = runHeuristic(
    ringNetwork({
      dataNodes: [{ key: 'D', routerCost: 5 }],
      potentialEdges: between('AC'),
      technologies: [{ key: 'old', capacityMbps: 50, costPerKm: 3 }],
      existingLinks: ['AB', 'BC'].map((key) => ({
        key,
        potentialEdge: key,
        technology: 'old',
        path: [key],
        policy: 'MAY_UPGRADE',
      })),
    }),
    { scheme: 'GENERAL_VNS' },
  );
  expect(document!.newCost).toBe(20);
  expect(document!.links.map(({ potentialEdge, action }) => `${action} ${potentialEdge}`)).toEqual([
    'KEEP AB',
    'ADD AC',
    'KEEP BC',
  ]);
});

test('a warm start that only a careful routing fits is not thrown away', () => {
  // By falling size, 40 + 35 and 35 + 30 + 30 leave no room for the last 30.
  const sizes = [40, 35, 35, 30, 30, 30];
  const network = ringNetwork({
    settings: { surviveSpanCuts: false },
    traffic: sizes.map((committedMbps, at) => ({ key: `t${at}`, a: 'A', b: 'C', committedMbps })),
    replace: ['traffic'],
  });
  const warmStart = [0, 1, 2, 3].map((edge) => ({ edge, technology: 0, path: [edge] }));
  expect(runHeuristic(network).plan).toBeNull();
  expect(runHeuristic(network, { warmStart }).plan?.cost).toBe(40);
});

test('without a design it names the scenario and demand that failed most', () => {
  const network = ringNetwork({ traffic: [{ key: 'more', a: 'A', b: 'C', committedMbps: 70 }] });
  const { plan, failure, compiled } = runHeuristic(network);
  expect(plan).toBeNull();
  expect(compiled.names.scenarios[failure!.scenario]).toMatch(/^link:/);
  expect(compiled.names.demands[failure!.demand].key).toBe('AC');
});

test('a network without traffic needs no links', () => {
  const network = ringNetwork({ replace: ['traffic'], traffic: [] });
  expect(runHeuristic(network).document).toMatchObject({ cost: 0, links: [] });
});
