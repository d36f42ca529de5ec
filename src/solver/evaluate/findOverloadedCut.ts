/** Looks for a set of nodes whose live links cannot hold the traffic that leaves it. */
import { leastExcessRatio } from '../core/costModel.js';
import type { TunnelPath } from '../core/problem.js';
import { CutTraffic, type Side } from '../cuts/crossingTraffic.js';
import type { LiveNetwork } from './liveNetwork.js';

/** Unrouted demands around whose ends the search starts. */
const MOST_SEEDS = 12;
/** Above what the verifier allows each link, so that rounding proves nothing. */
const MARGIN_MBPS = 1e-5;

export interface OverloadedCut {
  readonly side: Side;
  readonly edges: readonly number[];
  /** The capacity that the crossing traffic needs, ceiling included. */
  readonly neededMbps: number;
  readonly capacityMbps: number;
}

export function findOverloadedCut(
  live: LiveNetwork,
  paths: readonly (TunnelPath | null)[],
  unrouted: readonly number[],
): OverloadedCut | undefined {
  const loads = live.loadsOf(paths);
  const strain = strainBetweenNodes(live);
  for (const demand of unrouted.slice(0, MOST_SEEDS)) {
    const { a, b } = live.problem.demands[demand];
    const open = live.openTo(demand, loads);
    for (const end of [a, b]) {
      const alone = Uint8Array.from(strain, (_, node) => Number(node === end));
      for (const side of [alone, live.reachableFrom(end, open)]) {
        const cut = measure(live, side) ?? measure(live, tighten(strain, side, [a, b]));
        if (cut) return cut;
      }
    }
  }
  return undefined;
}

/** For each pair of nodes, their traffic less the capacity that joins them directly. */
function strainBetweenNodes({
  problem,
  scenario,
  links,
  edgeKm,
  demands,
}: LiveNetwork): Float64Array[] {
  const strain = problem.nodes.map(() => new Float64Array(problem.nodes.length));
  const add = ({ a, b }: { a: number; b: number }, mbps: number): void => {
    strain[a][b] = strain[b][a] += mbps;
  };
  const soldMbps = problem.demands.reduce((sum, { excessMbps }) => sum + excessMbps, 0);
  const ratio =
    scenario.excessShare * leastExcessRatio(problem.curve, scenario.excessShare * soldMbps);
  for (const demand of demands.map((at) => problem.demands[at])) {
    add(demand, demand.committedMbps + ratio * demand.excessMbps);
  }
  for (const { edge, technology } of links) {
    if (edgeKm[edge] === Infinity) continue;
    add(problem.edges[edge], -scenario.ceiling * problem.technologies[technology].capacityMbps);
  }
  return strain;
}

/** Moves single nodes across the cut for as long as that raises its strain. */
function tighten(strain: readonly Float64Array[], start: Side, pinned: readonly number[]): Side {
  const side = start.slice();
  for (let improved = true, round = 0; improved && round < side.length; round++) {
    improved = false;
    for (const [node, row] of strain.entries()) {
      const gain = row.reduce(
        (sum, mbps, other) => sum + (side[other] === side[node] ? mbps : -mbps),
        0,
      );
      if (gain <= MARGIN_MBPS || pinned.includes(node)) continue;
      side[node] ^= 1;
      improved = true;
    }
  }
  return side;
}

function measure(
  { problem, scenario, links, edgeKm }: LiveNetwork,
  side: Side,
): OverloadedCut | undefined {
  const neededMbps = new CutTraffic(problem, side).neededMbps(scenario) ?? 0;
  const crossing = links.filter(({ edge }) => {
    const { a, b } = problem.edges[edge];
    return edgeKm[edge] < Infinity && side[a] !== side[b];
  });
  const capacityMbps = crossing.reduce(
    (sum, { technology }) => sum + problem.technologies[technology].capacityMbps,
    0,
  );
  const margin = (MARGIN_MBPS * crossing.length) / scenario.ceiling + 1e-12 * capacityMbps;
  if (neededMbps <= capacityMbps + margin) return undefined;
  return { side, edges: crossing.map(({ edge }) => edge), neededMbps, capacityMbps };
}
