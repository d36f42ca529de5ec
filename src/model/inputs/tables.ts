import { KINDS } from './kinds.js';
import type { InputRow, Kind, RowOf } from './types.js';

/** A network's rows by kind and key, while a patch is applied. */
export type Tables = Record<Kind, Map<string, InputRow>>;

export function tableOf<K extends Kind>(tables: Tables, kind: K): ReadonlyMap<string, RowOf[K]> {
  return tables[kind] as Map<string, RowOf[K]>;
}

export function perKind<Value>(make: (kind: Kind) => Value): Record<Kind, Value> {
  return Object.fromEntries(KINDS.map((kind) => [kind, make(kind)])) as Record<Kind, Value>;
}
