import type { LinkOption } from '../../../core/candidatePath.js';
import type { ThesisContext } from '../construction/context.js';
import type { Removal } from './localSearch.js';

/** In random order, the edges that have no link. None if the removed link may not go. */
export function unbuiltEdges({ link, others }: Removal, context: ThesisContext): number[] {
  const { problem, random, meter } = context;
  if (problem.edges[link.edge].forced) return [];
  meter.spend(1 + problem.edges.length / 10);
  const built = new Set([link, ...others].map(({ edge }) => edge));
  return random.shuffle([...problem.edges.keys()].filter((edge) => !built.has(edge)));
}

/** A link on an unbuilt edge's first path, as large as the one that it replaces. */
export function standIn(
  edge: number,
  { link }: Removal,
  { fibreRouter }: ThesisContext,
): LinkOption | undefined {
  return fibreRouter.layOn(edge, fibreRouter.firstPath(edge), link.capacityMbps);
}
