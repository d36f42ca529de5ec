import type { TunnelPath, Tunnels } from '../core/plan.js';
import { SAME_KM } from '../core/tolerances.js';
import type { TunnelSearch } from '../routing/tunnels/tunnelSearch.js';

/**
 * Tunnels of which none could take a shorter path alone. All are on their shortest paths if those
 * fit together. A tunnel keeps its path unless it gains, so a second call changes nothing.
 * @param search Its loads have entered the scenario, and the tunnels fit it.
 */
export function shortenTunnels(search: TunnelSearch, tunnels: Tunnels): Tunnels {
  const { loads } = search;
  const paths = [...tunnels];
  const isDetour = (demand: number, path: TunnelPath | null): boolean =>
    path !== null && search.kmOf(path) > search.leastKm(demand) + SAME_KM;

  loads.carry(paths);
  // Largest first: where there is room for only some, most traffic gets the short way.
  const demands = loads.traffic.required();
  // One that leaves a link may make room for another.
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const demand of demands) {
      const path = paths[demand]!;
      if (!isDetour(demand, path)) continue;
      loads.remove(demand, path);
      const shorter = search.shortestWithRoom(demand, search.kmOf(path) - SAME_KM);
      paths[demand] = shorter ?? path;
      loads.add(demand, shorter ?? path);
      hasMoved ||= shorter !== null;
    }
  }

  // Tunnels that hold each other's places can only move together.
  loads.carry(paths.map((path, demand) => (isDetour(demand, path) ? null : path)));
  const shortest = [...paths];
  for (const demand of demands.filter((it) => isDetour(it, paths[it]))) {
    const path = search.shortestWithRoom(demand, search.leastKm(demand) + SAME_KM);
    if (!path) return paths;
    shortest[demand] = path;
    loads.add(demand, path);
  }
  return shortest;
}
