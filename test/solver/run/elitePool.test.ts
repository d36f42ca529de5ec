import { expect, it } from 'vitest';
import { ElitePool } from '../../../src/solver/run/elitePool.js';

const design = (cost: number, edges: number[], technology = 0) => ({
  cost,
  links: edges.map((edge) => ({ edge, technology, path: [edge] })),
});

function costsAfter(size: number, ...designs: ReturnType<typeof design>[]) {
  const pool = new ElitePool(size);
  for (const offered of designs) pool.offer(offered);
  return pool.entries.map(({ cost }) => cost);
}

it('keeps the cheapest few, in order', () => {
  expect(costsAfter(2, design(3, [0, 1]), design(1, [0, 2]), design(2, [0, 3]))).toEqual([1, 2]);
});

it('keeps only the cheaper of two that differ just in sizes, or by a spare link', () => {
  expect(costsAfter(3, design(2, [0, 1], 1), design(1, [0, 1]), design(3, [0, 1, 2]))).toEqual([1]);
});

it('takes one link in twenty for no real difference', () => {
  const shared = [...Array(19).keys()];
  expect(costsAfter(2, design(1, [...shared, 20]), design(2, [...shared, 21]))).toEqual([1]);
});
