/** Work on a row of any kind, driven by its description. */
import { isDeepStrictEqual } from 'node:util';
import { quote } from '../finding.js';
import { normalValue, valueFault } from './fields.js';
import { KIND, type KindDescription } from './kinds.js';
import type { InputRef, InputRow, Kind, Network, RowOf } from './types.js';

export type FieldValues = Readonly<Record<string, unknown>>;

/** A row seen through its description, whatever its kind. */
export function valuesOf(row: object): FieldValues {
  return row as FieldValues;
}

/** Empty where a network that was written by hand omits the list. */
export function listOf<K extends Kind>(network: Network, kind: K): readonly RowOf[K][] {
  return (network[kind] ?? []) as readonly RowOf[K][];
}

interface FieldFault {
  readonly code: string;
  readonly field: string;
  readonly message: string;
}

/** Lays `given` over `current`: an omitted field is kept, and null returns it to its default. */
export function mergeFields(
  { fields }: KindDescription,
  current: FieldValues | undefined,
  given: FieldValues,
): { values: Record<string, unknown>; faults: FieldFault[] } {
  const values: Record<string, unknown> = {};
  const faults: FieldFault[] = [];
  for (const field of Object.keys(given)) {
    if (field === 'key' || Object.hasOwn(fields, field)) continue;
    faults.push({ code: 'UNKNOWN_FIELD', field, message: `there is no field ${quote(field)}` });
  }
  for (const [field, described] of Object.entries(fields)) {
    const value = given[field] === undefined ? current?.[field] : given[field];
    if (value === undefined || value === null) {
      values[field] = described.fallback;
      if (described.fallback !== undefined) continue;
      faults.push({ code: 'REQUIRED', field, message: `${field} is required` });
      continue;
    }
    const fault = valueFault(described, value);
    if (fault) faults.push({ code: 'INVALID_VALUE', field, message: `${field} ${fault}` });
    else values[field] = normalValue(described, value);
  }
  return { values, faults };
}

/** Compares by content: an object without a prototype equals a plain one. */
export function sameValue(left: unknown, right: unknown): boolean {
  if (left === right) return true;
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false;
  return isDeepStrictEqual({ ...left }, { ...right });
}

/** The row without the fields that hold their defaults. */
export function withoutDefaults({ fields }: KindDescription, row: object): FieldValues {
  return Object.fromEntries(
    Object.entries(row).filter(([name, value]) => !sameValue(value, fields[name]?.fallback)),
  );
}

/** Undoes `withoutDefaults`. */
export function withDefaults({ fields }: KindDescription, sparse: FieldValues): FieldValues {
  const row = { ...sparse };
  for (const name in fields) row[name] ??= fields[name].fallback;
  return row;
}

export interface Reference extends InputRef {
  readonly field: string;
}

export function referencesOf(kind: Kind, row: InputRow): Reference[] {
  const references: Reference[] = [];
  const { fields } = KIND[kind];
  for (const field in fields) {
    const described = fields[field];
    if (described.type !== 'reference' && described.type !== 'references') continue;
    // A field that failed its own check holds undefined, and refers to nothing.
    for (const key of [valuesOf(row)[field] ?? []].flat() as string[]) {
      references.push({ field, kind: described.target, key });
    }
  }
  return references;
}
