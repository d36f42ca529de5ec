/** Canonical texts and their hashes. Stored hashes depend on every byte: never change a format. */
import { createHash } from 'node:crypto';
import { KIND, KINDS, SETTINGS, type KindDescription } from './inputs/kinds.js';
import { listOf, withoutDefaults } from './inputs/rows.js';
import type { Network } from './inputs/types.js';

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** JSON as RFC 8785 spells it: no spaces, and members sorted by name. Undefined ones are left out. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([name, member]) => `${JSON.stringify(name)}:${canonicalJson(member)}`);
  return `{${members.join(',')}}`;
}

const CANONICAL_HEADER = 'morn-inputs 1';

/** The header, the settings, then one line for each input. Defaults and annotations are left out. */
export function canonicalText(network: Network): string {
  const rows = KINDS.flatMap((kind) =>
    listOf(network, kind).map((row) => canonicalLine(KIND[kind], row)),
  );
  return [CANONICAL_HEADER, canonicalLine(SETTINGS, network.settings), ...rows, ''].join('\n');
}

export function networkHash(network: Network): string {
  return sha256(canonicalText(network));
}

export function canonicalLine(description: KindDescription, row: object): string {
  const content = Object.entries(withoutDefaults(description, row)).filter(
    ([name]) => !description.fields[name]?.annotation,
  );
  return `${description.typeName} ${canonicalJson(Object.fromEntries(content))}`;
}
