import { expect, it } from 'vitest';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { between, ringNetwork, spans } from '../../support/ringNetwork.js';
import {
  accessRing,
  link,
  reportOf,
  RING_LINKS,
  threeRoutes,
  TWO_LINKS,
} from '../../support/smallNetworks.js';
import { linkedNetworks, NO_CUTS, rowsOf } from './support.js';

const nominalOf = (...patches) => evaluateDesign(threeRoutes(NO_CUTS, ...patches), TWO_LINKS);

it.each([
  [[30, 30, 30, 30, 30, 30, 30, 30], 1.2],
  [[75, 75, 50, 50, 50], 1.5],
  [[250], 2.5],
])('carries all of %j, at the least peak', (sizes, peakUtilization) => {
  const { scenarios, links } = nominalOf(rowsOf(...sizes));
  expect(scenarios[0]).toMatchObject({ verdict: 'DOES_NOT_FIT', peakUtilization });
  expect(scenarios[0].overloads[0].utilization).toBe(peakUtilization);
  expect(links[0].nominalLoadMbps + links[1].nominalLoadMbps).toBe(sizes.reduce((a, b) => a + b));
});

it('carries a tunnel that is too long on its shortest path', () => {
  expect(nominalOf({ settings: { maxTunnelKm: 5 } })).toMatchObject({
    links: [{ nominalLoadMbps: 80 }, { nominalLoadMbps: 0 }],
    scenarios: [{ unroutedMbps: 80, overloads: [], reasons: [{ code: 'TUNNEL_TOO_LONG' }] }],
  });
});

it('counts a link above its ceiling, in either direction, as overloaded', () => {
  const traffic = [{ key: 't', committedMbps: 10, reverseCommittedMbps: 80 }];
  expect(nominalOf({ traffic, settings: { maxUtilization: 0.7 } }).scenarios).toMatchObject([
    {
      unroutedMbps: 80,
      peakUtilization: 0.8,
      overloads: [{ potentialEdge: 'e1', forwardMbps: 10, reverseMbps: 80, utilization: 0.8 }],
    },
  ]);
});

it('shows no overload that a longer path avoids', () => {
  // All must cross the spur EA. Its shortest way on, AB, cannot hold it, but the ring can.
  const network = ringNetwork(NO_CUTS, {
    replace: ['traffic'],
    stations: [{ key: 'E' }],
    dataNodes: [{ key: 'E', station: 'E' }],
    transportLinks: spans(10, 'EA'),
    potentialEdges: between('EA'),
    traffic: between('EB1', 'EB2', 'EB3').map((row) => ({ ...row, committedMbps: 50 })),
  });
  const links = network.potentialEdges.map(({ key }) => link(key, 'big', key));
  expect(evaluateDesign(network, links).scenarios).toMatchObject([
    {
      unroutedMbps: 50,
      overloads: [{ potentialEdge: 'EA', utilization: 1.5 }],
      reasons: [{ code: 'CUT_OVERLOADED', inputs: [{ key: 'EA' }, { key: 'E' }] }],
    },
  ]);
});

it('shows the traffic that is excused', () => {
  const { scenarios } = evaluateDesign(accessRing(), RING_LINKS);
  expect(scenarios.find(({ key }) => key === 'link:ab')).toMatchObject({
    verdict: 'FITS',
    lostMbps: (30 + 8 + 20) / 2,
  });
});

it('shows the loads of its own document', () => {
  let documents = 0;
  for (const { network, links } of linkedNetworks({ seed: 6, numRuns: 50, growthFactor: 0.6 })) {
    const evaluation = evaluateDesign(network, links, undefined, [], { headroom: false });
    if (!evaluation.document) continue;
    documents++;
    const report = reportOf(network, evaluation.document);
    for (const { potentialEdge, nominalForwardMbps, worstReverseMbps } of evaluation.links) {
      expect(report.links.find(({ key }) => key === potentialEdge)).toMatchObject({
        nominalForwardMbps: expect.closeTo(nominalForwardMbps, 6),
        worstReverseMbps: expect.closeTo(worstReverseMbps, 6),
      });
    }
  }
  expect(documents).toBeGreaterThan(3);
});
