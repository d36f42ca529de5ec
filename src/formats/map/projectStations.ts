import { LAYOUT_RADIUS_KM, type Point } from '../../display/map/geometry.js';
import type { RoutePoint } from '../../model/inputs/route.js';
import type { Station } from '../../model/inputs/types.js';

export type LayoutKind = 'GEOGRAPHIC' | 'PLANAR' | 'COMPUTED';

interface Projection {
  readonly kind: LayoutKind;
  /** For each station. Null where it has no position of this kind. */
  readonly points: readonly (Point | null)[];
}

const RADIANS = Math.PI / 180;
/** Mercator puts the poles at infinity. */
const HIGHEST_LATITUDE = 85;

/** The two kinds of position share no scale, so the kind that more stations have is taken. */
export function projectStations(stations: readonly Station[]): Projection {
  const longitudes = stations.flatMap(({ longitude }) => longitude ?? []);
  const planar = stations.map(({ x, y }) => (x === null || y === null ? null : { x, y: 0 - y }));
  const planarCount = planar.filter((point) => point !== null).length;
  if (longitudes.length > 0 && longitudes.length >= planarCount) {
    const west = westernmost(longitudes);
    const points = stations.map(({ longitude, latitude }) =>
      latitude === null || longitude === null
        ? null
        : mercator([longitude < west ? longitude + 360 : longitude, latitude]),
    );
    return { kind: 'GEOGRAPHIC', points };
  }
  return { kind: planarCount > 0 ? 'PLANAR' : 'COMPUTED', points: planar };
}

/** The map starts after the widest empty stretch, so a network may cross the date line. */
function westernmost(longitudes: readonly number[]): number {
  const sorted = longitudes.toSorted((a, b) => a - b);
  const gaps = sorted.map((east, at) => east - (at > 0 ? sorted[at - 1] : sorted.at(-1)! - 360));
  return sorted[gaps.indexOf(gaps.reduce((widest, gap) => Math.max(widest, gap)))];
}

/** Each point is taken the short way round from the one before, starting at `start`. */
export function projectRoute(route: readonly RoutePoint[], start: Point): Point[] {
  let east = start.x / (LAYOUT_RADIUS_KM * RADIANS);
  return route.map(([longitude, latitude]) => {
    east = longitude + 360 * Math.round((east - longitude) / 360);
    return mercator([east, latitude]);
  });
}

function mercator([longitude, latitude]: RoutePoint): Point {
  const north = Math.max(-HIGHEST_LATITUDE, Math.min(HIGHEST_LATITUDE, latitude));
  return {
    x: LAYOUT_RADIUS_KM * RADIANS * longitude,
    y: 0 - LAYOUT_RADIUS_KM * Math.asinh(Math.tan(north * RADIANS)),
  };
}
