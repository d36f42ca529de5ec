/** The links that an edge may get on a given fibre path, under reach and its existing link's policy. */
import { isKeptAsBuilt, linkCost, pathKm, samePath } from '../../../core/costModel.js';
import type { Edge, PlannedLink, Problem, Scenario } from '../../../core/problem.js';
import { KM_TOLERANCE } from '../../../routing/tunnels/pathFinder.js';

export function capacityOf({ technologies }: Problem, link: PlannedLink): number {
  return technologies[link.technology].capacityMbps;
}

export function hasPinnedPath({ existing }: Edge): boolean {
  return existing !== null && existing.policy !== 'MAY_RETIRE';
}

export function isKilled(problem: Problem, link: PlannedLink, scenario: Scenario): boolean {
  const { a, b } = problem.edges[link.edge];
  return (
    scenario.deadSpans.some((span) => link.path.includes(span)) ||
    scenario.deadNodes.some((node) => node === a || node === b)
  );
}

/** Largest first, and each cheaper than the one before: dominated technologies are left out. */
export function linkChoices(
  problem: Problem,
  edge: number,
  path: readonly number[],
): PlannedLink[] {
  const { existing } = problem.edges[edge];
  if (hasPinnedPath(problem.edges[edge]) && !samePath(existing!.path, path)) return [];
  const km = pathKm(problem, path);
  const allowed = problem.technologies
    .map((_, technology) => ({ edge, technology, path }))
    .filter(
      (link) =>
        isKeptAsBuilt(problem, link) ||
        (existing?.policy !== 'KEEP' &&
          km <= problem.technologies[link.technology].reachKm + KM_TOLERANCE),
    )
    .map((link) => ({ link, capacity: capacityOf(problem, link), cost: linkCost(problem, link) }))
    .sort((left, right) => right.capacity - left.capacity || left.cost - right.cost);
  const choices: PlannedLink[] = [];
  let leastCost = Infinity;
  for (const { link, cost } of allowed) {
    if (cost < leastCost) choices.push(link);
    leastCost = Math.min(leastCost, cost);
  }
  return choices;
}

/** The cheapest link of at least this capacity, else the largest; undefined if there is none. */
export function sizedLink(
  problem: Problem,
  edge: number,
  path: readonly number[],
  capacityMbps = Infinity,
): PlannedLink | undefined {
  const choices = linkChoices(problem, edge, path);
  return choices.findLast((link) => capacityOf(problem, link) >= capacityMbps) ?? choices.at(0);
}
