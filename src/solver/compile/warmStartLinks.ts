/** An earlier design's links as a start for the search. */
import type { DocumentLink } from '../../model/design/document.js';
import { Fibre, isSimplePath, stationsOf } from '../core/fibre.js';
import { CandidatePath } from '../core/linkOptions.js';
import { plannedLink, type PlannedLink } from '../core/plan.js';
import type { Compiled } from './compiled.js';
import { positionsOf } from './indexNetwork.js';

/**
 * Every link that it returns is allowed, in edge order, and every forced edge that can have a link
 * has one. A broken path becomes the shortest, and a link that cannot be mended is dropped. Each
 * gets the cheapest technology that is as large as its own, or else the largest.
 */
export function warmStartLinks(
  { problem, names }: Compiled,
  links: readonly DocumentLink[],
): PlannedLink[] {
  const given = new Map(links.map((link) => [link.potentialEdge, link]));
  const capacities = problem.technologies.map(({ capacityMbps }) => capacityMbps);
  const capacityOf = new Map(names.technologies.map((key, at) => [key, capacities[at]]));
  const spanAt = positionsOf(names.spans);
  const fibre = new Fibre(problem);

  return problem.edges.flatMap((ends, edge) => {
    const { forced, existing } = ends;
    const link = given.get(names.edges[edge]);
    if (!link && existing && forced) return plannedLink({ edge, ...existing });
    if (!link && !forced) return [];
    const stations = stationsOf(problem, ends);
    const along = (path?: readonly number[] | null): CandidatePath | null =>
      path && isSimplePath(problem, stations, path)
        ? CandidatePath.along(problem, edge, path)
        : null;
    const own = link?.path.map((key) => spanAt.get(key) ?? Infinity);
    const candidate =
      along(own) ??
      along(own?.toReversed()) ??
      along(fibre.shortestPath(stations)) ??
      along(existing?.path);
    const capacityMbps = (link && capacityOf.get(link.technology)) ?? Infinity;
    return candidate ? plannedLink(candidate.holding(capacityMbps)) : [];
  });
}
