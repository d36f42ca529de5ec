/** Changes in a form that is quick to pass between threads, and is unpacked a page at a time. */
import { setImmediate } from 'node:timers/promises';
import { changeType, countChanges, STORED_KINDS } from '../../model/inputs/diff.js';
import type { ChangeCounts, ChangeType, InputChange } from '../../model/inputs/diff.js';
import { comparePositions, type Listing, type Position } from '../listing.js';

export interface ChangeList {
  readonly counts: readonly ChangeCounts[];
  readonly blocks: readonly Block[];
}

interface Block {
  readonly last: Position;
  readonly counts: Readonly<Record<ChangeType, number>>;
  readonly json: string;
}

const CHANGES_PER_BLOCK = 2000;
const ALL_TYPES: readonly ChangeType[] = ['CREATED', 'UPDATED', 'DELETED'];

export const NO_CHANGES: ChangeList = { counts: [], blocks: [] };

function positionOf({ kind, key }: InputChange): Position {
  return [STORED_KINDS.indexOf(kind), key];
}

/** They are in order of kind and key. */
export function packChanges(changes: readonly InputChange[]): ChangeList {
  const blocks: Block[] = [];
  for (let from = 0; from < changes.length; from += CHANGES_PER_BLOCK) {
    const block = changes
      .slice(from, from + CHANGES_PER_BLOCK)
      .map(({ kind, key, before, after }) => ({ kind, key, before, after }));
    const counts = { CREATED: 0, UPDATED: 0, DELETED: 0 };
    for (const change of block) counts[changeType(change)]++;
    blocks.push({ last: positionOf(block.at(-1)!), counts, json: JSON.stringify(block) });
  }
  return { counts: countChanges(changes), blocks };
}

export function listChanges(
  { blocks }: ChangeList,
  types?: readonly ChangeType[] | null,
): Listing<InputChange> {
  const wanted = ALL_TYPES.filter((type) => types?.includes(type) ?? true);
  const countIn = ({ counts }: Block): number => wanted.reduce((sum, it) => sum + counts[it], 0);
  return {
    order: { kind: 'integer', key: 'text' },
    positionOf,
    async fetch(after, limit) {
      const isLater = (position: Position): boolean =>
        !after || comparePositions(position, after) > 0;
      const found: InputChange[] = [];
      for (const { json } of blocks.filter((it) => isLater(it.last) && countIn(it) > 0)) {
        if (found.length >= limit) break;
        if (found.length > 0) await setImmediate();
        const changes = JSON.parse(json) as InputChange[];
        found.push(
          ...changes.filter((it) => wanted.includes(changeType(it)) && isLater(positionOf(it))),
        );
      }
      return found.slice(0, limit);
    },
    count: () => Promise.resolve(blocks.reduce((sum, block) => sum + countIn(block), 0)),
  };
}
