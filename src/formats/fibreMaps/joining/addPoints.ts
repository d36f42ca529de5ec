import { listSome, quote } from '../../../model/finding.js';
import { groupBy } from '../../../model/groupBy.js';
import { KeyMaker } from '../../../model/inputs/keyMaker.js';
import { isOnGlobe, type RoutePoint } from '../../../model/inputs/route.js';
import type { Draft, DraftValues } from '../../reading/draft.js';
import { mergedRows } from '../../reading/mergedRows.js';
import { isJunctionType } from '../../text/words.js';
import { firstOf, nodePartReader } from '../../topology/properties.js';
import type { MapPoint } from '../fibreMap.js';
import { PointIndex } from '../geometry/pointIndex.js';
import type { Site, Snapping } from './piece.js';

export interface Stations {
  /** By key, with those of the import's other files and of the base network. */
  readonly sites: Map<string, Site>;
  /** Also by the ids of their points. */
  readonly byName: Map<string, Site>;
  readonly siteOf: Map<MapPoint, Site>;
}

/** Makes the points stations. Where another file lists one, the map only fills in its position. */
export function addPoints(draft: Draft, points: readonly MapPoint[], snapping: Snapping): Stations {
  const listed = new Map(draft.rows.stations.map(({ values }) => [values.key, values]));
  const sites = knownSites(draft);
  const siteOf = new Map<MapPoint, Site>();
  const maker = new KeyMaker();
  const partOf = nodePartReader(draft, points);
  const repeated: string[] = [];
  for (const [name, places] of namesakes(points, snapping)) {
    if (places.length > 1) repeated.push(name);
    for (const copies of places) {
      const [point] = copies;
      const { id, at, place, properties } = point;
      const key = maker.take(places.length > 1 && id && id !== name ? `${name}#${id}` : name);
      const site = { key, at: at ?? sites.get(key)?.at };
      const row = listed.get(key);
      const position = at && positionAt(at);
      if (!row)
        draft.add('stations', { key, name: point.name, ...position }, place, {
          part: partOf(properties),
        });
      else if (row.latitude == null && row.x == null) Object.assign(row, position);
      if (isJunctionType(firstOf(properties, ['type', 'nodetype', 'sitetype']) ?? ''))
        draft.junctions.add(key);
      sites.set(key, site);
      for (const copy of copies) siteOf.set(copy, site);
    }
  }
  if (repeated.length > 0) {
    const cause = `Points in different places have the same name, so their keys end in "#" and an id or a number: ${listSome(repeated.map(quote))}.`;
    draft.warn({ file: points[0].place.file }, 'REPEATED_LABELS', cause);
  }
  const byId = [...siteOf].flatMap(([{ id }, site]) =>
    id === undefined ? [] : [[id, site] as const],
  );
  return { sites, siteOf, byName: new Map([...byId, ...sites]) };
}

export function positionAt([longitude, latitude]: RoutePoint): DraftValues<'stations'> {
  return { longitude, latitude, x: null, y: null };
}

function knownSites(draft: Draft): Map<string, Site> {
  const sites = new Map<string, Site>();
  for (const [key, { longitude, latitude }] of mergedRows(draft, 'stations')) {
    const at = [longitude, latitude] as RoutePoint;
    const isPlaced = at.every(Number.isFinite) && isOnGlobe(at);
    if (typeof key === 'string') sites.set(key, { key, at: isPlaced ? at : undefined });
  }
  return sites;
}

/** For each name, the points in each place that has it. Layers and files often repeat a point. */
function namesakes(points: readonly MapPoint[], snapping: Snapping): Map<string, MapPoint[][]> {
  const byName = groupBy(points, ({ key, name, id }) => key ?? name ?? id ?? 'point');
  return new Map([...byName].map(([name, group]) => [name, byPlace(group, snapping)]));
}

function byPlace(points: MapPoint[], { snapKm, comparisons }: Snapping): MapPoint[][] {
  if (points.length === 1) return [points];
  const placed = points.filter(({ at }) => at);
  const index = new PointIndex(
    placed.map(({ at }) => at!),
    comparisons,
  );
  const taken = new Set<MapPoint>();
  return points.flatMap((point) => {
    if (taken.has(point)) return [];
    const near = point.at ? index.near(point.at, snapKm).map(({ item }) => placed[item]) : [point];
    // Within an OFDS network, the ids say what is one node.
    const isApart = ({ network, id }: MapPoint): boolean =>
      network !== undefined && network === point.network && id !== point.id;
    const copies = near.filter((other) => !taken.has(other) && !isApart(other));
    for (const copy of copies) taken.add(copy);
    return [copies];
  });
}
