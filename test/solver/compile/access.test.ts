import { describe, expect, it } from 'vitest';
import { applyPatch } from '../../../src/model/inputs/patch.js';
import { compileNetwork } from '../../../src/solver/compile/compileNetwork.js';
import {
  accessRing,
  compiledOf,
  documentOf,
  eastWithDesign,
  fibre,
  link,
  reportOf,
  RING_LINKS,
  threeRoutes,
  TWO_LINKS,
} from '../../support/smallNetworks.js';

const PROTECTED = { settings: { accessPolicy: 'PROTECTED' as const } };

const pathsOf = (network, node) =>
  compiledOf(network)
    .accessLinks.filter(({ accessNode }) => accessNode === node)
    .map(({ edgeNode, path }) => `${edgeNode}: ${path.join(' ')}`);
const lossesOf = ({ scenarios }) =>
  Object.fromEntries(
    scenarios
      .filter(({ lost }) => lost)
      .map(({ key, lost }) => [key, lost.map(({ tunnel }) => tunnel)]),
  );
const refusal = (outcome, code) => ({
  outcome,
  reasons: expect.arrayContaining([expect.objectContaining({ code })]),
});

const edgeNodeAtC = { dataNodes: [{ key: 'x', station: 'C' }] };
const edgesTo = (...nodes) => ({ potentialEdges: nodes.map((b) => ({ key: `x${b}`, a: 'x', b })) });
const spurToS = [fibre({ cs: 5 }), { dataNodes: [{ key: 'c', station: 'S' }] }];

describe('SPLIT', () => {
  it("puts 29 on every span of the thesis's example", () => {
    const { links, cost } = reportOf(accessRing(), documentOf(accessRing(), RING_LINKS));
    const accessLoadOn = (span) =>
      links
        .filter(({ kind, path }) => kind === 'ACCESS' && path.includes(span))
        .reduce((sum, { nominalLoadMbps }) => sum + nominalLoadMbps, 0);
    expect(['ab', 'bc', 'cd', 'de', 'ea'].map(accessLoadOn)).toEqual([29, 29, 29, 29, 0]);
    expect(cost).toBe(85 + 3 * 40);
  });

  it('loses the half that a cut carries', () => {
    const document = documentOf(accessRing(), RING_LINKS);
    expect(document.tunnelParts.slice(0, 2)).toEqual([
      { key: 'from-b#1', traffic: 'from-b', a: 'a', b: 'a', share: 0.5 },
      { key: 'from-b#2', traffic: 'from-b', a: 'e', b: 'a', share: 0.5 },
    ]);
    expect(document.scenarios.find(({ key }) => key === 'link:bc').lost).toMatchObject([
      { tunnel: 'from-b#2', traffic: 'from-b', committedMbps: 15, excessMbps: 0 },
      { tunnel: 'from-c#1', committedMbps: 4 },
      { tunnel: 'from-d#1', committedMbps: 10 },
    ]);
  });

  it('sends quarters between two access nodes', () => {
    const { tunnels } = compiledOf(accessRing({ traffic: [{ key: 'from-b', b: 'd' }] }));
    const quarters = tunnels.filter(({ traffic }) => traffic === 'from-b');
    expect(quarters.map(({ a, b, committedMbps }) => [a, b, committedMbps])).toEqual([
      [0, 0, 7.5],
      [0, 1, 7.5],
      [1, 0, 7.5],
      [1, 1, 7.5],
    ]);
  });

  it('sizes each path for its half, with the cheapest technology', () => {
    const technologyOf = (committedMbps, settings = {}) =>
      compiledOf(accessRing({ traffic: [{ key: 'from-b', committedMbps }], settings }))
        .accessLinks[0].technology;
    expect([200, 202].map((mbps) => technologyOf(mbps))).toEqual(['small', 'large']);
    expect(technologyOf(200, { maxFailureUtilization: 0.9 })).toBe('large');
  });

  it('says that proofs hold for the homes it chose', () => {
    expect(compiledOf(accessRing()).caveats).toMatchObject([{ code: 'ACCESS_FIXED_BY_POLICY' }]);
    expect(compiledOf(threeRoutes()).caveats).toEqual([]);
  });

  it('shares a bridge only when planning around bridges', () => {
    expect(compileNetwork(accessRing(...spurToS))).toEqual(
      refusal('INFEASIBLE', 'ACCESS_UNREACHABLE'),
    );
    const network = accessRing(...spurToS, { settings: { planAroundBridges: true } });
    expect(pathsOf(network, 'c')).toEqual(['a: cs bc ab', 'e: cs cd de']);
    expect(lossesOf(documentOf(network, RING_LINKS))['link:cs']).toEqual(['from-c#1', 'from-c#2']);
  });
});

describe('PROTECTED', () => {
  it('takes both ways round to one home, at full size, and loses nothing', () => {
    const network = accessRing(PROTECTED);
    expect(pathsOf(network, 'b')).toEqual(['a: ab', 'a: bc cd de ea']);
    const document = documentOf(network, RING_LINKS);
    expect(lossesOf(document)).toEqual({});
    expect(document.cost).toBe(85 + 3 * 85);
    const access = reportOf(network, document).links.filter(({ kind }) => kind === 'ACCESS');
    expect(access.map(({ worstLoadMbps }) => worstLoadMbps)).toEqual([30, 30, 8, 8, 20, 20]);
  });

  it('keeps its two paths out of one duct', () => {
    const pinned = { dataNodes: [{ key: 'b', homes: ['a'] }] };
    const duct = { riskGroups: [{ key: 'duct', transportLinks: ['ab', 'ab2'] }] };
    expect(pathsOf(accessRing(PROTECTED, pinned, fibre({ ab2: 11 })), 'b')).toEqual([
      'a: ab',
      'a: ab2',
    ]);
    expect(pathsOf(accessRing(PROTECTED, pinned, fibre({ ab2: 11 }), duct), 'b')).toEqual([
      'a: ab',
      'a: bc cd de ea',
    ]);
  });

  it('is infeasible where one failure cuts the node off, unless that is excused', () => {
    const duct = { riskGroups: [{ key: 'duct', transportLinks: ['ab', 'bc'] }] };
    expect(compileNetwork(accessRing(PROTECTED, duct))).toEqual(
      refusal('INFEASIBLE', 'ACCESS_UNREACHABLE'),
    );
    const excused = accessRing(PROTECTED, duct, { settings: { planAroundBridges: true } });
    expect(lossesOf(documentOf(excused, RING_LINKS))).toEqual({ 'risk:duct': ['from-b#1'] });
  });
});

