import { samePath } from '../core/fibre.js';
import type { LinkLoads } from '../core/linkLoads.js';
import type { Tunnels } from '../core/plan.js';

/**
 * A failure's tunnels, after every one that could return alone to its nominal path has done so. One
 * that returns may make room for another.
 * @param loads They have entered the scenario.
 */
export function withNecessaryMoves(loads: LinkLoads, nominal: Tunnels, tunnels: Tunnels): Tunnels {
  const couldReturn = new Set<number>();
  tunnels.forEach((path, demand) => {
    const home = nominal[demand];
    if (!path || !home || path === home || samePath(path, home)) return;
    if (home.every((edge) => loads.graph.isLive(edge))) couldReturn.add(demand);
  });
  if (couldReturn.size === 0) return tunnels;
  const paths = [...tunnels];
  loads.carry(paths);
  for (let before = Infinity; couldReturn.size < before;) {
    before = couldReturn.size;
    for (const demand of couldReturn) {
      loads.remove(demand, paths[demand]!);
      if (loads.addIfFits(demand, nominal[demand]!)) {
        paths[demand] = nominal[demand];
        couldReturn.delete(demand);
      } else {
        loads.add(demand, paths[demand]!);
      }
    }
  }
  return paths;
}
