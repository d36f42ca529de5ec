import type { TunnelPath } from '../problem.js';
import type { LiveNetwork } from './liveNetwork.js';

/**
 * Keeps each nominal path that still has room, and gives the other demands their shortest path with
 * room. Null if one finds none. This settles most scenarios, and moves few tunnels.
 */
export function repairRouting(
  live: LiveNetwork,
  nominal: readonly (TunnelPath | null)[],
): (TunnelPath | null)[] | null {
  const paths = live.problem.demands.map((): TunnelPath | null => null);
  const loads = live.loadsOf([]);
  const place = (demand: number, path: TunnelPath): void => {
    loads.add(demand, path);
    paths[demand] = path;
  };
  for (const demand of live.demands) {
    const path = nominal[demand];
    if (path && loads.hasRoom(demand, path)) place(demand, path);
  }
  for (const demand of live.demands) {
    if (paths[demand]) continue;
    let path = live.shortestPath(demand, live.edgeKm);
    if (path && !loads.hasRoom(demand, path)) {
      path = live.shortestPath(demand, live.openTo(demand, loads));
    }
    if (!path || !live.isShortEnough(demand, path)) return null;
    place(demand, path);
  }
  return paths;
}
