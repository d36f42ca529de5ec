/** Lines as the `d` of an SVG path. */
import type { Point } from './geometry.js';

/** Such as `M1 2` or `C1 2 3 4 5 6`. */
export function pathCommand(letter: 'M' | 'L' | 'C', ...points: Point[]): string {
  return letter + points.map(({ x, y }) => `${rounded(x)} ${rounded(y)}`).join(' ');
}

export function linePath(from: Point, ...onwards: Point[]): string {
  return pathCommand('M', from) + pathCommand('L', ...onwards);
}

/** To a tenth of a pixel. */
export function rounded(figure: number): number {
  return Math.round(figure * 10) / 10;
}
