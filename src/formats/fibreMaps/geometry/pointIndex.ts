import Flatbush from 'flatbush';
import { greatCircleKm } from '../../../model/estimateLength.js';
import type { RoutePoint } from '../../../model/inputs/route.js';
import { assertWithin } from '../../limits.js';
import { between, eastScale, KM_PER_DEGREE, wrapLongitude, type Line } from './sphere.js';

interface Neighbour {
  /** The point's position in the index. */
  readonly item: number;
  readonly km: number;
}

/** Where a segment of a line comes nearest to a point. */
export interface Contact extends Neighbour {
  /** From the line's point with this number to the next. */
  readonly segment: number;
  readonly fraction: number;
  readonly alongKm: number;
}

/** Stops a map whose features all lie on each other from taking quadratic time. */
export class Comparisons {
  #count = 0;

  spend(count: number): void {
    assertWithin('comparisons', (this.#count += count), 'Joining the map at this "snapKm"');
  }
}

type Box = [west: number, south: number, east: number, north: number];

/** A stretch longer than this many radii is halved, since its box holds mostly distant points. */
const LONGEST_STRETCH = 16;

/** Finds the points near a point or a line. */
export class PointIndex {
  readonly #tree?: Flatbush;

  constructor(
    readonly points: Line,
    readonly comparisons: Comparisons,
  ) {
    if (points.length === 0) return;
    this.#tree = new Flatbush(points.length);
    for (const [east, north] of points) this.#tree.add(east, north);
    this.#tree.finish();
  }

  /** Nearest first. */
  near(point: RoutePoint, radiusKm: number): Neighbour[] {
    return this.#search(boxesAround(point, point, radiusKm))
      .map((item) => ({ item, km: greatCircleKm(point, this.points[item]) }))
      .filter(({ km }) => km <= radiusKm)
      .sort((left, right) => left.km - right.km || left.item - right.item);
  }

  /** In the order of the line. A point has a contact with each segment that is near it. */
  along(line: Line, radiusKm: number): Contact[] {
    const contacts: Contact[] = [];
    let passedKm = 0;
    for (let segment = 0; segment + 1 < line.length; segment++) {
      const [from, to] = [line[segment], line[segment + 1]];
      const segmentKm = greatCircleKm(from, to);
      const items = new Set<number>();
      this.#gather(from, to, segmentKm, radiusKm, items);
      for (const item of items) {
        const fraction = nearestFraction(from, to, this.points[item]);
        const km = greatCircleKm(between(from, to, fraction), this.points[item]);
        const alongKm = passedKm + fraction * segmentKm;
        if (km <= radiusKm) contacts.push({ item, km, segment, fraction, alongKm });
      }
      passedKm += segmentKm;
    }
    return contacts.sort((left, right) => left.alongKm - right.alongKm || left.item - right.item);
  }

  #gather(
    from: RoutePoint,
    to: RoutePoint,
    km: number,
    radiusKm: number,
    items: Set<number>,
  ): void {
    const boxes = boxesAround(from, to, radiusKm);
    this.comparisons.spend(1);
    if (!boxes.some((box) => this.#tree?.collides(...box))) return;
    if (km <= LONGEST_STRETCH * radiusKm) {
      for (const item of this.#search(boxes)) items.add(item);
      return;
    }
    const middle = between(from, to, 0.5);
    this.#gather(from, middle, km / 2, radiusKm, items);
    this.#gather(middle, to, km / 2, radiusKm, items);
  }

  #search(boxes: Box[]): number[] {
    const items = boxes.flatMap((box) => this.#tree?.search(...box) ?? []);
    this.comparisons.spend(items.length);
    return items;
  }
}

/** Two, where the box crosses the antimeridian. */
function boxesAround(from: RoutePoint, to: RoutePoint, radiusKm: number): Box[] {
  const margin = radiusKm / KM_PER_DEGREE;
  const [south, north] = [Math.min(from[1], to[1]) - margin, Math.max(from[1], to[1]) + margin];
  const sideMargin = margin / eastScale(Math.min(90, Math.max(-south, north)));
  const toEast = from[0] + wrapLongitude(to[0] - from[0]);
  const west = Math.min(from[0], toEast) - sideMargin;
  const east = Math.max(from[0], toEast) + sideMargin;
  if (east - west >= 360) return [[-180, south, 180, north]];
  const boxes: Box[] = [[west, south, east, north]];
  if (west <= -180) boxes.push([west + 360, south, east + 360, north]);
  if (east >= 180) boxes.push([west - 360, south, east - 360, north]);
  return boxes;
}

/** On a plane that is true to scale at `point`. */
function nearestFraction(from: RoutePoint, to: RoutePoint, point: RoutePoint): number {
  const scale = eastScale(point[1]);
  const across = wrapLongitude(to[0] - from[0]);
  const [east, north] = [across * scale, to[1] - from[1]];
  const pointEast = (wrapLongitude(point[0] - from[0] - across / 2) + across / 2) * scale;
  const fraction = (pointEast * east + (point[1] - from[1]) * north) / (east ** 2 + north ** 2);
  return fraction > 0 ? Math.min(1, fraction) : 0;
}
