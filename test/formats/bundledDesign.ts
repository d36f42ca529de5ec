import { buildNetwork } from '../../src/model/inputs/patch.js';
import { verifyDesign } from '../../src/model/verify/verifyDesign.js';

/**
 * Two bundles from A to B. The design grows one from 2 members to 3, and replaces the other's
 * technology. A's one slot is full, so the second card there takes a second chassis.
 */
export const network = buildNetwork({
  settings: { currency: 'EUR', surviveRouterFailures: true },
  stations: ['A', 'B', 'C'].map((key, at) => ({ key, latitude: at % 2, longitude: at })),
  transportLinks: [
    { key: 'AB', a: 'A', b: 'B', lengthKm: 10, maxWavelengths: 8 },
    { key: 'AC', a: 'A', b: 'C', lengthKm: 10 },
    { key: 'BC', a: 'B', b: 'C', lengthKm: 10 },
  ],
  dataNodes: [
    { key: 'a', station: 'A', slots: 1, chassisCost: 1000 },
    { key: 'b', station: 'B' },
  ],
  potentialEdges: ['detour', 'direct'].map((key) => ({ key, a: 'a', b: 'b' })),
  technologies: [
    { key: '1G', capacityMbps: 1000, costPerKm: 1, maxMembers: 4, portsPerCard: 4, cardCost: 100 },
    { key: '4G', capacityMbps: 4000, costPerKm: 3, portsPerCard: 2, cardCost: 200 },
  ],
  traffic: [{ key: 't', a: 'a', b: 'b', committedMbps: 600, reverseCommittedMbps: 2400 }],
  existingLinks: [
    { key: 'x', potentialEdge: 'direct', path: ['AB'] },
    { key: 'y', potentialEdge: 'detour', path: ['AC', 'BC'] },
  ].map((link) => ({ ...link, technology: '1G', members: 2, policy: 'MAY_UPGRADE' })),
});

export const document = {
  outcome: 'FEASIBLE',
  cost: 1690,
  newCost: 1470,
  links: [
    { potentialEdge: 'detour', technology: '4G', members: 1, path: ['AC', 'BC'] },
    { potentialEdge: 'direct', technology: '1G', members: 3, path: ['AB'] },
  ].map((link) => ({ ...link, action: 'UPGRADE' as const, addedMembers: 1 })),
  tunnels: { t: ['direct'] },
  scenarios: [
    { key: 'link:AB', rerouted: { t: ['detour'] } },
    ...['node:a', 'node:b'].map((key) => ({
      key,
      rerouted: {},
      lost: [
        {
          tunnel: 't',
          traffic: 't',
          committedMbps: 600,
          excessMbps: 0,
          reverseCommittedMbps: 2400,
          reverseExcessMbps: 0,
        },
      ],
    })),
  ],
} as const;

const verdict = verifyDesign(network, document);
if (!verdict.valid) throw new Error(verdict.violations[0].message);
export const { report } = verdict;
