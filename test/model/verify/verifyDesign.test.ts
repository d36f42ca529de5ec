import { describe, expect, it } from 'vitest';
import { unpackReroutes } from '../../../src/model/design/report.js';
import { applyPatch } from '../../../src/model/inputs/patch.js';
import { excessCapacity } from '../../../src/model/verify/excessCapacity.js';
import { verifyDesign } from '../../../src/model/verify/verifyDesign.js';
import {
  accessRing,
  documentOf,
  eastWithDesign,
  fibre,
  link,
  reportOf,
  RING_LINKS,
  threeRoutes,
  TWO_LINKS,
  violationCodes,
} from '../../support/smallNetworks.js';

const HAND_MADE = {
  outcome: 'FEASIBLE' as const,
  cost: 22,
  links: TWO_LINKS,
  tunnels: { t: ['e1'] },
  scenarios: [{ key: 'link:ab', rerouted: { t: ['e2'] } }],
};

function corrupted(document, corrupt) {
  const copy = structuredClone(document);
  corrupt(copy);
  return copy;
}

describe('a valid design', () => {
  it('is reported with paths from a to b, loads and worst cases', () => {
    const links = [TWO_LINKS[0], link('e2', 'small', 'mb', 'am')];
    const report = reportOf(threeRoutes(), { ...HAND_MADE, links });
    expect(report).toMatchObject({
      cost: 22,
      newCost: 22,
      routers: [
        { dataNode: 'a', cost: 0 },
        { dataNode: 'b', cost: 0 },
      ],
      links: [
        { key: 'e1', cost: 10, nominalLoadMbps: 80, worstScenario: 'nominal', worstLoadMbps: 80 },
        { path: ['am', 'mb'], nominalLoadMbps: 0, worstScenario: 'link:ab', worstLoadMbps: 80 },
      ],
      tunnels: [{ key: 't', share: 1, links: [0], accessLinks: [] }],
    });
    const [, cut] = report.scenarios;
    expect(report.scenarios).toHaveLength(6);
    expect(cut).toMatchObject({ key: 'link:ab', kind: 'SPAN_CUT', deadLinks: [0] });
    expect([...cut.loadsMbps]).toEqual([0, 80]);
    expect(unpackReroutes(cut.reroutes)).toEqual(new Map([[0, [1]]]));
  });

  it('is the known optimum of East', async () => {
    const { network, document } = await eastWithDesign();
    expect(reportOf(network, document).cost).toBe(89174.96);
  });

  it('may fill a link exactly, but no more', () => {
    const sized = (committedMbps) => threeRoutes({ traffic: [{ key: 't', committedMbps }] });
    expect(violationCodes(sized(100), HAND_MADE)).toEqual([]);
    expect(violationCodes(sized(100.0001), HAND_MADE)).toEqual(['OVERLOAD']);
  });

  it('may give a row of no size a tunnel, or none', () => {
    const network = threeRoutes({ traffic: [{ key: 't', committedMbps: 0 }] });
    expect(violationCodes(network, HAND_MADE)).toEqual([]);
    expect(violationCodes(network, { ...HAND_MADE, tunnels: {}, scenarios: [] })).toEqual([]);
  });

  it.each(['__proto__', 'constructor'])('may have a row with the key %s', (key) => {
    const network = threeRoutes({ traffic: [{ key, a: 'a', b: 'b', committedMbps: 1 }] });
    expect(violationCodes(network, HAND_MADE)).toEqual(['MISSING_TUNNEL']);
    const document = JSON.parse(JSON.stringify(documentOf(network, TWO_LINKS)));
    expect(Object.keys(document.tunnels)).toEqual([key, 't']);
    expect(violationCodes(network, document)).toEqual([]);
  });
});

