/** A network's canonical text after a few changes, without writing its other lines again. */
import { createHash } from 'node:crypto';
import { canonicalLine } from './canonical.js';
import { describe, STORED_KINDS, type NewState } from './inputs/diff.js';
import { compareKeys } from './inputs/keys.js';

const NEWLINE = 10;
const RANKS = new Map(STORED_KINDS.map((kind, rank) => [describe(kind).typeName, rank]));

/** In pieces. The changes are in order of kind and key. */
export function amendedText(text: Buffer, changes: readonly NewState[]): Buffer[] {
  let next = text.indexOf(NEWLINE) + 1;
  const pieces = [text.subarray(0, next)];
  for (const change of changes) {
    const { kind, after } = change;
    const [start, end] = lineOf(text, next, change);
    pieces.push(text.subarray(next, start));
    const row = after && (kind === 'settings' ? { ...after, key: undefined } : after);
    if (row) pieces.push(Buffer.from(`${canonicalLine(describe(kind), row)}\n`));
    next = end;
  }
  return [...pieces, text.subarray(next)];
}

export function hashPieces(pieces: readonly Buffer[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');
}

/** The bytes of the input's line, or the empty range where it would go. `low` starts a line. */
function lineOf(text: Buffer, low: number, { kind, key }: NewState): [start: number, end: number] {
  for (let high = text.length; low < high;) {
    const start = text.lastIndexOf(NEWLINE, ((low + high) >>> 1) - 1) + 1;
    const end = text.indexOf(NEWLINE, start) + 1;
    const line = text.toString('utf8', start, end);
    const space = line.indexOf(' ');
    const order =
      RANKS.get(line.slice(0, space))! - STORED_KINDS.indexOf(kind) ||
      compareKeys((JSON.parse(line.slice(space)) as { key?: string }).key ?? key, key);
    if (order === 0) return [start, end];
    if (order < 0) low = end;
    else high = start;
  }
  return [low, low];
}
