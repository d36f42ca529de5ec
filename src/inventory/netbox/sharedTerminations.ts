import { listSome, quote, type Finding } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import type { PlacedCircuit } from './placeCircuits.js';

/**
 * Each circuit becomes a span that fails on its own. That is false of a cable entered once from each
 * end, of two strands of one cable, and of circuits that enter a site by one cross-connect.
 * @param circuits by the key of their span.
 */
export function sharedTerminations(circuits: ReadonlyMap<string, PlacedCircuit>): Finding[] {
  const sharers = new Map<string, string[]>();
  for (const [key, circuit] of circuits) {
    for (const shared of sharable(circuit)) append(sharers, shared, key);
  }
  const sets = [...sharers.values()].filter((keys) => keys.length > 1);
  const names = [...new Set(sets.map((keys) => `(${listSome(keys.map(quote))})`))];
  const message = `Circuits share a termination, a cross-connect or both of their sites (${names.length}): ${listSome(names)}. Each is read as a separate cable that fails on its own, so they seem to protect each other: leave out any that is only the way back, and put those that run together in a risk group.`;
  return names.length > 0 ? [{ code: 'OPPOSITE_SPANS', message }] : [];
}

function sharable({ a, z, termination_a: endA, termination_z: endZ }: PlacedCircuit): Set<string> {
  const shared = new Set([`sites ${Math.min(a, z)} ${Math.max(a, z)}`]);
  for (const [site, end] of [
    [a, endA],
    [z, endZ],
  ] as const) {
    if (end?.ownId) shared.add(`termination ${end.ownId}`);
    if (end?.crossConnect) shared.add(`cross-connect ${site} ${end.crossConnect}`);
  }
  return shared;
}
