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

export function distanceBetween(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** The median of the figures that are positive and finite, if any is. */
export function typicalOf(figures: readonly number[]): number | undefined {
  const sorted = figures.filter((figure) => figure > 0 && figure < Infinity).sort((a, b) => a - b);
  return sorted[sorted.length >> 1];
}