describe('homes', () => {
  it('are free within a station, and make an optional node fixed', () => {
    const network = accessRing(edgeNodeAtC, edgesTo('a', 'e'), {
      dataNodes: [{ key: 'x', routerCost: 9 }],
    });
    expect(pathsOf(network, 'c')).toEqual([]);
    expect(pathsOf(network, 'b')).toEqual(['a: ab', 'x: bc']);
    const links = [link('xa', 'small', 'bc', 'ab'), link('xe', 'small', 'cd', 'de'), RING_LINKS[1]];
    const { cost, routers } = reportOf(network, documentOf(network, links));
    expect(cost).toBe(85 + 2 * 20);
    expect(routers).toContainEqual({ dataNode: 'x', cost: 0 });
  });

  it.each([
    ['no potential edge', []],
    ['one potential edge', [edgesTo('a')]],
    [
      'a forbidden second edge',
      [edgesTo('a', 'e'), { potentialEdges: [{ key: 'xe', constraint: 'FORBIDDEN' }] }],
    ],
    [
      'all its edges through one station that may fail',
      [
        edgesTo('e'),
        {
          potentialEdges: [{ key: 'twin', a: 'x', b: 'e' }],
          settings: { surviveStationFailures: true },
        },
      ],
    ],
  ])('exclude an edge node with %s', (_, patches) => {
    const network = accessRing(edgeNodeAtC, ...patches, {
      dataNodes: [{ key: 'y', station: 'A' }],
      potentialEdges: [{ key: 'ya', a: 'y', b: 'a' }],
    });
    expect(pathsOf(network, 'c').map((path) => path[0])).not.toContain('x');
    expect(pathsOf(network, 'c')).toHaveLength(2);
  });

  it("exclude five of East's edge nodes, even in their own stations", async () => {
    const { network: east } = await eastWithDesign();
    const linkable = new Set(east.potentialEdges.flatMap(({ a, b }) => [a, b]));
    const network = applyPatch(east, {
      dataNodes: east.stations.map(({ key }) => ({
        key: `at ${key}`,
        station: key,
        role: 'ACCESS',
      })),
    });
    const { accessLinks } = compiledOf(network);
    const hosts = new Set(
      east.dataNodes.filter(({ key }) => linkable.has(key)).map(({ station }) => station),
    );
    expect(east.dataNodes.length - linkable.size).toBe(5);
    expect(accessLinks).toHaveLength(2 * (east.stations.length - hosts.size));
    expect(accessLinks.filter(({ edgeNode }) => !linkable.has(edgeNode))).toEqual([]);
  });

  it('follow pins', () => {
    const pinned = (key, homes, ...patches) =>
      pathsOf(
        accessRing(edgeNodeAtC, edgesTo('a', 'e'), { dataNodes: [{ key, homes }] }, ...patches),
        key,
      );
    expect(pinned('b', ['a', 'e'])).toEqual(['a: ab', 'e: bc cd de']);
    expect(pinned('b', ['e'])).toEqual(['a: ab', 'e: bc cd de']);
    expect(pinned('c', ['a', 'x'])).toEqual(['a: bc ab']);
    expect(pinned('b', ['e'], PROTECTED)).toEqual(['e: bc cd de', 'e: ab ea']);
  });

  it('need no link for traffic that stays with them', () => {
    const network = threeRoutes({
      dataNodes: [{ key: 'p', station: 'A', role: 'ACCESS' }],
      traffic: [{ key: 'local', a: 'p', b: 'a', committedMbps: 900 }],
    });
    expect(documentOf(network, TWO_LINKS)).toMatchObject({
      cost: 22,
      accessLinks: [],
      tunnels: { 'local#1': [] },
    });
  });
});

it.each([
  ['INFEASIBLE', 'ACCESS_LINK_TOO_LARGE', { traffic: [{ key: 'from-b', committedMbps: 801 }] }],
  ['NO_DESIGN_FOUND', 'ACCESS_LINK_TOO_LARGE', { settings: { maxFailureUtilization: 0.01 } }],
  [
    'NO_DESIGN_FOUND',
    'NO_ELIGIBLE_HOME',
    { potentialEdges: [{ key: 'e2', constraint: 'FORBIDDEN' }] },
  ],
  [
    'INFEASIBLE',
    'ACCESS_UNREACHABLE',
    { deletions: [{ kind: 'dataNodes', key: 'e' }], cascade: true },
  ],
  [
    'INFEASIBLE',
    'CONTRADICTORY_EDGE',
    { potentialEdges: [{ key: 'e3', a: 'a', b: 'b', constraint: 'FORCED' }] },
  ],
])('is %s with %s', (outcome, code, patch) => {
  expect(compileNetwork(accessRing(patch))).toEqual(refusal(outcome, code));
});
