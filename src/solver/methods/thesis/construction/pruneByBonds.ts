import { components } from '../../../../model/graph/connectivity.js';
import type { LinkOption } from '../../../core/candidatePath.js';
import { kills } from '../../../core/scenario.js';
import { CrossingTraffic } from '../../../cuts/crossingTraffic.js';
import { crosses, sideOf, type Side } from '../../../cuts/cut.js';
import type { ThesisContext } from './context.js';
import type { Solution } from './greedyCheck.js';

const BONDS_PER_NODE = 2;

/**
 * The thesis's G_E reduction (section 7.1.5). For one random bond after another, the dearest links
 * across it go all at once, and come back until the check passes again.
 */
export function pruneByBonds(context: ThesisContext, start: Solution): Solution {
  const { problem, meter, check } = context;
  let solution = start;
  for (let bond = 0; bond < BONDS_PER_NODE * problem.nodes.length && !meter.exhausted; bond++) {
    const surplus = surplusLinks(context, solution.links, randomBond(context));
    // The cheaper half comes back each time.
    for (let count = surplus.length; count > 0; count >>= 1) {
      const gone = new Set(surplus.slice(0, count));
      const links = solution.links.filter((link) => !gone.has(link));
      const pruned = check.routeAll(links, solution.tunnels);
      if (!pruned) continue;
      if (pruned.cost < solution.cost) context.onImproved(pruned.cost, 'CONSTRUCTING');
      solution = pruned;
      break;
    }
  }
  return solution;
}

/**
 * The nodes on one side of a minimal cut of the fibre. A region grows from a node, and the side is
 * one connected part of the rest. The thesis lists cycles of the dual graph, which needs planarity.
 */
function randomBond({ problem, random, fibreRouter, meter }: ThesisContext): Side {
  const { graph } = fibreRouter.fibre;
  meter.spend(5 + problem.spans.length / 5);
  const size = 1 + random.below(Math.ceil(problem.stationCount / 2));
  const region = new Set<number>();
  const frontier = [random.pick(problem.nodes).station];
  while (region.size < size && frontier.length > 0) {
    const [station] = frontier.splice(random.below(frontier.length), 1);
    if (region.has(station)) continue;
    region.add(station);
    for (const span of graph.edgesAt(station)) frontier.push(graph.otherEnd(span, station));
  }
  const part = components(
    graph,
    (span) => !region.has(problem.spans[span].a) && !region.has(problem.spans[span].b),
  );
  const chosen = part[random.pick(problem.nodes).station];
  return sideOf(problem.nodes.length, (node) => part[problem.nodes[node].station] === chosen);
}

/** Dearest first, the links that can go while the rest hold the cut's traffic in every scenario. */
function surplusLinks(
  { problem, meter }: ThesisContext,
  links: readonly LinkOption[],
  side: Side,
): LinkOption[] {
  const { scenarios } = problem;
  const across = links
    .filter((link) => crosses(side, link))
    .sort((left, right) => right.cost - left.cost);
  meter.spend(5 + problem.demands.length / 50 + (across.length * scenarios.length) / 10);
  const offered = across.map((link) =>
    scenarios.map((scenario) => (kills(scenario, link) ? 0 : link.capacityMbps)),
  );
  const traffic = new CrossingTraffic(problem).reset(side);
  const needed = scenarios.map((scenario) => traffic.capacityNeededMbps(scenario) ?? -Infinity);
  let capacity = scenarios.map((_, at) => offered.reduce((sum, offer) => sum + offer[at], 0));

  return across.filter((link, position) => {
    if (problem.edges[link.edge].forced || link.cost === 0) return false;
    const left = capacity.map((mbps, at) => mbps - offered[position][at]);
    if (left.some((mbps, at) => mbps <= needed[at])) return false;
    capacity = left;
    return true;
  });
}
