/** Of the sphere that geographic layouts project, and so their unit. */
export const LAYOUT_RADIUS_KM = 6371;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** The smallest box that holds the points, or the origin if there are none. */
export function boxAround(points: readonly Point[]): Box {
  const { x, y } = points[0] ?? { x: 0, y: 0 };
  const box = { minX: x, minY: y, maxX: x, maxY: y };
  for (const point of points) {
    box.minX = Math.min(box.minX, point.x);
    box.minY = Math.min(box.minY, point.y);
    box.maxX = Math.max(box.maxX, point.x);
    box.maxY = Math.max(box.maxY, point.y);
  }
  return box;
}

export function grown({ minX, minY, maxX, maxY }: Box, margin: number): Box {
  return { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
}

export function holds(box: Box, { x, y }: Point): boolean {
  return x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;
}

export function distanceBetween(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** The median of the figures that are positive and finite, if any is. */
export function typicalOf(figures: readonly number[]): number | undefined {
  const sorted = figures.filter((figure) => figure > 0 && figure < Infinity).sort((a, b) => a - b);
  return sorted[sorted.length >> 1];
}

/** The point `ahead` along the way from one point to another, and `right` to the side of it. */
export function along(from: Point, to: Point, ahead: number, right = 0): Point {
  const length = distanceBetween(from, to);
  const [dx, dy] = length > 0 ? [(to.x - from.x) / length, (to.y - from.y) / length] : [1, 0];
  return { x: from.x + ahead * dx - right * dy, y: from.y + ahead * dy + right * dx };
}
