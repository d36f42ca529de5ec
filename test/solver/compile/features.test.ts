/** Each planning feature from end to end: the optimum moves as worked out by hand. */
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { orderList } from '../../../src/model/design/orderList.js';
import { resolveOptions } from '../../../src/model/solveOptions.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { solve } from '../../../src/solver/solve.js';
import { detoursOf } from '../../support/detours.js';
import { randomNetwork } from '../../support/randomNetwork.js';
import { hasShared, sharedUrl } from '../../support/shared.js';
import {
  accessRing,
  documentOf,
  eastWithDesign,
  fibre,
  threeRoutes,
  TWO_LINKS,
  violationCodes,
} from '../../support/smallNetworks.js';

function run(network, workLimit = 10_000) {
  const options = resolveOptions({ workLimit, threads: 1 });
  return solve({ network, options }, { now: () => 0 });
}

async function best(network) {
  const { designs, reasons } = await run(network);
  expect(reasons).toEqual([]);
  return designs[0].document;
}

const rules = (settings) => ({ settings });
const sending = (committedMbps, excessMbps = 0) => ({
  traffic: [{ key: 't', committedMbps, excessMbps }],
});
const constrained = (constraint, ...keys) => ({
  potentialEdges: keys.map((key) => ({ key, constraint })),
});
const small = (fields) => ({ technologies: [{ key: 'small', ...fields }] });
const nodeAt = (station, fields = {}) => ({
  dataNodes: [{ key: 'x', station, ...fields }],
  potentialEdges: ['a', 'b'].map((b) => ({ key: `x${b}`, a: 'x', b })),
});
const built = (potentialEdge, policy, ...path) => ({
  existingLinks: [
    { key: `old-${potentialEdge}`, potentialEdge, technology: 'small', path, policy },
  ],
});

describe('a stricter rule raises the optimum, and the verifier rejects the earlier one', () => {
  const viaRouter = [nodeAt('M'), constrained('FORBIDDEN', 'e2', 'e3')];

  it.each([
    {
      rule: 'a risk group',
      cost: [22, 30],
      code: 'TUNNEL_ON_DEAD_LINK',
      patch: { riskGroups: [{ key: 'duct', transportLinks: ['ab', 'am'] }] },
    },
    {
      rule: 'a pair of cuts',
      cost: [22, 30],
      code: 'TUNNEL_ON_DEAD_LINK',
      patch: { cutPairs: [{ key: 'both', a: 'ab', b: 'mb' }] },
    },
    {
      rule: 'station failures',
      cost: [4, 12],
      code: 'TUNNEL_ON_DEAD_LINK',
      base: [fibre({ am: 1, mb: 1, am2: 1, mb2: 1 })],
      patch: rules({ surviveStationFailures: true }),
    },
    {
      rule: 'forced edges',
      cost: [22, 32],
      code: 'FORCED_EDGE_UNUSED',
      patch: constrained('FORCED', 'e1', 'e2', 'e3'),
    },
    {
      rule: 'forbidden edges',
      cost: [22, 30],
      code: 'FORBIDDEN_EDGE_USED',
      base: [nodeAt('N')],
      patch: constrained('FORBIDDEN', 'e2', 'e3'),
    },
    {
      rule: 'a router cost',
      cost: [22, 27],
      code: 'WRONG_COST',
      base: viaRouter,
      patch: nodeAt('M', { routerCost: 5 }),
    },
    {
      rule: 'a fixed node without traffic',
      cost: [22, 30],
      code: 'FIXED_NODE_CUT_OFF',
      base: [nodeAt('N')],
      patch: nodeAt('N', { fixed: true, routerCost: 5 }),
    },
    { rule: 'a fixed cost', cost: [22, 65], code: 'WRONG_COST', patch: small({ fixedCost: 23 }) },
    { rule: 'a reach', cost: [22, 46], code: 'BEYOND_REACH', patch: small({ reachKm: 11 }) },
    { rule: 'growth', cost: [22, 66], code: 'OVERLOAD', patch: rules({ growthFactor: 2 }) },
    {
      rule: 'a nominal ceiling',
      cost: [22, 42],
      code: 'OVERLOAD',
      patch: rules({ maxUtilization: 0.5 }),
    },
    {
      rule: 'a ceiling in failure',
      cost: [22, 66],
      code: 'OVERLOAD',
      patch: rules({ maxFailureUtilization: 0.5 }),
    },
    {
      rule: 'all excess in a failure',
      cost: [42, 66],
      code: 'OVERLOAD',
      base: [sending(50, 100), rules({ failureExcessShare: 0.5 })],
      patch: rules({ failureExcessShare: 1 }),
    },
    {
      rule: 'no excess curve',
      cost: [22, 66],
      code: 'OVERLOAD',
      base: [sending(50, 100), { excessCurve: [{ key: 'p', soldMbps: 10, neededMbps: 5 }] }],
      patch: { replace: ['excessCurve'] },
    },
    {
      rule: 'whole tunnels',
      cost: [42, 66],
      code: 'INVALID_TUNNEL_PARTS',
      base: [sending(160), rules({ maxTunnelMbps: 80 })],
      patch: rules({ maxTunnelMbps: null }),
    },
    {
      rule: 'a longest tunnel',
      cost: [10, 22],
      code: 'TUNNEL_TOO_LONG',
      base: [built('e1', 'KEEP', 'an', 'nb')],
      patch: rules({ maxTunnelKm: 15 }),
    },
  ])('$rule', async ({ base = [], patch, cost, code }) => {
    const [before, after] = [threeRoutes(...base), threeRoutes(...base, patch)];
    const documents = [await best(before), await best(after)];
    expect(documents.map((it) => it.newCost ?? it.cost)).toEqual(cost);
    expect(violationCodes(after, documents[0])).toContain(code);
  });

  it('a largest tunnel, which the verifier also enforces', () => {
    const split = threeRoutes(rules({ maxTunnelMbps: 40 }));
    expect(violationCodes(split, documentOf(threeRoutes(), TWO_LINKS))).toEqual([
      'INVALID_TUNNEL_PARTS',
    ]);
  });
});