describe('z_Q', () => {
  const excessCurve = [
    { key: 'far', soldMbps: 20, neededMbps: 82, attributes: {} },
    { key: 'near', soldMbps: 10, neededMbps: 2, attributes: {} },
  ];

  it('is linear between points, and keeps its last slope', () => {
    expect([0, 5, 10, 15, 20, 30].map(excessCapacity(excessCurve))).toEqual([0, 1, 2, 42, 82, 162]);
    expect(excessCapacity([])(7)).toBe(7);
  });

  it("applies to a link's summed excess", () => {
    const traffic = ['t', 'u'].map((key) => ({
      key,
      a: 'a',
      b: 'b',
      committedMbps: 10,
      excessMbps: 10,
    }));
    const document = {
      ...HAND_MADE,
      tunnels: { t: ['e1'], u: ['e2'] },
      scenarios: [
        { key: 'link:ab', rerouted: { t: ['e2'] } },
        ...['link:am', 'link:mb'].map((key) => ({ key, rerouted: { u: ['e1'] } })),
      ],
    };
    const { violations } = verifyDesign(threeRoutes({ excessCurve, traffic }), document);
    expect(violations).toHaveLength(3);
    expect(violations[0]).toEqual({
      code: 'OVERLOAD',
      message: 'In scenario "link:ab", link "e2" carries 102 Mbps, and may carry 100.',
      inputs: [
        { kind: 'potentialEdges', key: 'e2' },
        { kind: 'technologies', key: 'small' },
      ],
    });
  });
});

