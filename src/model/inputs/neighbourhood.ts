/** The part of a network on which a patch has the same effect, and the same faults, as on the whole. */
import { RIVAL_FIELDS } from './consistency.js';
import { rowsOf, type Row } from './diff.js';
import { placeOfKey } from './keys.js';
import { KIND, KINDS } from './kinds.js';
import type { NetworkPatch } from './patch.js';
import { valuesOf, type FieldValues } from './rows.js';
import { perKind } from './tables.js';
import type { Kind, Network } from './types.js';

/** A patch has not been checked yet, so what it gives for a key may be anything. */
type Keys = Record<Kind, Set<unknown>>;

const REFERENCES = perKind((kind) =>
  Object.entries(KIND[kind].fields).flatMap(([field, described]) =>
    'target' in described ? { field, target: described.target } : [],
  ),
);

/** The rows that the patch names, those that depend on them, their rivals, and all that these need. */
export function neighbourhood(network: Network, patch: NetworkPatch): Network {
  const given = perKind((kind) => (patch[kind] ?? []).map(valuesOf));
  const keys: Keys = perKind((kind) => new Set(given[kind].map(({ key }) => key)));
  for (const { kind, key } of patch.deletions ?? []) keys[kind]?.add(key);
  const chosen = (kind: Kind): Row[] => rowsWith(keys[kind], rowsOf(network, kind));

  for (const kind of KINDS) {
    if (patch.replace?.includes(kind))
      rowsOf(network, kind).forEach(({ key }) => keys[kind].add(key));
    untilComplete(kind, keys, () => addDependents(kind, rowsOf(network, kind), keys));
  }
  for (const kind of KINDS) {
    if (keys[kind].size === 0 || !(kind in RIVAL_FIELDS)) continue;
    const field = RIVAL_FIELDS[kind];
    const taken = new Set([...given[kind], ...chosen(kind)].map((row) => field && row[field]));
    for (const row of rowsOf(network, kind))
      if (taken.has(field && row[field])) keys[kind].add(row.key);
  }
  for (const kind of KINDS.toReversed()) {
    untilComplete(kind, keys, () => addTargets(kind, [...given[kind], ...chosen(kind)], keys));
  }
  return { settings: network.settings, ...perKind(chosen) } as unknown as Network;
}

function rowsWith(keys: ReadonlySet<unknown>, rows: readonly Row[]): Row[] {
  const places = [...keys].flatMap((key) => {
    const at = typeof key === 'string' ? placeOfKey(rows, key) : rows.length;
    return at < rows.length && rows[at].key === key ? at : [];
  });
  return places.sort((left, right) => left - right).map((at) => rows[at]);
}

/** Kinds refer to earlier ones, so one step is enough unless a kind refers to itself. */
function untilComplete(kind: Kind, keys: Keys, step: () => void): void {
  const refersToItself = REFERENCES[kind].some(({ target }) => target === kind);
  let count: number;
  do {
    count = keys[kind].size;
    step();
  } while (refersToItself && keys[kind].size > count);
}

function addDependents(kind: Kind, rows: readonly FieldValues[], keys: Keys): void {
  for (const { field, target } of REFERENCES[kind]) {
    const targets = keys[target];
    if (targets.size === 0) continue;
    for (const row of rows) {
      const value = row[field];
      const depends = Array.isArray(value)
        ? value.some((it) => targets.has(it))
        : targets.has(value);
      if (depends) keys[kind].add(row.key);
    }
  }
}

function addTargets(kind: Kind, rows: readonly FieldValues[], keys: Keys): void {
  for (const { field, target } of REFERENCES[kind]) {
    for (const key of rows.flatMap((row) => row[field] ?? [])) keys[target].add(key);
  }
}