describe('losses', () => {
  const lost = [{ tunnel: 't', traffic: 't', committedMbps: 80, excessMbps: 0 }];

  it('are listed for a dead station', async () => {
    const { scenarios } = await best(threeRoutes(rules({ surviveStationFailures: true })));
    expect(scenarios).toContainEqual({
      key: 'station:A',
      deadSpans: ['ab', 'am', 'an'],
      deadStations: ['A'],
      rerouted: {},
      lost,
    });
  });

  it('are allowed on a bridge only when planning around it, and the rest stays protected', async () => {
    const spur = [fibre({ bs: 4 }), { dataNodes: [{ key: 'b', station: 'S' }] }];
    expect((await run(threeRoutes(...spur))).outcome).toBe('INFEASIBLE');
    const document = await best(threeRoutes(...spur, rules({ planAroundBridges: true })));
    expect(document.cost).toBe(14 + 16);
    expect(document.scenarios.filter((it) => it.lost)).toEqual([
      { key: 'link:bs', deadSpans: ['bs'], rerouted: {}, lost },
    ]);
    expect(violationCodes(threeRoutes(...spur), document)).toContain('TUNNEL_ON_DEAD_LINK');
  });
});

describe('existing links', () => {
  const actionsOf = ({ links }) => links.map(({ action }) => action);
  const twoEdges = constrained('FORBIDDEN', 'e3');

  it('cost nothing new, even beyond their reach, and the bound refers to the new cost', async () => {
    const document = await best(
      threeRoutes(built('e1', 'KEEP', 'nb', 'an'), small({ reachKm: 15 })),
    );
    expect(document).toMatchObject({
      outcome: 'OPTIMAL',
      cost: 30,
      newCost: 10,
      lowerBound: 10,
      retired: [],
    });
    expect(actionsOf(document)).toEqual(['KEEP', 'ADD']);
  });

  it('are upgraded at full price, unless they must be kept', async () => {
    const under = (policy) => threeRoutes(sending(160), twoEdges, built('e1', policy, 'an', 'nb'));
    const document = await best(under('MAY_UPGRADE'));
    expect(document).toMatchObject({ cost: 90, newCost: 90 });
    expect(actionsOf(document)).toEqual(['UPGRADE', 'ADD']);
    expect(violationCodes(under('KEEP'), document)).toEqual(['EXISTING_LINK_CHANGED']);
    expect((await run(under('KEEP'))).designs).toEqual([]);
  });

  it('take another path only if they may be retired', async () => {
    const under = (policy) =>
      threeRoutes(twoEdges, built('e1', 'KEEP', 'ab'), built('e2', policy, 'ab'));
    const document = await best(under('MAY_RETIRE'));
    expect(document).toMatchObject({ cost: 22, newCost: 12 });
    expect(actionsOf(document)).toEqual(['KEEP', 'REPATH']);
    expect(violationCodes(under('MAY_UPGRADE'), document)).toEqual(['EXISTING_LINK_CHANGED']);
    expect(violationCodes(under('MAY_RETIRE'), { ...document, newCost: 22 })).toEqual([
      'WRONG_COST',
    ]);
    expect(violationCodes(under('MAY_RETIRE'), { ...document, links: TWO_LINKS })).toEqual([
      'WRONG_ACTION',
    ]);
  });

  it('are retired from a forbidden edge', async () => {
    const document = await best(threeRoutes(twoEdges, built('e3', 'MAY_RETIRE', 'ab')));
    expect(document).toMatchObject({ newCost: 22, retired: ['old-e3'] });
    expect(violationCodes(threeRoutes(built('e3', 'MAY_UPGRADE', 'ab')), document)).toEqual([
      'EXISTING_LINK_CHANGED',
    ]);
  });

  it('have paid for the routers at their ends', async () => {
    const network = threeRoutes(nodeAt('M', { routerCost: 50 }), built('xa', 'KEEP', 'am'));
    expect(await best(network)).toMatchObject({ cost: 72, newCost: 16 });
  });
});

