/** Lines may name their ends in properties such as `from` and `to`. The drawing decides, so they are a check. */
import { greatCircleKm } from '../../../model/estimateLength.js';
import { append } from '../../../model/groupBy.js';
import { firstKnown } from '../../topology/properties.js';
import { endPoints, type OpenPiece, type Site } from './piece.js';

const SIDES = [
  ['from', 'a', 'source', 'start', 'origin', 'aend'],
  ['to', 'b', 'z', 'target', 'end', 'destination', 'bend', 'zend'],
].map((sides) =>
  sides.flatMap((side) =>
    ['', 'site', 'node', 'station'].flatMap((noun) => [side + noun, noun + side]),
  ),
);

export interface MissedEnd {
  readonly piece: OpenPiece;
  readonly name: string;
}

/** The named ends at which no line ends. Lines that name the same two may be pieces of one route. */
export function missedEnds(
  lines: readonly OpenPiece[],
  sites: ReadonlyMap<string, Site>,
  snapKm: number,
): MissedEnd[] {
  const namesOf = ({ line }: OpenPiece): string[] =>
    SIDES.flatMap((side) => firstKnown(line.properties, side) ?? []);
  const routes = new Map<string, OpenPiece[]>();
  for (const piece of lines) {
    const names = namesOf(piece);
    if (names.length === 2) append(routes, names.sort().join('\0'), piece);
  }
  return [...routes.values()].flatMap((pieces) =>
    namesOf(pieces[0]).flatMap((name) => {
      const at = sites.get(name)?.at;
      const isReached = at && endPoints(pieces).some((end) => greatCircleKm(at, end) <= snapKm);
      return isReached ? [] : { piece: pieces[0], name };
    }),
  );
}
