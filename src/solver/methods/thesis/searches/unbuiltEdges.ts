import { capacityOf } from '../construction/linkChoices.js';
import type { Workshop } from '../construction/context.js';
import type { PlannedLink } from '../../../core/problem.js';
import type { Opening } from './localSearch.js';

/** In random order, the edges that have no link. None if the opening's link may not go. */
export function unbuiltEdges({ link, others }: Opening, workshop: Workshop): number[] {
  const { problem, random, meter } = workshop;
  if (problem.edges[link.edge].forced) return [];
  meter.spend(1 + problem.edges.length / 10);
  const built = new Set([link, ...others].map(({ edge }) => edge));
  return random.shuffle([...problem.edges.keys()].filter((edge) => !built.has(edge)));
}

/** A link on an unbuilt edge's first path, as large as the one that it replaces. */
export function standIn(
  edge: number,
  { link }: Opening,
  { problem, fibre }: Workshop,
): PlannedLink | undefined {
  return fibre.layOn(edge, fibre.firstPath(edge), capacityOf(problem, link));
}
