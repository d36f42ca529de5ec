import type { Problem } from '../../core/problem.js';

const WORK_PER_PAIR_OF_NODES = 600;
const LEAST_WORK = 2000;
const MOST_GROWTH = 8;
/** Results are shared, and progress is seen, only between starts. */
const MOST_WORK = 6_000_000;

/** Later starts get more work: a short run ends with finished starts, and a long one digs deeper. */
export function plannedWork({ nodes }: Problem, index: number): number {
  // The first few after construction are shorter still, so that a good design comes early.
  const warmUp = index === 0 ? 1 : index ** 2 / 6;
  const growth = Math.min(warmUp, 1 + index / 4, MOST_GROWTH);
  return Math.min(LEAST_WORK + WORK_PER_PAIR_OF_NODES * nodes.length ** 2 * growth, MOST_WORK);
}
