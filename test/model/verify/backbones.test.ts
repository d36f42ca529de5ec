/** The rules of bundles, directions, equipment and router failures, on documents written by hand. */
import { describe, expect, it } from 'vitest';
import { verifyDesign } from '../../../src/model/verify/verifyDesign.js';
import { ringNetwork } from '../../support/ringNetwork.js';
import {
  link,
  reportOf,
  threeRoutes,
  TWO_LINKS,
  violationCodes,
} from '../../support/smallNetworks.js';

const small = (fields) => ({ technologies: [{ key: 'small', ...fields }] });
const BUNDLES = small({ maxMembers: 3 });

/** `TWO_LINKS`, with changes to the direct one. */
function design(first, fields) {
  const action = 'newCost' in fields ? { action: 'ADD' } : {};
  return {
    outcome: 'FEASIBLE',
    links: [
      { ...TWO_LINKS[0], ...first },
      { ...TWO_LINKS[1], ...action },
    ],
    tunnels: { t: ['e1'] },
    scenarios: [{ key: 'link:ab', rerouted: { t: ['e2'] } }],
    ...fields,
  };
}

describe('members', () => {
  it.each([
    [3, []],
    [4, ['TOO_MANY_MEMBERS']],
    [0, ['INVALID_MEMBERS']],
    [1.5, ['INVALID_MEMBERS']],
  ])('of %d give %j', (members, codes) => {
    const document = design({ members }, { cost: 10 * members + 12 });
    expect(violationCodes(threeRoutes(BUNDLES), document)).toEqual(codes);
  });

  const built = (policy, members, ...patches) =>
    threeRoutes(BUNDLES, ...patches, {
      existingLinks: [
        { key: 'old', potentialEdge: 'e1', technology: 'small', path: ['ab'], members, policy },
      ],
    });
  const changed = (members, action, added = 0, fields = {}) =>
    design({ members, action, ...fields }, { cost: 10 * members + 12, newCost: 10 * added + 12 });

  it.each([
    ['KEEP', changed(2, 'KEEP'), []],
    ['KEEP', changed(3, 'UPGRADE', 1), ['EXISTING_LINK_CHANGED']],
    ['KEEP', changed(1, 'DOWNSIZE'), ['EXISTING_LINK_CHANGED']],
    ['MAY_UPGRADE', changed(3, 'UPGRADE', 1, { addedMembers: 1 }), []],
    ['MAY_UPGRADE', changed(3, 'UPGRADE', 1, { addedMembers: 3 }), ['WRONG_ACTION']],
    ['MAY_UPGRADE', changed(3, 'UPGRADE', 3), ['WRONG_COST']],
    ['MAY_UPGRADE', changed(3, 'KEEP', 1), ['WRONG_ACTION']],
    ['MAY_UPGRADE', changed(1, 'DOWNSIZE'), ['EXISTING_LINK_CHANGED']],
    ['MAY_RETIRE', changed(1, 'DOWNSIZE'), []],
  ])('of an existing pair under %s, case %#', (policy, document, codes) => {
    expect(violationCodes(built(policy, 2), document)).toEqual(codes);
  });

  it('may pass maxMembers and the reach only as built', () => {
    const network = built('MAY_RETIRE', 5, small({ reachKm: 9 }), {
      transportLinks: ['am', 'mb'].map((key) => ({ key, lengthKm: 4.5 })),
    });
    const codesOf = (members, action, added = 0) =>
      violationCodes(
        network,
        design({ members, action }, { cost: 10 * members + 9, newCost: 10 * added + 9 }),
      );
    expect(codesOf(5, 'KEEP')).toEqual([]);
    expect(codesOf(4, 'DOWNSIZE')).toEqual([]);
    expect(codesOf(6, 'UPGRADE', 1)).toEqual(['BEYOND_REACH', 'TOO_MANY_MEMBERS']);
  });
});

