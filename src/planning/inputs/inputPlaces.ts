/** Where an input is on the map, by what it refers to. */
import type { Row, StoredKind } from '../../model/inputs/diff.js';
import { KIND } from '../../model/inputs/kinds.js';
import type { Kind } from '../../model/inputs/types.js';

/** By key. */
export interface Place {
  readonly dataNodes: readonly string[];
  /** Where it stands or ends. */
  readonly stations: readonly string[];
  /** Those that it is, or runs on, or fails. */
  readonly spans: readonly string[];
}

export type RowLookUp = (kind: Kind, key: string) => Row;

/** The kinds that `placeOf` and the names of its stations look up for inputs of this one. */
export function kindsBehind(kind: StoredKind): Kind[] {
  if (kind === 'settings') return [];
  const targets = singleReferences(kind).map(([, target]) => target);
  return [...new Set(targets.flatMap((target) => [target, ...kindsBehind(target)]))];
}

const REFERENCES = new Map<Kind, [field: string, target: Kind][]>();

function singleReferences(kind: Kind): [field: string, target: Kind][] {
  if (!REFERENCES.has(kind)) {
    const found = Object.entries(KIND[kind].fields).flatMap(([name, field]): [string, Kind][] =>
      field.type === 'reference' ? [[name, field.target]] : [],
    );
    REFERENCES.set(kind, found);
  }
  return REFERENCES.get(kind)!;
}

export function placeOf(kind: StoredKind, row: Row, lookUp: RowLookUp): Place {
  const found: Partial<Record<Kind, string[]>> = {};
  const follow = (from: Kind, { key, ...values }: Row): void => {
    if (!found[from]?.includes(key)) (found[from] ??= []).push(key);
    for (const [field, target] of singleReferences(from)) {
      follow(target, lookUp(target, values[field] as string));
    }
  };
  if (kind !== 'settings') follow(kind, row);
  const listed = (row.path ?? row.transportLinks ?? []) as string[];
  return {
    dataNodes: found.dataNodes ?? [],
    stations: found.stations ?? [],
    spans: found.transportLinks ?? listed,
  };
}
