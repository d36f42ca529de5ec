/** Turns fibre and links into lines on the screen. Widths and gaps stay the same at any zoom. */
import type { Point } from '../../display/map/geometry.js';
import { assignLanes, type Band, type Site, type SpanEnds } from '../../display/map/lanes.js';
import type { Line } from '../../display/map/line.js';
import { linkWidths } from '../../display/map/linkLines.js';
import { typicalSpan, type Fibre } from './fibre.js';
import type { MapLink } from './mapContent.js';

/** From the layout's units to pixels: `centre` goes to the origin. */
export interface Projection {
  readonly centre: Point;
  readonly scale: number;
}

interface LinkLine {
  /** Its line within each span. */
  readonly route: readonly Line[];
  readonly width: number;
}

/** By key, but for the links, which keep their order. */
export interface ProjectedMap {
  readonly stations: ReadonlyMap<string, Site>;
  readonly spans: ReadonlyMap<string, Band>;
  /** Null for one that has no length, or leaves this fibre. */
  readonly links: readonly (LinkLine | null)[];
}

export function project({ centre, scale }: Projection, { x, y }: Point): Point {
  return { x: scale * (x - centre.x), y: scale * (y - centre.y) };
}

export function projectMap(
  fibre: Fibre,
  links: readonly Pick<MapLink, 'start' | 'path' | 'capacityMbps'>[],
  projection: Projection,
): ProjectedMap {
  const onScreen = (point: Point): Point => project(projection, point);
  const stations = new Map(
    [...fibre.stations].map(([key, station]) => [key, { key, ...onScreen(station) }]),
  );
  const spans = new Map<string, SpanEnds>(
    [...fibre.spans].map(([key, { a, b, route }]) => [
      key,
      { key, a: stations.get(a)!, b: stations.get(b)!, via: route?.map(onScreen) },
    ]),
  );
  // Thinner while the spans are short on the screen.
  const widths = linkWidths(links, 2.5 + (typicalSpan(fibre) * projection.scale) / 40);
  const riders = links.map(({ start, path }, at) => ({
    start: stations.get(start)!,
    path: isWalk(fibre, start, path) ? path.map((key) => spans.get(key)!) : [],
    width: widths[at],
  }));
  const { bands, routes } = assignLanes([...spans.values()], riders);
  return {
    stations,
    spans: new Map([...bands].map(([{ key }, band]) => [key, band])),
    links: routes.map((route, at) => (route.length > 0 ? { route, width: widths[at] } : null)),
  };
}

/** Beside another design's links, a span may have other ends than it had. */
function isWalk({ spans }: Fibre, start: string, path: readonly string[]): boolean {
  let station = start;
  return path.every((key) => {
    const span = spans.get(key);
    if (span?.a !== station && span?.b !== station) return false;
    station = span.a === station ? span.b : span.a;
    return true;
  });
}