describe('directions', () => {
  const document = {
    ...design({}, { cost: 22 }),
    tunnels: { t: ['e1'], u: ['e1'] },
    scenarios: [],
  };
  const withRow = (row) =>
    threeRoutes({
      settings: { surviveSpanCuts: false },
      traffic: [
        { key: 't', reverseCommittedMbps: 30 },
        { key: 'u', a: 'b', b: 'a', reverseCommittedMbps: 20, ...row },
      ],
    });

  it('are summed apart, whichever way a row runs', () => {
    expect(reportOf(withRow({ committedMbps: 60 }), document).links[0]).toMatchObject({
      nominalForwardMbps: 100,
      nominalReverseMbps: 90,
    });
  });

  it('are overloaded in reverse alone', () => {
    expect(verifyDesign(withRow({ committedMbps: 71 }), document).violations).toMatchObject([
      { code: 'OVERLOAD', message: expect.stringContaining('101 Mbps from "b"') },
    ]);
  });
});

describe('equipment', () => {
  const CARDS = small({ portsPerCard: 2, cardCost: 7 });
  const router = (fields) => ({ dataNodes: [{ key: 'a', ...fields }] });
  const wavelengths = (maxWavelengths) => ({ transportLinks: [{ key: 'ab', maxWavelengths }] });

  it.each([
    ['a span with room', 32, [wavelengths(2)], []],
    ['a full span', 32, [wavelengths(1)], ['SPAN_FULL']],
    ['two cards at each end', 32 + 28, [CARDS, router({ slots: 2 })], []],
    ['cards priced by the port', 32 + 21, [CARDS], ['WRONG_COST']],
    ['a full router', 32 + 28, [CARDS, router({ slots: 1 })], ['ROUTER_FULL']],
    ['a second chassis', 32 + 28 + 50, [CARDS, router({ slots: 1, chassisCost: 50 })], []],
    ['an unpaid chassis', 32 + 28, [CARDS, router({ slots: 1, chassisCost: 50 })], ['WRONG_COST']],
  ])('%s', (_, cost, patches, codes) => {
    const network = threeRoutes(BUNDLES, ...patches);
    expect(violationCodes(network, design({ members: 2 }, { cost }))).toEqual(codes);
  });
});

describe('a failed router', () => {
  const network = ringNetwork({
    settings: { surviveSpanCuts: false, surviveRouterFailures: true },
    traffic: [{ key: 'AC', reverseCommittedMbps: 5 }],
  });
  const lost = {
    tunnel: 'AC',
    traffic: 'AC',
    committedMbps: 40,
    excessMbps: 0,
    reverseCommittedMbps: 5,
  };
  const codesWith = (changes) => {
    const entries = {
      'node:A': { lost: [lost] },
      'node:B': { deadNodes: ['B'], rerouted: { AC: ['DA', 'CD'] } },
      'node:C': { lost: [lost] },
      ...changes,
    };
    return violationCodes(network, {
      outcome: 'FEASIBLE',
      cost: 40,
      links: network.potentialEdges.map(({ key }) => link(key, 'big', key)),
      tunnels: { AC: ['AB', 'BC'] },
      scenarios: Object.entries(entries).map(([key, entry]) => ({ key, rerouted: {}, ...entry })),
    });
  };

  it.each([
    ['is gone round, and loses its own traffic', {}, []],
    ['carries no tunnel', { 'node:B': {} }, ['TUNNEL_ON_DEAD_LINK']],
    ['is named truly', { 'node:D': { deadNodes: ['A'] } }, ['WRONG_FAILURE']],
    ['must list what it loses', { 'node:A': {} }, ['WRONG_LOST']],
    ['excuses no other traffic', { 'node:D': { lost: [lost] } }, ['WRONG_LOST']],
    [
      'loses each direction at its size',
      { 'node:A': { lost: [{ ...lost, reverseCommittedMbps: undefined }] } },
      ['WRONG_LOST'],
    ],
  ])('%s', (_, changes, codes) => {
    expect(codesWith(changes)).toEqual(codes);
  });
});
