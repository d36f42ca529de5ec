import { applyPatch, buildNetwork, type NetworkPatch } from '../../src/model/inputs/patch.js';

/** Rows named after their ends: `AB`, and `AB2` for a parallel one. */
export const between = (...keys: string[]) => keys.map((key) => ({ key, a: key[0], b: key[1] }));

export const spans = (lengthKm: number, ...keys: string[]) =>
  between(...keys).map((span) => ({ ...span, lengthKm }));

/**
 * Stations A, B, C and D on a ring of 10 km spans, each with a node, and a potential edge along each
 * span. 40 Mbps go from A to C, and a 100 Mbps link costs 1 a km: the optimum is the ring, for 40.
 */
export function ringNetwork(...patches: NetworkPatch[]) {
  const sides = ['AB', 'BC', 'CD', 'DA'];
  const ring = buildNetwork({
    stations: [...'ABCD'].map((key) => ({ key })),
    transportLinks: spans(10, ...sides),
    dataNodes: [...'ABCD'].map((key) => ({ key, station: key })),
    potentialEdges: between(...sides),
    technologies: [{ key: 'big', capacityMbps: 100, costPerKm: 1 }],
    traffic: [{ key: 'AC', a: 'A', b: 'C', committedMbps: 40 }],
  });
  return patches.reduce(applyPatch, ring);
}
