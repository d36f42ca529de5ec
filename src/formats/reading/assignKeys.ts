import { append } from '../../model/groupBy.js';
import { KeyMaker } from '../../model/inputs/keyMaker.js';
import type { Kind } from '../../model/inputs/types.js';
import type { Draft, DraftRow } from './draft.js';
import { orderedEnds, pairId, type Ends } from './orderedEnds.js';

const PAIR_KINDS = ['transportLinks', 'potentialEdges', 'traffic', 'cutPairs'] as const;
type PairKind = (typeof PAIR_KINDS)[number];

export function isPairKind(kind: Kind): boolean {
  return PAIR_KINDS.includes(kind as PairKind);
}

/** A row without a key updates the base network's row with the same ends, or is named after them. */
export function assignKeys(draft: Draft, kinds: readonly PairKind[]): void {
  for (const kind of kinds) {
    const rows: DraftRow<PairKind>[] = draft.rows[kind];
    const keyless = rows.filter(({ values }) => values.key === undefined);
    if (keyless.length === 0) continue;
    const stored = draft.base[kind].map((row): StoredPair => [row.key, pairId(row)]);
    const keyFor = pairKeyMaker(rows, stored);
    for (const { values } of keyless) values.key = keyFor(values);
  }
}

/** A stored row's key, and the `pairId` of its ends. */
export type StoredPair = readonly [key: string, ends: string];

/** Gives two ends the key of a stored row between them that `rows` do not list, or else a new one. */
export function pairKeyMaker(
  rows: readonly DraftRow[],
  stored: readonly StoredPair[],
): (ends: Ends) => string {
  const listed = new Set(rows.map(({ values }) => values.key));
  const unclaimed = new Map<string, string[]>();
  for (const [key, ends] of stored.toReversed()) if (!listed.has(key)) append(unclaimed, ends, key);
  const maker = new KeyMaker([...listed, ...stored.map(([key]) => key)]);
  return (ends) => unclaimed.get(pairId(ends))?.pop() ?? maker.take(orderedEnds(ends).join('-'));
}
