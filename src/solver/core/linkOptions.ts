/** Which links may be built. Nothing else decides what a reach or an existing link allows. */
import type { Ends } from '../../model/graph/graph.js';
import { linkCost } from './costModel.js';
import { pathKm, samePath } from './fibre.js';
import type { Link, PlannedLink } from './plan.js';
import type { Edge, Problem, Technology } from './problem.js';
import { isWithinKm } from './tolerances.js';

type Buildable = Pick<Problem, 'edges' | 'technologies'>;

/**
 * One way to fill an edge, before its path and its number of members are chosen. Its terms are
 * those that apply to it, for one member.
 */
export interface EdgeOption extends Technology, Ends {
  readonly edge: number;
  readonly technology: number;
  /** The only path that it may take; null if any within reach will do. */
  readonly path: readonly number[] | null;
  /** It has only the existing link's members: free, and working whatever their reach. */
  readonly isKept: boolean;
  readonly minMembers: number;
  /** So many of its members are the existing link's, and cost nothing. */
  readonly existingMembers: number;
}

/** The existing link as built comes first, and then that link with more members, if it may have any. */
export function edgeOptions({ edges, technologies }: Buildable, edge: number): EdgeOption[] {
  const { a, b, existing } = edges[edge];
  const pinned = pinnedPath(edges[edge]);
  // Spelled out: objects made by spreading each get a shape of their own, which slows every reader.
  const bought = technologies.map((terms, technology): EdgeOption => ({
    edge,
    a,
    b,
    technology,
    path: pinned,
    isKept: false,
    minMembers: 1,
    maxMembers: terms.maxMembers,
    existingMembers: 0,
    capacityMbps: terms.capacityMbps,
    costPerKm: terms.costPerKm,
    fixedCost: terms.fixedCost,
    reachKm: terms.reachKm,
    portsPerCard: terms.portsPerCard,
    cardCost: terms.cardCost,
  }));
  if (!existing) return bought;
  const { technology, members, path, policy } = existing;
  const enlarged = {
    ...bought[technology],
    path,
    minMembers: members + 1,
    existingMembers: members,
  };
  const kept = {
    ...enlarged,
    isKept: true,
    minMembers: policy === 'MAY_RETIRE' ? 1 : members,
    maxMembers: members,
    costPerKm: 0,
    fixedCost: 0,
    reachKm: Infinity,
  };
  if (policy === 'KEEP') return [kept];
  const others = pinned ? bought.filter((option) => option.technology !== technology) : bought;
  return [kept, ...(members < enlarged.maxMembers ? [enlarged] : []), ...others];
}

/** The options that may take a path, in order from the edge's `a`. No two offer the same link. */
export function optionsAlong(
  problem: Problem,
  edge: number,
  path: readonly number[],
): EdgeOption[] {
  const { existing } = problem.edges[edge];
  const km = pathKm(problem, path);
  const builtHere = existing && samePath(existing.path, path) ? existing.technology : null;
  return edgeOptions(problem, edge).filter(
    (option) =>
      reaches(option, km) &&
      (option.path ? samePath(option.path, path) : option.technology !== builtHere),
  );
}

/** The capacity of a technology's, or an option's, largest link. */
export function largestMbps({ capacityMbps, maxMembers }: Technology): number {
  return maxMembers * capacityMbps;
}

/** The fewest members with this much capacity, whether or not so many are allowed. */
export function membersFor({ capacityMbps }: Technology, neededMbps: number): number {
  const members = Math.max(1, Math.round(neededMbps / capacityMbps));
  return members * capacityMbps < neededMbps ? members + 1 : members;
}

/** The path that the edge's link may not leave, if there is one. */
export function pinnedPath({ existing }: Edge): readonly number[] | null {
  return existing && existing.policy !== 'MAY_RETIRE' ? existing.path : null;
}

export function reaches({ reachKm }: Technology, km: number): boolean {
  return isWithinKm(km, reachKm);
}

export function allowsBundles({ maxMembers }: Technology): boolean {
  return maxMembers > 1;
}

export function hasLimitedReach({ reachKm }: Technology): boolean {
  return reachKm < Infinity;
}

/** The first technology that reaches furthest. There must be one. */
export function longestReach({ technologies }: Buildable): { technology: number; km: number } {
  const reachesKm = technologies.map(({ reachKm }) => reachKm);
  const km = Math.max(...reachesKm);
  return { technology: reachesKm.indexOf(km), km };
}

/** Whether `rival` can always take the place of `technology`, cards aside. Of equals, the first wins. */
export function dominates({ technologies }: Buildable, rival: number, technology: number): boolean {
  const isAsGood = (left: Technology, right: Technology): boolean =>
    left.capacityMbps >= right.capacityMbps &&
    left.maxMembers >= right.maxMembers &&
    left.costPerKm <= right.costPerKm &&
    left.fixedCost <= right.fixedCost &&
    left.reachKm >= right.reachKm;
  const [left, right] = [technologies[rival], technologies[technology]];
  return isAsGood(left, right) && (rival < technology || !isAsGood(right, left));
}

/** The figures of a given link, whether or not the rules allow it. */
export function linkOf(problem: Problem, planned: PlannedLink): Link {
  const { edge, technology, members, path } = planned;
  const { a, b } = problem.edges[edge];
  const capacityMbps = members * problem.technologies[technology].capacityMbps;
  const cost = linkCost(problem, planned);
  return { edge, technology, members, path, a, b, km: pathKm(problem, path), capacityMbps, cost };
}
