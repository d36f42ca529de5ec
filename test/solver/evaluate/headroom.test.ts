import { expect, it } from 'vitest';
import { applyPatch } from '../../../src/model/inputs/patch.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import {
  accessRing,
  documentOf,
  link,
  RING_LINKS,
  threeRoutes,
  TWO_LINKS,
} from '../../support/smallNetworks.js';
import { linkedNetworks, NO_CUTS, rowsOf } from './support.js';

const rules = (settings) => ({ settings });
const at = (growthFactor, network, links, access = []) =>
  evaluateDesign(applyPatch(network, rules({ growthFactor })), links, undefined, access, {
    headroom: false,
  });
const excess = {
  traffic: [{ key: 't', committedMbps: 10, excessMbps: 10 }],
  excessCurve: [
    { key: 'p', soldMbps: 10, neededMbps: 2 },
    { key: 'q', soldMbps: 20, neededMbps: 82 },
  ],
};

it.each([
  ['the tightest failure', 1.25, []],
  ['any present factor', 1.25, [rules({ growthFactor: 3 })]],
  ['a ceiling', 0.625, [rules({ maxUtilization: 0.5 })]],
  ['the reverse direction', 0.5, [{ traffic: [{ key: 't', reverseCommittedMbps: 200 }] }]],
  ['the curve', 1.97777, [excess]],
  ['a packing', 2, [NO_CUTS, rowsOf(15, 15, 10, 10, 10, 25, 15)]],
  ['tunnels that split as they grow', 2.5, [NO_CUTS, rules({ maxTunnelMbps: 100 })]],
  [
    'tunnels that merge as they shrink',
    0.625,
    [rules({ maxTunnelMbps: 60, maxFailureUtilization: 0.5 })],
  ],
  ['no traffic', null, [rowsOf()]],
  ['a tunnel that is always too long', null, [rules({ maxTunnelKm: 11 })]],
])('follows from %s', (_, headroom, patches) => {
  const network = threeRoutes(...patches);
  expect(evaluateDesign(network, TWO_LINKS).headroom).toBe(headroom);
  if (headroom) expect(at(headroom, network, TWO_LINKS).verdict).toBe('FITS');
});

it('stays below a factor that does not fit, though a larger one splits and fits', () => {
  const network = threeRoutes(NO_CUTS, rowsOf(150), rules({ maxTunnelMbps: 150 }));
  expect(at(1.1, network, TWO_LINKS).verdict).toBe('FITS');
  expect(evaluateDesign(network, TWO_LINKS).headroom).toBe(0.666666);
});

it('is that of a custom failure alone', () => {
  const network = threeRoutes(rules({ maxUtilization: 0.1 }), rowsOf(40, 40));
  const under = (...deadSpans) =>
    evaluateDesign(network, TWO_LINKS, { deadSpans, deadStations: [] }).headroom;
  expect([under('an'), under('ab'), under('ab', 'am')]).toEqual([2.5, 1.25, null]);
});

it('counts access links at their evaluated size', () => {
  const links = RING_LINKS.map((it) => ({ ...it, technology: 'large' }));
  const { accessLinks } = documentOf(accessRing(), links);
  const headroomOf = (growthFactor, access) =>
    evaluateDesign(accessRing(rules({ growthFactor })), links, undefined, access).headroom;
  expect([1, 10, 100].map((factor) => headroomOf(factor, accessLinks))).toEqual([
    6.66666, 6.66666, 6.66666,
  ]);
  expect(headroomOf(10, [])).toBe(10);
});

it('holds where the evaluation has only the routing behind it', () => {
  const sizes = Array.from({ length: 42 }, (_, row) => 1000 + ((row * row * 7919) % 5003) / 7);
  const network = threeRoutes(NO_CUTS, rowsOf(...sizes));
  const links = [...TWO_LINKS, link('e3', 'small', 'an', 'nb')];
  const { headroom } = evaluateDesign(network, links);
  expect(headroom / (300 / sizes.reduce((a, b) => a + b))).toBeGreaterThan(0.995);
  expect(at(headroom, network, links).verdict).toBe('FITS');
});

it('fits in random networks, and 1% more is proven not to', () => {
  let found = 0;
  for (const { network, links } of linkedNetworks({ seed: 7, numRuns: 40 })) {
    const { headroom, verdict } = evaluateDesign(network, links);
    if (headroom === null) continue;
    found++;
    expect(headroom >= network.settings.growthFactor).toBe(verdict === 'FITS');
    expect(at(headroom, network, links).verdict).toBe('FITS');
    // Access links would be bought larger, and tunnels be split further.
    const isResized = network.dataNodes.some(({ role }) => role === 'ACCESS');
    if (isResized || network.settings.maxTunnelMbps) continue;
    expect(at(1.01 * headroom, network, links).verdict).toBe('DOES_NOT_FIT');
  }
  expect(found).toBeGreaterThan(5);
});