it.each([
  ['SPLIT', 85 + 3 * 40],
  ['PROTECTED', 3 * 85],
])('serves access nodes under %s', async (accessPolicy, cost) => {
  const homeAtA = { dataNodes: [...'bcd'].map((key) => ({ key, homes: ['a'] })) };
  const { designs, warnings } = await run(accessRing(rules({ accessPolicy }), homeAtA));
  expect(designs[0].document).toMatchObject({ outcome: 'OPTIMAL', cost });
  expect(warnings).toMatchObject([{ code: 'ACCESS_FIXED_BY_POLICY' }]);
});

it('mixes features in designs that are valid, evaluate to their cost and move no tunnel in vain', async () => {
  let designed = 0;
  const property = fc.asyncProperty(
    randomNetwork({ features: true, backbone: true }),
    async (network) => {
      const [design] = (await run(network, 5000)).designs;
      if (!design) return;
      designed++;
      const { document, report } = design;
      expect(violationCodes(network, JSON.parse(JSON.stringify(document)))).toEqual([]);
      expect(detoursOf(network, report)).toEqual([]);
      const evaluation = evaluateDesign(network, document.links, undefined, document.accessLinks);
      expect(evaluation).toMatchObject({
        verdict: 'FITS',
        cost: document.cost,
        newCost: report.newCost,
      });
      const order = orderList(network, report);
      expect(evaluation.orderList).toEqual(order);
      const ordered = [...order.links, ...order.sites].reduce((sum, { cost }) => sum + cost, 0);
      expect(ordered).toBeCloseTo(report.newCost, 6);
      for (const scenario of document.scenarios.slice(0, 3)) {
        for (const tunnel of Object.keys(scenario.rerouted)) {
          const { [tunnel]: _, ...rerouted } = scenario.rerouted;
          const scenarios = document.scenarios.map((it) =>
            it === scenario ? { ...it, rerouted } : it,
          );
          expect(violationCodes(network, { ...document, scenarios })).not.toEqual([]);
        }
      }
    },
  );
  await fc.assert(property, {
    seed: 4,
    numRuns: 40,
  });
  expect(designed).toBeGreaterThan(10);
});

const checker = sharedUrl('tools/check-design.mjs');

it.skipIf(!hasShared)('publishes a document that an outside checker accepts', async () => {
  const { checkDesign } = await import(checker.href);
  const { readInstance } = await import(new URL('optmpls.mjs', checker).href);
  const instance = readInstance(
    fileURLToPath(new URL('../../fixtures/east_copy.optmpls', import.meta.url)),
  );
  const { network, document } = await eastWithDesign();
  expect(checkDesign(instance, documentOf(network, document.links))).toBeCloseTo(89174.96);
});
