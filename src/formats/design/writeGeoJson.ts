import { inventedMember } from '../../model/design/inventedNotice.js';
import type { DesignReport } from '../../model/design/report.js';
import { listSome, quote, refuse, type Finding } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import { uses } from '../../model/inputs/features.js';
import { inventedIn } from '../../model/inputs/invented.js';
import { indexByKey } from '../../model/inputs/keys.js';
import { routeBetween, type RoutePoint } from '../../model/inputs/route.js';
import type { Network, Station, TransportLink } from '../../model/inputs/types.js';
import { equipmentItems, type EquipmentItem } from './equipmentRecords.js';
import { linkRecords, linkRoutes } from './linkRecords.js';
import { tidy, total } from './records.js';
import { spanRecords } from './spanRecords.js';

/** Undefined for a station that has no position. */
type Course = (RoutePoint | undefined)[];

/** RFC 7946. Each feature's `layer` is `station`, `span` or `link`. */
export function writeGeoJson(
  network: Network,
  report: DesignReport,
): { text: string; warnings: Finding[] } {
  const { stations, transportLinks, settings } = network;
  const warnings = positionWarnings(stations);
  const stationOf = indexByKey(stations);
  const nodeOf = indexByKey(network.dataNodes);
  const routers = new Map<string, string[]>();
  for (const { dataNode } of report.routers)
    append(routers, nodeOf.get(dataNode)!.station, dataNode);

  const spanOf = indexByKey(transportLinks);
  const invented = inventedMember(inventedIn(network));
  /** @param through One more station than `spans`, in the same order. */
  const courseOf = (through: readonly string[], spans: readonly string[]): Course => {
    const stops = through.map((key) => stationOf.get(key)!);
    return stops.flatMap((stop, at) => [
      ...(at > 0 ? bendsOf(spanOf.get(spans[at - 1])!, stops[at - 1], stop) : []),
      positionOf(stop),
    ]);
  };
  // A GIS shows only properties, so each feature repeats what is invented.
  const feature = (layer: string, properties: object, course: Course): object => ({
    type: 'Feature',
    geometry: geometryOf(course),
    properties: { layer, ...properties, ...invented },
  });
  const routes = linkRoutes(network, report);
  const equipmentAt = stationEquipment(network, report);
  const features = [
    ...spanRecords(network, report).records.map((span, at) => {
      const { key, a, b } = transportLinks[at];
      return feature('span', span, courseOf([a, b], [key]));
    }),
    ...linkRecords(network, report).records.map((link, at) =>
      feature('link', link, courseOf(routes[at], report.links[at].path)),
    ),
    ...stations.map(({ key, name }) => {
      const properties = { key, name, routers: routers.get(key) ?? [], ...equipmentAt(key) };
      return feature('station', properties, courseOf([key], []));
    }),
  ];
  const { currency, costBasis } = settings;
  const collection = {
    type: 'FeatureCollection',
    cost: tidy(report.cost),
    currency,
    costBasis,
    ...invented,
    features,
  };
  return { text: `${JSON.stringify(collection)}\n`, warnings };
}

/** A station's `cost` is that of its routers, cards and chassis. With the links' it is the design's. */
function stationEquipment(network: Network, report: DesignReport): (station: string) => object {
  if (!uses(network, 'bundles') && !uses(network, 'cards')) return () => ({});
  const routerCosts = new Map(report.routers.map(({ dataNode, cost }) => [dataNode, cost]));
  const items = new Map<string, Pick<EquipmentItem, 'kind' | 'quantity' | 'cost'>[]>();
  for (const item of equipmentItems(report)) append(items, item.station, item);
  for (const { key, station } of network.dataNodes) {
    const cost = routerCosts.get(key);
    if (cost) append(items, station, { kind: 'ROUTER', quantity: 1, cost });
  }
  return (station) => {
    const here = items.get(station) ?? [];
    const [ports, cards, extraChassis] = ['PORT', 'CARD', 'CHASSIS'].map((kind) =>
      total(here, (item) => (item.kind === kind ? item.quantity : 0)),
    );
    return { ports, cards, extraChassis, cost: total(here, ({ cost }) => cost) };
  };
}

function positionOf({ longitude, latitude }: Station): RoutePoint | undefined {
  return longitude === null || latitude === null ? undefined : [longitude, latitude];
}

/** The span's route, without an end that only repeats its station. */
function bendsOf({ route }: TransportLink, from: Station, to: Station): RoutePoint[] {
  return routeBetween(route, from, to).filter(([longitude, latitude], at, { length }) => {
    const end = at === 0 ? from : at === length - 1 ? to : undefined;
    return end?.longitude !== longitude || end.latitude !== latitude;
  });
}

/** A line passes over the stations that have no position, but both of its ends need one. */
function geometryOf(positions: Course): object | null {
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
