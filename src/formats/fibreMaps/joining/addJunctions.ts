import { append } from '../../../model/groupBy.js';
import { KeyMaker } from '../../../model/inputs/keyMaker.js';
import type { Draft } from '../../reading/draft.js';
import { positionAt } from './addPoints.js';
import type { Piece, Site } from './piece.js';

/** The sites that are no point of the map, with the spans that end at each. */
export type Junctions = Map<Site, Piece[]>;

/** A span needs a station at each end, so branches and loose ends become stations with no router. */
export function addJunctions(
  draft: Draft,
  spans: readonly Piece[],
  taken: readonly string[],
  hasStations: boolean,
): Junctions {
  const junctions: Junctions = new Map();
  for (const span of spans) {
    for (const site of [span.from, span.to])
      if (site.key === undefined) append(junctions, site, span);
  }
  const maker = new KeyMaker(taken);
  const counts = new Map<string, number>();
  for (const [site, ending] of junctions) {
    const word = !hasStations ? 'site' : ending.length === 1 ? 'loose end' : 'junction';
    counts.set(word, (counts.get(word) ?? 0) + 1);
    const key = (site.key = maker.take(`${word} ${counts.get(word)}`));
    const part = ending.every(({ part }) => part) ? ending[0].part : undefined;
    draft.add('stations', { key, ...positionAt(site.at!) }, ending[0].line.place, { part });
    if (hasStations) draft.junctions.add(key);
  }
  return junctions;
}
