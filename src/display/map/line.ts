/** Lines on the page, straight or bent. All figures are in pixels. */
import { along, distanceBetween, type Point } from './geometry.js';

export interface Line {
  readonly from: Point;
  readonly to: Point;
  /** Its bends, in order. */
  readonly via?: readonly Point[];
}

export function pointsOf({ from, via = [], to }: Line): Point[] {
  return [from, ...via, to];
}

/** Its straight pieces. */
export function piecesOf(line: Line): Line[] {
  const points = pointsOf(line);
  return points.slice(1).map((to, at) => ({ from: points[at], to }));
}

export function lengthOf(line: Line): number {
  return piecesOf(line).reduce((total, { from, to }) => total + distanceBetween(from, to), 0);
}

export function reversed({ from, via = [], to }: Line): Line {
  return { from: to, via: via.toReversed(), to: from };
}

/** What is left of the line after its first `length`. */
export function after(line: Line, length: number): Line {
  const points = pointsOf(line);
  let [at, left] = [0, length];
  for (; at < points.length - 2 && left >= distanceBetween(points[at], points[at + 1]); at++) {
    left -= distanceBetween(points[at], points[at + 1]);
  }
  const from = along(points[at], points[at + 1], left);
  return { from, via: points.slice(at + 1, -1), to: line.to };
}

/** The line from this share of its length on. */
export function fromShare(line: Line, share: number): Line {
  return after(line, share * lengthOf(line));
}

export function middleOf(line: Line): Point {
  return fromShare(line, 0.5).from;
}

/** Without so much at each end, but never as far as its middle. */
export function trimmed(line: Line, atStart: number, atEnd: number): Line {
  const most = 0.4 * lengthOf(line);
  return reversed(after(reversed(after(line, Math.min(atStart, most))), Math.min(atEnd, most)));
}

/** Without the bends that are nearer than `spacing` to the one before, or to the end. */
export function thinned({ from, via = [], to }: Line, spacing: number): Line {
  const kept: Point[] = [];
  for (const bend of via) {
    const gap = Math.min(distanceBetween(kept.at(-1) ?? from, bend), distanceBetween(bend, to));
    if (gap >= spacing) kept.push(bend);
  }
  return { from, via: kept, to };
}

/** The parallel line, `right` to the side. At a sharp bend it comes closer, rather than overshoot. */
export function shifted(line: Line, right: number): Line {
  const pieces = piecesOf(line).map(({ from, to }) => ({
    from: along(from, to, 0, right),
    to: along(from, to, distanceBetween(from, to), right),
  }));
  const via = (line.via ?? []).map((bend, at) => {
    const [one, other] = [pieces[at].to, pieces[at + 1].from];
    const between = { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 };
    const gap = distanceBetween(bend, between);
    return gap > 0 ? along(bend, between, Math.min(right ** 2 / gap, 2 * gap)) : bend;
  });
  return { from: pieces[0].from, via, to: pieces.at(-1)!.to };
}
