/** Finds the points that lines name as their ends. */
import { greatCircleKm } from '../../../model/estimateLength.js';
import { listSome, quote } from '../../../model/finding.js';
import { append } from '../../../model/groupBy.js';
import type { Draft } from '../../reading/draft.js';
import { mergedRows } from '../../reading/mergedRows.js';
import { spotOf } from '../../reading/place.js';
import type { FibreMap, MapFeature, MapLine, MapPoint } from '../fibreMap.js';

/** @returns the map with each of a line's `ends` among its points, and at the line's same end. */
export function resolveEnds(draft: Draft): FibreMap {
  const points = withoutCopies(draft.map.points);
  const byId = new Map<string, MapPoint[]>();
  const byIdentity = new Map<string, MapPoint[]>();
  const list = (point: MapPoint): void => {
    append(byId, point.id!, point);
    append(byIdentity, identityOf(point), point);
  };
  points.filter(({ id }) => id !== undefined).forEach(list);
  const stations = mergedRows(draft, 'stations');
  const unlisted: MapPoint[] = [];

  function resolve(line: MapLine, end: MapPoint, side: number): MapPoint {
    // Either file may leave out the network.
    const own = byIdentity.get(identityOf(end)) ?? byIdentity.get(identityOf({ id: end.id }));
    const [found, other] = own ?? (end.network ? undefined : byId.get(end.id!)) ?? [];
    if (other && !isSamePoint(found, other)) {
      const cause = `Its end ${quote(end.id!)} may be the node at ${spotOf(found.place)} or the one at ${spotOf(other.place)}.`;
      draft.fault(line.place, 'DUPLICATE_KEY', cause);
    }
    if (found) return found;
    const isKnown = end.at !== undefined || stations.has(end.id);
    const point = isKnown ? end : { ...end, at: line.points.at(-side) };
    if (!isKnown) unlisted.push(point);
    list(point);
    points.push(point);
    return point;
  }

  const lines = withoutCopies(draft.map.lines).map((line) => {
    if (!line.ends) return line;
    return turnedToEnds({
      ...line,
      ends: line.ends.map((end, side) =>
        end?.id === undefined ? undefined : resolve(line, end, side),
      ),
    });
  });
  if (unlisted.length > 0) {
    const ids = listSome(unlisted.map(({ id }) => quote(id!)));
    const cause = `Spans end at nodes that no file lists (${unlisted.length}), which become stations at the ends of their routes: ${ids}. Add the file of nodes.`;
    draft.warn({ file: unlisted[0].place.file }, 'DEFAULT_STATIONS', cause);
  }
  return { points, lines };
}

/** OFDS publishers offer one network as JSON and as GeoJSON, often in one archive. */
function withoutCopies<Feature extends MapFeature>(features: readonly Feature[]): Feature[] {
  const fileOf = new Map<string, string>();
  return features.filter(({ network, id, place: { file } }) => {
    if (network === undefined || id === undefined) return true;
    const identity = identityOf({ network, id });
    if (!fileOf.has(identity)) fileOf.set(identity, file);
    return fileOf.get(identity) === file;
  });
}

function identityOf({ network, id }: Pick<MapFeature, 'network' | 'id'>): string {
  return JSON.stringify([network, id]);
}

function isSamePoint(left: MapPoint, right: MapPoint): boolean {
  return left.name === right.name && left.at !== undefined && left.at.join() === right.at?.join();
}

/** A route need not be drawn from the span's start to its end. */
function turnedToEnds(line: MapLine): MapLine {
  const { points, ends = [] } = line;
  const gapKm = (sides: number[]): number =>
    ends.reduce(
      (km, end, side) => km + (end?.at ? greatCircleKm(end.at, points.at(sides[side])!) : 0),
      0,
    );
  return points.length > 0 && gapKm([-1, 0]) < gapKm([0, -1])
    ? { ...line, points: points.toReversed() }
    : line;
}