describe('the verifier rejects', () => {
  const lost = { tunnel: 't', traffic: 't', committedMbps: 80, excessMbps: 0 };

  it.each([
    ['UNKNOWN_REFERENCE', 'an unknown edge', (it) => (it.links[0].potentialEdge = 'e9')],
    ['UNKNOWN_REFERENCE', 'an unknown technology', (it) => (it.links[0].technology = 'free')],
    ['UNKNOWN_REFERENCE', 'an unknown span', (it) => (it.links[0].path = ['zz'])],
    ['DUPLICATE_LINK', 'two links on an edge', (it) => it.links.push(it.links[0])],
    ['INVALID_PATH', 'a path that stops short', (it) => it.links[1].path.pop()],
    ['INVALID_PATH', 'a path with a loop', (it) => it.links[0].path.unshift('am', 'am')],
    ['INVALID_PATH', 'an empty path', (it) => (it.links[0].path = [])],
    ['WRONG_COST', 'a lower cost', (it) => (it.cost = 21.98)],
    ['WRONG_COST', 'a cost that is no number', (it) => (it.cost = NaN)],
    ['WRONG_COST', 'a wrong new cost', (it) => (it.newCost = 0)],
    ['WRONG_BOUND', 'a bound above the cost', (it) => (it.lowerBound = 22.02)],
    ['WRONG_OUTCOME', 'the outcome of no design', (it) => (it.outcome = 'INFEASIBLE')],
    ['UNPROVEN_OPTIMAL', 'OPTIMAL without a bound', (it) => (it.outcome = 'OPTIMAL')],
    [
      'UNPROVEN_OPTIMAL',
      'OPTIMAL with a gap',
      (it) => Object.assign(it, { outcome: 'OPTIMAL', lowerBound: 21.98 }),
    ],
    ['WRONG_GAP', 'a wrong gap', (it) => Object.assign(it, { lowerBound: 11, gap: 0.1 })],
    ['WRONG_GAP', 'a gap without a bound', (it) => (it.gap = 0)],
    ['WRONG_ACTION', 'keeping a link that never was', (it) => (it.links[0].action = 'KEEP')],
    ['WRONG_ACTION', 'retiring a link that never was', (it) => (it.retired = ['x'])],
    ['WRONG_RULES', 'other rules', (it) => (it.rules = { growthFactor: 2 })],
    [
      'WRONG_RULES',
      'other pairs of cuts',
      (it) => (it.cutPairs = [{ key: 'p', a: 'ab', b: 'am' }]),
    ],
    ['MISSING_TUNNEL', 'traffic without a tunnel', (it) => (it.tunnels = {})],
    ['UNKNOWN_TUNNEL', 'a tunnel without traffic', (it) => (it.tunnels.u = ['e1'])],
    ['UNKNOWN_TUNNEL', 'a re-route without traffic', (it) => (it.scenarios[0].rerouted.u = ['e2'])],
    ['INVALID_TUNNEL', 'a tunnel over no link', (it) => (it.tunnels.t = ['e3'])],
    ['INVALID_TUNNEL', 'an empty tunnel', (it) => (it.tunnels.t = [])],
    ['INVALID_TUNNEL', 'a tunnel with a loop', (it) => (it.tunnels.t = ['e1', 'e2', 'e1'])],
    ['TUNNEL_ON_DEAD_LINK', 'a missing scenario', (it) => (it.scenarios = [])],
    [
      'TUNNEL_ON_DEAD_LINK',
      'a move onto a dead link',
      (it) => it.scenarios.push({ key: 'link:am', rerouted: { t: ['e2'] } }),
    ],
    [
      'UNMOVED_TUNNEL',
      'a move that is none',
      (it) => it.scenarios.push({ key: 'link:am', rerouted: { t: ['e1'] } }),
    ],
    [
      'UNKNOWN_SCENARIO',
      'an unselected failure',
      (it) => it.scenarios.push({ key: 'station:M', rerouted: {} }),
    ],
    [
      'UNKNOWN_SCENARIO',
      'the nominal state as a scenario',
      (it) => it.scenarios.push({ key: 'nominal', rerouted: {} }),
    ],
    ['DUPLICATE_SCENARIO', 'a repeated scenario', (it) => it.scenarios.push(it.scenarios[0])],
    ['WRONG_FAILURE', 'wrong dead spans', (it) => (it.scenarios[0].deadSpans = ['am'])],
    ['WRONG_FAILURE', 'wrong dead stations', (it) => (it.scenarios[0].deadStations = ['A'])],
    ['WRONG_LOST', 'a loss that is not excused', (it) => (it.scenarios[0].lost = [lost])],
  ])('with %s %s', (code, _, corrupt) => {
    expect(violationCodes(threeRoutes(), corrupted(HAND_MADE, corrupt))).toEqual([code]);
  });

  it('a loss in place of a re-route', () => {
    const scenarios = [{ key: 'link:ab', rerouted: {}, lost: [lost] }];
    const network = threeRoutes({ settings: { planAroundBridges: true } });
    expect(violationCodes(network, { ...HAND_MADE, scenarios })).toEqual([
      'WRONG_LOST',
      'TUNNEL_ON_DEAD_LINK',
    ]);
  });

  it('with a few violations of each cause, and a count of the rest', async () => {
    const { network, document } = await eastWithDesign();
    const { violations } = verifyDesign(network, { ...document, scenarios: [] });
    expect(violations).toHaveLength(21);
    expect(violations[20].message).toMatch(/^\d+ more violations of the kind TUNNEL_ON_DEAD_LINK/);
  });
});

