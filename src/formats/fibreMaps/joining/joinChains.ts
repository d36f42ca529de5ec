import { append } from '../../../model/groupBy.js';
import { lineKm } from '../geometry/sphere.js';
import { PointIndex } from '../geometry/pointIndex.js';
import {
  endPoints,
  reversed,
  type OpenPiece,
  type Piece,
  type Site,
  type Snapping,
} from './piece.js';

/** Joins the pieces that meet two by two where there is no station. */
export function joinAtJoints(pieces: readonly Piece[]): Piece[] {
  const endsAt = new Map<Site, number[]>();
  pieces.forEach(({ from, to }, at) => {
    append(endsAt, from, 2 * at);
    append(endsAt, to, 2 * at + 1);
  });
  const partners = new Map<number, number>();
  for (const [{ key }, ends] of endsAt) {
    if (key === undefined && ends.length === 2)
      partners.set(ends[0], ends[1]).set(ends[1], ends[0]);
  }
  return joinChains(pieces, partners);
}

/**
 * A duct may be drawn from manhole to manhole, in pieces so short that snapping would shrink them
 * to points. Each is joined first to the piece whose end is plainly the nearest to its own.
 */
export function joinShortPieces(
  pieces: readonly OpenPiece[],
  { snapKm, comparisons }: Snapping,
): OpenPiece[] {
  const ends = endPoints(pieces);
  const index = new PointIndex(ends, comparisons);
  const partnerOf = (end: number): number | undefined => {
    const { from, to } = pieces[end >> 1];
    if (from || to) return undefined;
    const [nearest, next] = index
      .near(ends[end], snapKm)
      .filter(({ item }) => item >> 1 !== end >> 1);
    return !next || next.km > 2 * nearest.km ? nearest?.item : undefined;
  };
  const partners = new Map<number, number>();
  pieces.forEach(({ points }, at) => {
    if (lineKm(points) > 2 * snapKm) return;
    for (const end of [2 * at, 2 * at + 1]) {
      const partner = partnerOf(end);
      if (
        partner !== undefined &&
        partnerOf(partner) === end &&
        isAlike(pieces[at], pieces[partner >> 1])
      )
        partners.set(end, partner).set(partner, end);
    }
  });
  return joinChains(pieces, partners);
}

/** A station may yet come between the two, so neither may take on the other's marks. */
function isAlike(left: OpenPiece, right: OpenPiece): boolean {
  return left.part === right.part && left.riskGroups.join() === right.riskGroups.join();
}

/** @param partners the end that each end goes on into, numbered as by `endPoints`. */
function joinChains<Any extends OpenPiece>(
  pieces: readonly Any[],
  partners: ReadonlyMap<number, number>,
): Any[] {
  const isTaken = pieces.map(() => false);
  /** The pieces after this end, each turned away from it. */
  const beyond = (start: number): Any[] => {
    const chain: Any[] = [];
    for (
      let end = partners.get(start);
      end !== undefined && !isTaken[end >> 1];
      end = partners.get(end ^ 1)
    ) {
      isTaken[end >> 1] = true;
      chain.push(end % 2 === 0 ? pieces[end >> 1] : reversed(pieces[end >> 1]));
    }
    return chain;
  };
  return pieces.flatMap((piece, at) => {
    if (isTaken[at]) return [];
    isTaken[at] = true;
    const chain = [
      ...beyond(2 * at)
        .map(reversed)
        .reverse(),
      piece,
      ...beyond(2 * at + 1),
    ];
    if (chain.length === 1) return piece;
    return {
      ...piece,
      from: chain[0].from,
      to: chain.at(-1)!.to,
      points: withoutRepeats(chain),
      part: chain.find(({ part }) => part)?.part,
      riskGroups: [...new Set(chain.flatMap(({ riskGroups }) => riskGroups))],
    };
  });
}

function withoutRepeats(chain: readonly OpenPiece[]): OpenPiece['points'] {
  const points = chain.flatMap((piece) => piece.points);
  const isNew = (_: unknown, at: number): boolean =>
    at < 2 || points[at][0] !== points[at - 1][0] || points[at][1] !== points[at - 1][1];
  return points.filter(isNew);
}
