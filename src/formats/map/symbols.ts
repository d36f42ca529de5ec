/** The marks that the map and its legend share. */
import { along, type Point } from '../../display/map/geometry.js';
import { pointsOf, type Line } from '../../display/map/line.js';
import { linePath } from '../../display/map/pathData.js';
import type { SceneLink, SceneStation } from './scene.js';
import { COLOUR } from './style.js';
import { element, type Markup } from './svg.js';

export const STATION_RADIUS = { ROUTER: 7, ACCESS: 5, FIBRE: 2.4 } as const;

export function stationSymbol(
  { x, y }: Point,
  role: SceneStation['role'],
  content?: Markup[],
): Markup {
  const radius = STATION_RADIUS[role];
  const outline = {
    fill: COLOUR.paper,
    stroke: role === 'FIBRE' ? COLOUR.station : COLOUR.ink,
    'stroke-width': radius / 3 + 0.2,
  };
  if (role !== 'ACCESS') return element('circle', { cx: x, cy: y, r: radius, ...outline }, content);
  const square = { x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius };
  return element('rect', { ...square, ...outline }, content);
}

export const FAILURE_RADIUS = 9;

export function failureSymbol({ x, y }: Point): Markup {
  const arm = 0.4 * FAILURE_RADIUS;
  const strokes = [arm, -arm].map((rise) =>
    linePath({ x: x - arm, y: y - rise }, { x: x + arm, y: y + rise }),
  );
  return element('g', { stroke: COLOUR.paper, 'stroke-width': 2, 'stroke-linecap': 'round' }, [
    element('circle', { cx: x, cy: y, r: FAILURE_RADIUS, fill: COLOUR.failure }),
    element('path', { d: strokes.join('') }),
  ]);
}

export function linkStroke({
  width,
  colour,
  dead,
  kind,
}: Pick<SceneLink, 'width' | 'colour' | 'dead' | 'kind'>): Record<string, string | number> {
  const solid = { stroke: colour, 'stroke-width': width };
  if (dead) return { ...solid, stroke: COLOUR.deadLink, 'stroke-dasharray': '6 4' };
  return kind === 'ACCESS' ? { ...solid, 'stroke-dasharray': '2 2' } : solid;
}

/** Under a station at which traced traffic starts or ends. Its area grows with `part`, up to 1. */
export function tracedEndSymbol({ x, y }: Point, part: number): Markup {
  const r = Math.sqrt(STATION_RADIUS.ROUTER ** 2 + 60 + 600 * part);
  return element('circle', { cx: x, cy: y, r, fill: COLOUR.traced, 'fill-opacity': 0.18 });
}

/** At the start of the line, and pointing along it. */
export function arrowSymbol(line: Line, linkWidth: number): Markup {
  const [from, to] = pointsOf(line);
  const half = linkWidth / 2 + 4;
  const corners = [half, -half].map((right) => along(from, to, -half, right));
  const d = `${linePath(along(from, to, half), ...corners)}Z`;
  return element('path', { d, fill: COLOUR.traced, stroke: COLOUR.paper });
}