describe('in a design with access nodes, the verifier rejects', () => {
  const split = documentOf(accessRing(), RING_LINKS);
  const cutOf = (document) => document.scenarios.find(({ key }) => key === 'link:ab');

  it.each([
    ['INVALID_ACCESS', 'one home', (it) => it.accessLinks.shift()],
    ['INVALID_ACCESS', 'no home', (it) => it.accessLinks.splice(0, 2)],
    ['INVALID_ACCESS', 'a third link', (it) => it.accessLinks.push(it.accessLinks[0])],
    ['INVALID_ACCESS', 'an access node as a home', (it) => (it.accessLinks[0].edgeNode = 'c')],
    [
      'INVALID_ACCESS',
      'an edge node with an access link',
      (it) => (it.accessLinks[0].accessNode = 'e'),
    ],
    ['INVALID_ACCESS', 'paths that share a span', (it) => (it.accessLinks[1].path = ['ab', 'ea'])],
    ['INVALID_PATH', 'a path to the wrong home', (it) => (it.accessLinks[0].path = ['bc'])],
    ['WRONG_COST', 'an unpaid technology', (it) => (it.accessLinks[0].technology = 'large')],
    ['INVALID_TUNNEL_PARTS', 'no parts', (it) => delete it.tunnelParts],
    ['INVALID_TUNNEL_PARTS', 'a missing half', (it) => it.tunnelParts.pop()],
    ['INVALID_TUNNEL_PARTS', 'a small share', (it) => (it.tunnelParts[1].share = 0.1)],
    ['INVALID_TUNNEL_PARTS', 'a half at the wrong home', (it) => (it.tunnelParts[1].a = 'a')],
    ['INVALID_TUNNEL_PARTS', 'a repeated key', (it) => (it.tunnelParts[1].key = 'from-b#1')],
    [
      'INVALID_TUNNEL_PARTS',
      'a stray part',
      (it) => it.tunnelParts.push({ ...it.tunnelParts[1], key: 'x', b: 'e' }),
    ],
    [
      'INVALID_TUNNEL_PARTS',
      'a part of no traffic',
      (it) => it.tunnelParts.push({ ...it.tunnelParts[1], key: 'x', traffic: 'y' }),
    ],
    ['WRONG_LOST', 'a hidden loss', (it) => cutOf(it).lost.pop()],
    ['WRONG_LOST', 'an understated loss', (it) => (cutOf(it).lost[0].committedMbps = 1)],
    ['WRONG_LOST', 'a repeated loss', (it) => cutOf(it).lost.push(cutOf(it).lost[0])],
    ['WRONG_LOST', 'a re-routed loss', (it) => (cutOf(it).rerouted['from-b#1'] = [])],
  ])('with %s %s', (code, _, corrupt) => {
    expect(violationCodes(accessRing(), corrupted(split, corrupt))).toEqual([code]);
  });

  it('an access link that is too small or too long', () => {
    const heavy = accessRing({ traffic: [{ key: 'from-b', committedMbps: 202 }] });
    expect(verifyDesign(heavy, split).violations).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('"access:b:1" carries 101') }),
    );
    const short = accessRing({ technologies: [{ key: 'small', reachKm: 25 }] });
    expect(verifyDesign(short, split).violations).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('"access:b:2" is 30 km') }),
    );
  });

  it('the other policy, an ignored pin, and protection that fails', () => {
    const network = accessRing({ settings: { accessPolicy: 'PROTECTED' } }, fibre({ be: 50 }));
    const document = documentOf(network, RING_LINKS);
    const under = (patch) => violationCodes(applyPatch(network, patch), document);
    expect(under({ settings: { accessPolicy: 'SPLIT' } })).toEqual(['INVALID_ACCESS']);
    expect(violationCodes(network, split)).toEqual(['INVALID_ACCESS']);
    const home = document.accessLinks[0].edgeNode;
    expect(under({ dataNodes: [{ key: 'b', homes: [home === 'a' ? 'e' : 'a'] }] })).toEqual([
      'INVALID_ACCESS',
    ]);
    const transportLinks = document.accessLinks.slice(0, 2).map(({ path }) => path[0]);
    expect(under({ riskGroups: [{ key: 'duct', transportLinks }] })).toContain(
      'ACCESS_UNPROTECTED',
    );
  });

  it('a backbone link at an access node', () => {
    const network = accessRing({ potentialEdges: [{ key: 'e3', a: 'a', b: 'b' }] });
    const links = [...split.links, link('e3', 'small', 'ab')];
    expect(violationCodes(network, { ...split, links, cost: split.cost + 10 })).toEqual([
      'LINK_AT_ACCESS_NODE',
    ]);
  });
});
