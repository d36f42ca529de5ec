/** Which links may be built. Nothing else decides what a reach or an existing link allows. */
import type { Ends } from '../../model/graph/graph.js';
import { linkCost, linkPrice } from './costModel.js';
import { pathKm, samePath } from './fibre.js';
import type { Link, PlannedLink } from './plan.js';
import type { Edge, Problem, Technology } from './problem.js';
import { isWithinKm } from './tolerances.js';

type Buildable = Pick<Problem, 'edges' | 'technologies'>;

/** One way to fill an edge, before its path is chosen. Its terms are those that apply to it. */
export interface EdgeOption extends Technology, Ends {
  readonly edge: number;
  readonly technology: number;
  /** The only path that it may take; null if any within reach will do. */
  readonly path: readonly number[] | null;
  /** It is the existing link as built: free, and working whatever its technology's reach. */
  readonly isKept: boolean;
}

/** A link that the rules allow, and that no other on its path beats. */
export interface LinkOption extends Link {
  readonly candidate: CandidatePath;
  /** Its place in the candidate path's `options`. */
  readonly size: number;
}

/** One fibre path for one edge, and the links worth building on it. */
export class CandidatePath {
  /** Capacity and cost both rise strictly. Never empty. */
  readonly options: LinkOption[] = [];

  private constructor(
    readonly path: readonly number[],
    readonly km: number,
  ) {}

  /** For a path in order from the edge's `a`. Null if no link may take it. */
  static along(problem: Problem, edge: number, path: readonly number[]): CandidatePath | null {
    const km = pathKm(problem, path);
    const allowed = edgeOptions(problem, edge)
      .filter((option) => (!option.path || samePath(option.path, path)) && reaches(option, km))
      .map((option) => ({ option, cost: linkPrice(option, km) }))
      .sort((a, b) => a.cost - b.cost || b.option.capacityMbps - a.option.capacityMbps);
    const candidate = new CandidatePath(path, km);
    const { options } = candidate;
    for (const { option, cost } of allowed) {
      const { a, b, technology, capacityMbps } = option;
      const size = options.length;
      if (size > 0 && capacityMbps <= candidate.largest.capacityMbps) continue;
      options.push({ edge, technology, path, a, b, km, capacityMbps, cost, candidate, size });
    }
    return options.length > 0 ? candidate : null;
  }

  get largest(): LinkOption {
    return this.options[this.options.length - 1];
  }

  /** The cheapest link with this much capacity, or failing that the largest. */
  holding(capacityMbps: number): LinkOption {
    const { options } = this;
    let size = 0;
    while (size < options.length - 1 && options[size].capacityMbps < capacityMbps) size++;
    return options[size];
  }
}

/** The existing link as built comes first. */
export function edgeOptions({ edges, technologies }: Buildable, edge: number): EdgeOption[] {
  const { a, b, existing } = edges[edge];
  const bought = (path: readonly number[] | null): EdgeOption[] =>
    technologies.map(({ capacityMbps, costPerKm, fixedCost, reachKm }, technology) => {
      const isKept = false;
      return { edge, a, b, technology, path, isKept, capacityMbps, costPerKm, fixedCost, reachKm };
    });
  if (!existing) return bought(null);
  const asBuilt = bought(existing.path)[existing.technology];
  const kept = { ...asBuilt, isKept: true, costPerKm: 0, fixedCost: 0, reachKm: Infinity };
  return existing.policy === 'KEEP' ? [kept] : [kept, ...bought(pinnedPath(edges[edge]))];
}

/** The path that the edge's link may not leave, if there is one. */
export function pinnedPath({ existing }: Edge): readonly number[] | null {
  return existing && existing.policy !== 'MAY_RETIRE' ? existing.path : null;
}

export function reaches({ reachKm }: Technology, km: number): boolean {
  return isWithinKm(km, reachKm);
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

/** Whether `rival` can always take the place of `technology`. Of equals, the first wins. */
export function dominates({ technologies }: Buildable, rival: number, technology: number): boolean {
  const isAsGood = (left: Technology, right: Technology): boolean =>
    left.capacityMbps >= right.capacityMbps &&
    left.costPerKm <= right.costPerKm &&
    left.fixedCost <= right.fixedCost &&
    left.reachKm >= right.reachKm;
  const [left, right] = [technologies[rival], technologies[technology]];
  return isAsGood(left, right) && (rival < technology || !isAsGood(right, left));
}

/** The figures of a given link, whether or not the rules allow it. */
export function linkOf(problem: Problem, planned: PlannedLink): Link {
  const { edge, technology, path } = planned;
  const { a, b } = problem.edges[edge];
  const { capacityMbps } = problem.technologies[technology];
  const cost = linkCost(problem, planned);
  return { edge, technology, path, a, b, km: pathKm(problem, path), capacityMbps, cost };
}
