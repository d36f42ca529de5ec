import type { TunnelPath } from '../core/problem.js';
import type { ScenarioRouting } from '../routing/tunnels/routeScenario.js';
import type { LiveNetwork } from './liveNetwork.js';

/** Demands that may find no path before the rest are left unrouted without a search. */
const MOST_MISSES = 50;

/**
 * Keeps each nominal path that still has room, and gives the other demands their shortest path with
 * room. This settles most scenarios, and moves few tunnels.
 */
export function repairRouting(
  live: LiveNetwork,
  nominal: readonly (TunnelPath | null)[],
): ScenarioRouting {
  const paths = live.problem.demands.map((): TunnelPath | null => null);
  const loads = live.loadsOf([]);
  const place = (demand: number, path: TunnelPath | null): boolean => {
    if (!path || !loads.hasRoom(demand, path) || !live.isShortEnough(demand, path)) return false;
    loads.add(demand, path);
    paths[demand] = path;
    return true;
  };
  const displaced = live.demands.filter(
    (demand) => nominal[demand] && !place(demand, nominal[demand]),
  );
  const neverPlaced = live.demands.filter((demand) => !nominal[demand]);
  const unrouted: number[] = [];
  for (const demand of [...displaced, ...neverPlaced]) {
    const isPlaced =
      unrouted.length < MOST_MISSES &&
      (place(demand, live.shortestPath(demand, live.edgeKm)) ||
        place(demand, live.shortestPath(demand, live.openTo(demand, loads))));
    if (!isPlaced) unrouted.push(demand);
  }
  return { paths, unrouted };
}
