import { applyPatch, buildNetwork, type NetworkPatch } from '../../src/model/inputs/patch.js';
import { fibre } from './smallNetworks.js';

/**
 * The access nodes `a` and `b` lie on a ring between the edge nodes `e` and `f`, and send 60 Mbps
 * each to the core `c`. A long way by M also joins A to F.
 */
export const DUAL_HOMED_RING = {
  ...fibre({ ea: 1, ab: 1, bf: 1, ec: 10, fc: 12, am: 20, mf: 20 }),
  settings: { accessPolicy: 'DUAL_HOMED', surviveRouterFailures: true },
  dataNodes: [
    ...['a', 'b'].map((key) => ({
      key,
      station: key.toUpperCase(),
      role: 'ACCESS' as const,
      homes: ['e', 'f'],
    })),
    ...['c', 'e', 'f'].map((key) => ({ key, station: key.toUpperCase() })),
  ],
  potentialEdges: ['ec', 'fc'].map((key) => ({ key, a: key[0], b: key[1] })),
  technologies: [
    { key: 'tiny', capacityMbps: 50, costPerKm: 0.5 },
    { key: 'small', capacityMbps: 100, costPerKm: 1 },
    { key: 'large', capacityMbps: 400, costPerKm: 3 },
  ],
  traffic: ['a', 'b'].map((a) => ({ key: `from-${a}`, a, b: 'c', committedMbps: 60 })),
} satisfies NetworkPatch;

export function dualHomedRing(...patches: NetworkPatch[]) {
  return patches.reduce(applyPatch, buildNetwork(DUAL_HOMED_RING));
}

/** One link from each home to the core. */
export function coreLinks(technology: string) {
  return ['ec', 'fc'].map((key) => ({ potentialEdge: key, technology, path: [key] }));
}
