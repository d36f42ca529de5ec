import { parseNumber } from '../../display/parseNumber.js';
import { quote } from '../../model/finding.js';
import { isOnGlobe, type RoutePoint } from '../../model/inputs/route.js';
import { isObject } from '../../model/isObject.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt, type Place } from '../reading/place.js';
import { wrapLongitude } from './geometry/sphere.js';

export interface Shapes {
  readonly points: RoutePoint[];
  readonly lines: RoutePoint[][];
}

/** The points and lines of a GeoJSON geometry. Areas have neither, and heights are not read. */
export function readGeometry(draft: Draft, place: Place, geometry: unknown): Shapes {
  const shapes: Shapes = { points: [], lines: [] };
  const fault = (cause: string): void => void draft.fault(place, 'INVALID_GEOMETRY', cause);

  function listOf(value: unknown): unknown[] {
    if (Array.isArray(value)) return value;
    if (value != null) fault(`The geometry has ${shown(value)} where a list must be.`);
    return [];
  }

  function addPoint(position: unknown): void {
    if (position == null || (Array.isArray(position) && position.length === 0)) return;
    const point = pointOf(place, position);
    if (point) shapes.points.push(point);
    else fault(`${shown(position)} is not a longitude and a latitude.`);
  }

  function addLine(positions: unknown): void {
    const written = listOf(positions);
    const points = written.map((position) => pointOf(place, position));
    if (!points.every((point) => point !== undefined)) {
      fault(`${shown(written[points.indexOf(undefined)])} is not a longitude and a latitude.`);
    } else if (points.length >= 2) shapes.lines.push(points);
  }

  function add(part: unknown): void {
    if (part == null) return;
    const { type, coordinates, geometries } = isObject(part) ? part : ({} as Record<string, never>);
    if (type === 'Point') addPoint(coordinates);
    else if (type === 'MultiPoint') listOf(coordinates).forEach(addPoint);
    else if (type === 'LineString') addLine(coordinates);
    else if (type === 'MultiLineString') listOf(coordinates).forEach(addLine);
    else if (type === 'GeometryCollection') listOf(geometries).forEach(add);
    else if (type !== 'Polygon' && type !== 'MultiPolygon') {
      fault(`${shown(type ?? part)} is not a type of geometry.`);
    }
  }

  add(geometry);
  return shapes;
}

/** Refuses the file for a position off the globe, since all of its others would be too. */
function pointOf(place: Place, position: unknown): RoutePoint | undefined {
  if (!Array.isArray(position)) return undefined;
  const [east, north] = [numberOf(position[0]), numberOf(position[1])];
  if (east === undefined || north === undefined) return undefined;
  // Maps of the Pacific count on past 180.
  const point: RoutePoint = [Math.abs(east) <= 360 ? wrapLongitude(east) : east, north];
  if (isOnGlobe(point)) return point;
  const advice = isOnGlobe([north, east])
    ? 'The longitude must come first.'
    : 'Save the map in WGS 84 (EPSG:4326).';
  const cause = `(${east}, ${north}) is not a longitude and a latitude in degrees. ${advice}`;
  refuseAt(place, 'INVALID_POSITION', cause);
}

function numberOf(value: unknown): number | undefined {
  if (typeof value === 'string') return parseNumber(value, '.');
  return typeof value === 'number' ? value : undefined;
}

function shown(value: unknown): string {
  return quote(typeof value === 'string' ? value : JSON.stringify(value));
}
