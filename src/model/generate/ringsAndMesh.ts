import type { Ends } from '../graph/graph.js';
import type { Draw } from './draws.js';
import { tenths } from './spelling.js';

/** In km. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface FibreMap {
  /** The hubs come first. */
  readonly points: readonly Point[];
  readonly hubCount: number;
  readonly spans: readonly Ends[];
}

/** A run of fibre between two hubs. */
interface Route extends Ends {
  /** How far its middle swings out, as a share of its length. */
  readonly bow: number;
  stops: number;
}

const STATIONS_PER_HUB = 6;
const HUB_SPACING_KM = 120;
const JITTER = 0.45;
const MISSING_RUNG_CHANCE = 0.3;
const REGIONAL_RING_CHANCE = 0.25;

export function distanceKm(from: Point, to: Point): number {
  return Math.sqrt((from.x - to.x) ** 2 + (from.y - to.y) ** 2);
}

/**
 * A mesh of hubs, with regional rings beside some of its routes, and the other stations strung along
 * both. It has no bridge. Needs at least 4 stations. It has 4 hubs, or more up to `hubs`.
 */
export function ringsAndMesh(
  stationCount: number,
  draw: Draw,
  { hubs, spacingKm } = { hubs: stationCount / STATIONS_PER_HUB, spacingKm: HUB_SPACING_KM },
): FibreMap {
  const rows = Math.max(2, Math.floor(Math.sqrt(hubs)));
  const columns = Math.max(2, Math.floor(hubs / rows));
  const hubCount = rows * columns;
  const points = Array.from({ length: hubCount }, (_, hub) => ({
    x: spacingKm * ((hub % columns) + JITTER * draw()),
    y: spacingKm * (Math.floor(hub / columns) + JITTER * draw()),
  }));

  const routes = meshRoutes(rows, columns, draw);
  let unplaced = stationCount - hubCount;
  for (const { a, b } of [...routes]) {
    if (unplaced < 2 || draw() >= REGIONAL_RING_CHANCE) continue;
    routes.push({ a, b, bow: (draw() < 0.5 ? -1 : 1) * (0.22 + 0.08 * draw()), stops: 2 });
    unplaced -= 2;
  }
  for (; unplaced > 0; unplaced--) routes[Math.floor(draw() * routes.length)].stops++;

  const spans = routes.flatMap((route) => {
    const stops = stopsAlong(route, points, draw).map((stop) => points.push(stop) - 1);
    return [route.a, ...stops].map((a, hop) => ({ a, b: stops.at(hop) ?? route.b }));
  });
  return { points, hubCount, spans };
}

/** Every row and the outer columns are whole, so each route lies on a ring. */
function meshRoutes(rows: number, columns: number, draw: Draw): Route[] {
  const routes: Route[] = [];
  const add = (a: number, b: number): number =>
    routes.push({ a, b, bow: 0.1 * (draw() - 0.5), stops: 0 });
  for (let hub = 0; hub < rows * columns; hub++) {
    const column = hub % columns;
    if (column < columns - 1) add(hub, hub + 1);
    if (hub + columns >= rows * columns) continue;
    const isOuter = column === 0 || column === columns - 1;
    if (isOuter || draw() >= MISSING_RUNG_CHANCE) add(hub, hub + columns);
  }
  return routes;
}

function stopsAlong({ a, b, bow, stops }: Route, points: readonly Point[], draw: Draw): Point[] {
  const [east, north] = [points[b].x - points[a].x, points[b].y - points[a].y];
  return Array.from({ length: stops }, (_, stop) => {
    const along = (stop + 0.75 + 0.5 * draw()) / (stops + 1);
    const aside = 4 * bow * along * (1 - along);
    return {
      x: points[a].x + along * east - aside * north,
      y: points[a].y + along * north + aside * east,
    };
  });
}

/** The stations that get a router: the hubs first. */
export function routerSites({ points, hubCount }: FibreMap, count: number, draw: Draw): number[] {
  const rank = points.map((_, station) => draw() + (station < hubCount ? 0 : 1));
  return [...points.keys()]
    .sort((left, right) => rank[left] - rank[right])
    .slice(0, count)
    .sort((left, right) => left - right);
}

/** Fibre is longer than the straight line. */
export function spanLengthsKm({ points, spans }: FibreMap, draw: Draw): number[] {
  return spans.map(({ a, b }) => tenths(distanceKm(points[a], points[b]) * (1.1 + 0.25 * draw())));
}
