import { isDeepStrictEqual } from 'node:util';
import { importLibrary } from './builtPackage.js';

/** A row of each kind, with only the fields that it needs. */
const BARE = {
  stations: [{ key: 'A' }, { key: 'B' }],
  transportLinks: ['s1', 's2'].map((key) => ({ key, a: 'A', b: 'B', lengthKm: 1 })),
  dataNodes: ['A', 'B'].map((key) => ({ key, station: key })),
  potentialEdges: [{ key: 'e', a: 'A', b: 'B' }],
  technologies: [{ key: 't', capacityMbps: 1, costPerKm: 1 }],
  traffic: [{ key: 'd', a: 'A', b: 'B' }],
  excessCurve: [{ key: 'p', soldMbps: 1, neededMbps: 1 }],
  riskGroups: [{ key: 'g' }],
  cutPairs: [{ key: 'c', a: 's1', b: 's2' }],
  existingLinks: [{ key: 'l', potentialEdge: 'e', technology: 't', path: ['s1'] }],
};

/** The defaults of a network's settings, rules and rows. Hashes leave defaults out, and miss these. */
export async function defaultChanges(released: string, today: string): Promise<string[]> {
  const libraries = await Promise.all([released, today].map(importLibrary));
  const [before, after] = libraries.map(({ buildNetwork }) => buildNetwork(BARE));
  return Object.keys(before).flatMap((kind) => {
    const [was, is] = [before, after].map((network) => [network[kind]].flat()[0]);
    return Object.keys(was)
      .filter((field) => !isDeepStrictEqual(was[field], is?.[field]))
      .map((field) => `In ${kind}, ${field} no longer defaults to ${JSON.stringify(was[field])}.`);
  });
}
