import type { Problem } from '../problem.js';

/** The work that start number `index` is given. */
export function plannedWork({ nodes }: Problem, index: number): number {
  return 200 * nodes.length ** 2 * Math.min(1 + index / 4, 8) + 2000;
}
