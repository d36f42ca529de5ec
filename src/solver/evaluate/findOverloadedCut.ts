import { otherEnd } from '../../model/graph/graph.js';
import { provablyExceeds } from '../core/tolerances.js';
import { CutFinder, type Bottleneck } from '../cuts/cutFinder.js';
import type { RoutedTunnels } from '../routing/tunnels/routeScenario.js';
import type { LiveNetwork } from './liveNetwork.js';

/** Unrouted demands from whose ends the search starts. */
const MOST_SEEDS = 12;

/** Looks for a set of nodes whose live links provably cannot hold the traffic that leaves it. */
export function findOverloadedCut(
  { problem, scenario, loads }: LiveNetwork,
  { tunnels, unrouted }: RoutedTunnels,
): Bottleneck | undefined {
  const finder = new CutFinder(loads);
  loads.carry(tunnels);
  for (const demand of unrouted.slice(0, MOST_SEEDS)) {
    const { a, b } = problem.demands[demand];
    // So one stage of the search is all that the demand could still reach.
    const congestionOn = (edge: number): number =>
      Math.min(loads.loadWith(2 * edge, demand), loads.loadWith(2 * edge + 1, demand)) /
      loads.graph.limitMbps[edge];
    for (const from of [a, b]) {
      const cut = finder.between(scenario, { a: from, b: otherEnd({ a, b }, from) }, congestionOn);
      if (provablyExceeds(cut.needMbps, cut.limitMbps, cut.links.length)) return cut;
    }
  }
  return undefined;
}
