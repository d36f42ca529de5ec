import type { TunnelPath, Tunnels } from '../../core/plan.js';
import type { TunnelSearch } from './tunnelSearch.js';

/** Demands that may find no path before the rest are left unrouted without a search. */
const MOST_MISSES = 50;

/**
 * Keeps each nominal path that still has room, and gives the other demands their shortest path with
 * room. This settles most scenarios, and moves few tunnels.
 * @param search Its loads have entered the scenario.
 * @param pinned Paths that are taken before all others. They fit together.
 */
export function repairRouting(
  search: TunnelSearch,
  nominal: Tunnels,
  pinned: ReadonlyMap<number, TunnelPath> = new Map(),
): { tunnels: Tunnels; unrouted: number[] } {
  const { loads } = search;
  const tunnels = nominal.map((_, demand) => pinned.get(demand) ?? null);
  const place = (demand: number, path: TunnelPath | null): boolean => {
    if (!path || !loads.addIfFits(demand, path)) return false;
    tunnels[demand] = path;
    return true;
  };
  loads.carry(tunnels);
  const demands = loads.traffic.required().filter((demand) => !tunnels[demand]);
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
