import { describe, STORED_KINDS, type StoredKind } from '../model/inputs/diff.js';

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
