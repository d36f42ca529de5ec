import { describe, STORED_KINDS, type StoredKind } from '../model/inputs/diff.js';

/** The InputKind enum. Inside the server each value is the name of its list. */
export const INPUT_KINDS: Readonly<Record<string, StoredKind>> = Object.fromEntries(
  STORED_KINDS.map((kind) => [enumName(kind), kind]),
);

export function enumName(kind: StoredKind): string {
  return describe(kind)
    .typeName.replace(/\B[A-Z]/g, '_$&')
    .toUpperCase();
}
