import { refuse } from '../model/finding.js';
import { describe, STORED_KINDS, type StoredKind } from '../model/inputs/diff.js';
import type { Kind } from '../model/inputs/types.js';

/** The InputKind enum. Inside the server each value is the name of its list. */
export const INPUT_KINDS: Readonly<Record<string, StoredKind>> = Object.fromEntries(
  STORED_KINDS.map((kind) => [enumName(kind), kind]),
);

/** `Name` is the enum's type, as the caller's generated code has it. */
export function enumName<Name extends string = string>(kind: StoredKind): Name {
  return describe(kind)
    .typeName.replace(/\B[A-Z]/g, '_$&')
    .toUpperCase() as Name;
}

export function tableKind(table: StoredKind | null | undefined): Kind | undefined {
  if (table !== 'settings') return table ?? undefined;
  return refuse('INVALID_VALUE', 'SETTINGS cannot be a table on its own.', ['table']);
}
