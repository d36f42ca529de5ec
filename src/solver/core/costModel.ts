/** The objective and the capacity rule of a `Problem`. The verifier has its own, on purpose. */
import type { Curve, PlannedLink, Problem } from './problem.js';

/** A load fits if it passes the limit by no more than this. The verifier allows 1e-6. */
export const LOAD_TOLERANCE_MBPS = 1e-7;

export function pathKm({ spans }: Problem, path: readonly number[]): number {
  return path.reduce((km, span) => km + spans[span].km, 0);
}

export function samePath(left: readonly number[], right: readonly number[]): boolean {
  return left.length === right.length && left.every((hop, at) => hop === right[at]);
}

export function isKeptAsBuilt({ edges }: Problem, link: PlannedLink): boolean {
  const { existing } = edges[link.edge];
  return existing?.technology === link.technology && samePath(existing.path, link.path);
}

export function linkCost(problem: Problem, link: PlannedLink): number {
  if (isKeptAsBuilt(problem, link)) return 0;
  const { costPerKm, fixedCost } = problem.technologies[link.technology];
  return fixedCost + costPerKm * pathKm(problem, link.path);
}

export function planCost(problem: Problem, links: readonly PlannedLink[]): number {
  const routers = new Set(
    links.flatMap(({ edge }) => [problem.edges[edge].a, problem.edges[edge].b]),
  );
  let cost = problem.baseCost;
  for (const link of links) cost += linkCost(problem, link);
  for (const node of routers) cost += problem.nodes[node].routerCost;
  return cost;
}

/** z_Q: the capacity that `soldMbps` of summed excess traffic needs. */
export function neededMbps(curve: Curve, soldMbps: number): number {
  if (soldMbps <= 0) return 0;
  const { soldMbps: sold, neededMbps: needed } = curve;
  let end = 1;
  while (end < sold.length - 1 && sold[end] < soldMbps) end++;
  const slope = (needed[end] - needed[end - 1]) / (sold[end] - sold[end - 1]);
  return needed[end - 1] + slope * (soldMbps - sold[end - 1]);
}

/**
 * The least z_Q(x) / x over 0 < x <= `soldMbps`. However that much excess is spread over links, it
 * needs at least this ratio of itself. The ratio is monotone along each segment.
 */
export function leastExcessRatio(curve: Curve, soldMbps: number): number {
  if (soldMbps <= 0) return 0;
  let least = neededMbps(curve, soldMbps) / soldMbps;
  for (let at = 1; at < curve.soldMbps.length && curve.soldMbps[at] < soldMbps; at++) {
    least = Math.min(least, curve.neededMbps[at] / curve.soldMbps[at]);
  }
  return least;
}

/** Whether the bound proves the cost optimal. */
export function isProvenOptimal(cost: number, lowerBound: number): boolean {
  return cost - lowerBound <= Math.max(0.01, 1e-6 * cost);
}
