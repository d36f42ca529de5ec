import { samePath } from '../core/fibre.js';
import type { LinkLoads } from '../core/linkLoads.js';
import type { TunnelPath, Tunnels } from '../core/plan.js';
import { completeRouting } from '../routing/tunnels/repairRouting.js';
import type { RoutedTunnels } from '../routing/tunnels/routeScenario.js';
import type { TunnelSearch } from '../routing/tunnels/tunnelSearch.js';

/**
 * The tunnels of the nominal state, which most of a failure's tunnels keep. Each method works in
 * the scenario that the loads have entered.
 */
export class NominalTunnels {
  private readonly loads: LinkLoads;
  /** For each demand. */
  private readonly arcs: readonly (readonly number[])[];
  /** For each edge, the demands that ride it. */
  private readonly riders: number[][];

  /**
   * @param search Its loads have entered the nominal state.
   * @param paths None is too long.
   */
  constructor(
    private readonly search: TunnelSearch,
    readonly paths: Tunnels,
  ) {
    this.loads = search.loads;
    this.arcs = paths.map((path, demand) => (path ? this.loads.arcsOf(demand, path) : []));
    this.riders = this.loads.problem.edges.map(() => []);
    paths.forEach((path, demand) => path?.forEach((edge) => this.riders[edge].push(demand)));
  }

  /** Makes these tunnels the whole load. */
  carry(tunnels: Tunnels): void {
    const { loads, paths, arcs } = this;
    loads.carry([]);
    tunnels.forEach((path, demand) => {
      if (path === paths[demand]) loads.shift(demand, 1, arcs[demand], 0, arcs[demand].length);
      else if (path) loads.add(demand, path);
    });
  }

  /**
   * What `repairRouting` gives, but it tests only the tunnels on links that are dead or too full.
   * @param pinned Paths that are taken before all others. They fit together.
   */
  repair(pinned: ReadonlyMap<number, TunnelPath> = new Map()): RoutedTunnels {
    const { loads, search, paths } = this;
    const tunnels = this.survivors();
    for (const [demand, path] of pinned) tunnels[demand] = path;
    this.carry(tunnels);
    for (const demand of this.ridersOf(
      (edge) => loads.loadOn(edge) > loads.graph.limitMbps[edge],
    )) {
      if (!tunnels[demand] || pinned.has(demand)) continue;
      loads.remove(demand, tunnels[demand]);
      tunnels[demand] = null;
    }
    return completeRouting(search, paths, tunnels);
  }

  /**
   * A failure's tunnels, after every one that could return alone to its nominal path has done so.
   * One that returns may make room for another.
   */
  withNecessaryMoves(tunnels: Tunnels): Tunnels {
    const { loads, paths: nominal } = this;
    const couldReturn = new Set<number>();
    tunnels.forEach((path, demand) => {
      const home = nominal[demand];
      if (!path || !home || path === home || samePath(path, home)) return;
      if (home.every((edge) => loads.graph.isLive(edge))) couldReturn.add(demand);
    });
    if (couldReturn.size === 0) return tunnels;
    const paths = [...tunnels];
    this.carry(paths);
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

  /** The paths of the demands that are asked, where they have lost no link and no end. */
  private survivors(): (TunnelPath | null)[] {
    const { loads } = this;
    const tunnels = this.paths.map((path, demand) =>
      path && !loads.traffic.isExcused[demand] && loads.keepsEnds(demand, path) ? path : null,
    );
    for (const demand of this.ridersOf((edge) => !loads.graph.isLive(edge))) tunnels[demand] = null;
    return tunnels;
  }

  private ridersOf(isChosen: (edge: number) => boolean): number[] {
    const links = this.loads.graph.links.filter(({ edge }) => isChosen(edge));
    return links.flatMap(({ edge }) => this.riders[edge]);
  }
}
