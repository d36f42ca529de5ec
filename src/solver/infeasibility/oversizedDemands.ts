import type { Finding } from '../../model/finding.js';
import { DisjointSets } from '../../model/graph/disjointSets.js';
import { busierLoadMbps } from '../core/excessCurve.js';
import { largestMbps } from '../core/linkOptions.js';
import type { DemandEnds } from '../core/problem.js';
import { provablyExceeds } from '../core/tolerances.js';
import { figure, reason, sentence } from './phrases.js';
import type { ProofContext } from './proofContext.js';

/** Tunnels that no link can hold, or no path of links between their ends. */
export function oversizedDemands(context: ProofContext): Finding[] {
  const { problem, say } = context;
  const { technologies, edges, routingPolicy } = problem;
  if (routingPolicy.splitsTraffic) return [];
  const sizes = tunnelSizes(context);
  const byFallingSize = [...sizes.keys()].sort(
    (left, right) => sizes.get(right)! - sizes.get(left)!,
  );
  const capacities = technologies.map(largestMbps);
  for (const { existing } of edges) {
    if (!existing) continue;
    const { technology, members } = existing;
    const builtMbps = members * technologies[technology].capacityMbps;
    capacities[technology] = Math.max(capacities[technology], builtMbps);
  }
  const mostMbps = Math.max(...capacities);
  const largest = capacities.indexOf(mostMbps);
  const isOversized = (demand: number): boolean => provablyExceeds(sizes.get(demand)!, mostMbps);
  const needs = ([first, ...rest]: number[]): string =>
    `${rest.length > 0 ? 'up to ' : ''}${figure(sizes.get(first)!)} Mbps`;

  const findings: Finding[] = [];
  const oversized = byFallingSize.filter(isOversized);
  if (oversized.length > 0) {
    const message = sentence`One tunnel of ${say.demands(oversized)} needs a link of ${needs(oversized)}, but the largest is ${figure(mostMbps)} Mbps, of ${say.technologies([largest])}. Add a larger technology, or set maxTunnelMbps to split large traffic.`;
    findings.push(reason('DEMAND_TOO_LARGE', message));
  }
  const others = byFallingSize.filter((demand) => !isOversized(demand));
  const { blocked, bottlenecks } = blockedDemands(context, others, sizes);
  if (blocked.length > 0) {
    const message = sentence`One tunnel of ${say.demands(blocked)} needs links of ${needs(blocked)}, but reach or an existing link keeps a link on every route smaller, as on ${say.edges(bottlenecks)}.`;
    findings.push(reason('DEMAND_TOO_LARGE', message));
  }
  context.blame([...oversized, ...blocked]);
  return findings;
}

/** The capacity that each demand needs when alone on a link, in its hardest scenario. */
function tunnelSizes(context: ProofContext): Map<number, number> {
  const { scenarios, demands, curve } = context.problem;
  const sizes = new Map<number, number>();
  const unmeasured = new Map<string, number[]>();
  for (const { ceiling, excessShare, excused } of scenarios) {
    const rule = `${ceiling} ${excessShare}`;
    const waiting = unmeasured.get(rule) ?? [...demands.keys()];
    const isExcused = new Set(waiting.length > 0 ? excused : []);
    for (const demand of waiting) {
      if (isExcused.has(demand) || context.isBlamed(demand)) continue;
      const size = busierLoadMbps(curve, demands[demand], excessShare) / ceiling;
      sizes.set(demand, Math.max(size, sizes.get(demand) ?? 0));
    }
    unmeasured.set(
      rule,
      waiting.filter((demand) => isExcused.has(demand)),
    );
  }
  return sizes;
}

/** Joins nodes by ever smaller edges: a demand fails if the edge that joins its ends is too small. */
function blockedDemands(
  { problem, limits }: ProofContext,
  byFallingSize: readonly number[],
  sizes: ReadonlyMap<number, number>,
): { blocked: number[]; bottlenecks: number[] } {
  const { edges, demands, nodes } = problem;
  const capacity = (edge: number): number => limits.intact[edge].capacityMbps;
  const joined = new DisjointSets(nodes.length);
  const isJoined = ({ a, b, otherA = a, otherB = b }: DemandEnds): boolean =>
    joined.together(a, b) ||
    joined.together(a, otherB) ||
    joined.together(otherA, b) ||
    joined.together(otherA, otherB);
  const blocked: number[] = [];
  const bottlenecks = new Set<number>();
  const largestFirst = [...edges.keys()]
    .filter((edge) => capacity(edge) > 0)
    .sort((left, right) => capacity(right) - capacity(left));
  let apart = byFallingSize.filter((demand) =>
    largestFirst.slice(-1).some((least) => provablyExceeds(sizes.get(demand)!, capacity(least))),
  );
  for (const edge of largestFirst) {
    if (!joined.join(edges[edge].a, edges[edge].b)) continue;
    apart = apart.filter((demand) => {
      if (!isJoined(demands[demand])) return true;
      if (provablyExceeds(sizes.get(demand)!, capacity(edge))) {
        blocked.push(demand);
        bottlenecks.add(edge);
      }
      return false;
    });
  }
  blocked.sort((left, right) => sizes.get(right)! - sizes.get(left)!);
  return { blocked, bottlenecks: [...bottlenecks] };
}
