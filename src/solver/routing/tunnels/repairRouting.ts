import type { TunnelPath, Tunnels } from '../../core/plan.js';
import type { RoutedTunnels } from './routeScenario.js';
import type { TunnelSearch } from './tunnelSearch.js';

/** Demands that may find no path before the rest are left unrouted without a search. */
const MOST_MISSES = 50;

/**
 * Keeps each nominal path that still has room, and gives the other demands their shortest path with
 * room. This settles most scenarios, and moves few tunnels.
 * @param search Its loads have entered the scenario.
 */
export function repairRouting(search: TunnelSearch, nominal: Tunnels): RoutedTunnels {
  search.loads.carry([]);
  const none = nominal.map(() => null);
  return completeRouting(search, nominal, none);
}

/** The same for the demands that have none of these tunnels yet, which the loads carry. It fills them in. */
export function completeRouting(
  search: TunnelSearch,
  nominal: Tunnels,
  tunnels: (TunnelPath | null)[],
): RoutedTunnels {
  const { loads } = search;
  const { largestFirst, isExcused } = loads.traffic;
  const place = (demand: number, path: TunnelPath | null): boolean => {
    if (!path || !loads.addIfFits(demand, path)) return false;
    tunnels[demand] = path;
    return true;
  };
  const demands: number[] = [];
  for (const demand of largestFirst)
    if (!tunnels[demand] && !isExcused[demand]) demands.push(demand);
  const displaced = demands.filter((demand) => nominal[demand] && !place(demand, nominal[demand]));
  const neverPlaced = demands.filter((demand) => !nominal[demand]);
  const unrouted: number[] = [];
  for (const demand of [...displaced, ...neverPlaced]) {
    const isPlaced =
      unrouted.length < MOST_MISSES && place(demand, search.shortestWithRoom(demand));
    if (!isPlaced) unrouted.push(demand);
  }
  return { tunnels, unrouted: unrouted.sort((left, right) => left - right) };
}
