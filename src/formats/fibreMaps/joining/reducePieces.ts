import { append } from '../../../model/groupBy.js';
import { PointIndex } from '../geometry/pointIndex.js';
import { samplePoints, type Line } from '../geometry/sphere.js';
import { joinAtJoints } from './joinChains.js';
import type { Piece, Site, Snapping } from './piece.js';

export interface Reduced {
  readonly spans: Piece[];
  /** They return to where they start, and pass no other site. */
  readonly loops: Piece[];
  /** Each runs where one of the spans does. */
  readonly repeats: Piece[];
}

const SAMPLES = 50;

/**
 * Leaves one piece for each stretch between stations and branches. Each step may allow another.
 * @param joins whether two pieces that meet without a station become one.
 */
export function reducePieces(pieces: Piece[], joins: boolean, snapping: Snapping): Reduced {
  const loops: Piece[] = [];
  const repeats: Piece[] = [];
  let spans = pieces;
  for (let before = Infinity; spans.length < before;) {
    before = spans.length;
    snapping.comparisons.spend(before);
    for (const piece of spans) if (piece.from === piece.to) loops.push(piece);
    const proper = spans.filter(({ from, to }) => from !== to);
    spans = mergeRepeats(proper, repeats, snapping);
    if (joins) spans = joinAtJoints(spans);
  }
  return { spans, loops, repeats };
}

function mergeRepeats(pieces: readonly Piece[], repeats: Piece[], snapping: Snapping): Piece[] {
  const numbers = new Map<Site, number>();
  const numberOf = (site: Site): number =>
    numbers.get(site) ?? numbers.set(site, numbers.size).size - 1;
  const kept: Piece[] = [];
  const keptBetween = new Map<string, number[]>();
  for (const piece of pieces) {
    const ends = [numberOf(piece.from), numberOf(piece.to)].sort().join();
    const twin = keptBetween
      .get(ends)
      ?.find((at) => isSameRoute(kept[at].points, piece.points, snapping));
    if (twin === undefined) {
      append(keptBetween, ends, kept.push(piece) - 1);
      continue;
    }
    const { part, riskGroups } = kept[twin];
    // A planned cable along one that exists takes nothing from it.
    kept[twin] = {
      ...kept[twin],
      part: piece.part && part,
      riskGroups: [...new Set([...riskGroups, ...piece.riskGroups])],
    };
    repeats.push(piece);
  }
  return kept;
}

function isSameRoute(left: Line, right: Line, { snapKm, comparisons }: Snapping): boolean {
  const follows = (line: Line, other: Line): boolean => {
    const samples = samplePoints(line, SAMPLES);
    comparisons.spend(line.length + SAMPLES);
    const contacts = new PointIndex(samples, comparisons).along(other, snapKm);
    return new Set(contacts.map(({ item }) => item)).size === samples.length;
  };
  return follows(left, right) && follows(right, left);
}
