import { append } from '../../model/groupBy.js';
import { listOf } from '../../model/inputs/rows.js';
import type { Kind } from '../../model/inputs/types.js';
import type { Draft, DraftRow, DraftValues } from './draft.js';

/** A kind's rows as they will be: the base network's, with the files' laid over them. Only to read. */
export function mergedRows<K extends Kind>(draft: Draft, kind: K): Map<unknown, DraftValues<K>> {
  const merged = new Map<unknown, object>(listOf(draft.base, kind).map((row) => [row.key, row]));
  for (const { values } of draft.rows[kind] as DraftRow[]) {
    const earlier = merged.get(values.key);
    merged.set(values.key, earlier ? { ...earlier, ...givenIn(values) } : values);
  }
  for (const deleted of draft.deletions) if (deleted.kind === kind) merged.delete(deleted.key);
  return merged;
}

function givenIn(values: object): object {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
}

/** The keys of the data nodes at each station. */
export function nodesByStation(draft: Draft): Map<unknown, string[]> {
  const nodes = new Map<unknown, string[]>();
  for (const [key, { station }] of mergedRows(draft, 'dataNodes')) {
    if (typeof key === 'string') append(nodes, station, key);
  }
  return nodes;
}
