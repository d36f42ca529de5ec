import type { DesignReport } from '../../model/design/report.js';
import { listSome, quote, refuse, type Finding } from '../../model/finding.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Network, Station } from '../../model/inputs/types.js';
import { walkPath } from '../../model/inputs/walkPath.js';
import { append } from '../reading/append.js';
import { linkRecords, spanRecords, tidy } from './designRecords.js';

/** Longitude, latitude. */
type Position = [number, number];

/** RFC 7946. Each feature's `layer` is `station`, `span` or `link`. */
export function writeGeoJson(
  network: Network,
  report: DesignReport,
): { text: string; warnings: Finding[] } {
  const { stations, transportLinks, settings } = network;
  const warnings = positionWarnings(stations);
  const stationOf = indexByKey(stations);
  const nodeOf = indexByKey(network.dataNodes);
  const spanOf = indexByKey(transportLinks);
  const routers = new Map<string, string[]>();
  for (const { dataNode } of report.routers)
    append(routers, nodeOf.get(dataNode)!.station, dataNode);

  const feature = (layer: string, properties: object, through: string[]): object => ({
    type: 'Feature',
    geometry: geometryOf(through.map((key) => positionOf(stationOf.get(key)!))),
    properties: { layer, ...properties },
  });
  const routes = report.links.map(({ a, b, path }) =>
    walkPath(
      path.map((key) => spanOf.get(key)!),
      nodeOf.get(a)!.station,
      nodeOf.get(b)!.station,
    )!,
  );
  const features = [
    ...spanRecords(network, report).map((span, at) =>
      feature('span', span, [transportLinks[at].a, transportLinks[at].b]),
    ),
    ...linkRecords(network, report).map((link, at) => feature('link', link, routes[at])),
    ...stations.map(({ key, name }) =>
      feature('station', { key, name, routers: routers.get(key) ?? [] }, [key]),
    ),
  ];
  const { currency, costBasis } = settings;
  const collection = {
    type: 'FeatureCollection',
    cost: tidy(report.cost),
    currency,
    costBasis,
    features,
  };
  return { text: `${JSON.stringify(collection)}\n`, warnings };
}

function positionOf({ longitude, latitude }: Station): Position | undefined {
  return longitude === null || latitude === null ? undefined : [longitude, latitude];
}

/** A line passes over the stations that have no position, but both of its ends need one. */
function geometryOf(positions: (Position | undefined)[]): object | null {
  if (!positions[0] || !positions.at(-1)) return null;
  if (positions.length === 1) return { type: 'Point', coordinates: positions[0] };
  return { type: 'LineString', coordinates: positions.filter(Boolean) };
}

function positionWarnings(stations: readonly Station[]): Finding[] {
  const unplaced = stations.filter((station) => !positionOf(station)).map(({ key }) => quote(key));
  if (unplaced.length === stations.length) {
    refuse('NOT_GEOGRAPHIC', 'GeoJSON needs latitudes and longitudes, and no station has them.', [
      'format',
    ]);
  }
  const message = `Stations without latitude and longitude, and what ends at them, have no geometry: ${listSome(unplaced)}.`;
  return unplaced.length > 0 ? [{ code: 'NOT_EXPORTED', message }] : [];
}
