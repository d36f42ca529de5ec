import type { TunnelPath, Tunnels } from '../core/plan.js';
import type { RoutedTunnels } from '../routing/tunnels/routeScenario.js';
import type { LiveNetwork } from './liveNetwork.js';

/** Demands that may find no path before the rest are left unrouted without a search. */
const MOST_MISSES = 50;

/**
 * Keeps each nominal path that still has room, and gives the other demands their shortest path with
 * room. This settles most scenarios, and moves few tunnels.
 */
export function repairRouting(live: LiveNetwork, nominal: Tunnels): RoutedTunnels {
  const { loads, demands } = live;
  const tunnels = nominal.map((): TunnelPath | null => null);
  const place = (demand: number, path: TunnelPath | null): boolean => {
    if (!path || !loads.addIfFits(demand, path)) return false;
    tunnels[demand] = path;
    return true;
  };
  loads.carry([]);
  const displaced = demands.filter((demand) => nominal[demand] && !place(demand, nominal[demand]));
  const neverPlaced = demands.filter((demand) => !nominal[demand]);
  const unrouted: number[] = [];
  for (const demand of [...displaced, ...neverPlaced]) {
    const isPlaced =
      unrouted.length < MOST_MISSES &&
      (place(demand, live.shortestPath(demand, live.edgeKm)) ||
        place(demand, live.shortestPath(demand, loads.kmWithRoomFor(demand))));
    if (!isPlaced) unrouted.push(demand);
  }
  return { tunnels, unrouted };
}
