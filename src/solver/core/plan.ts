import type { Ends } from '../../model/graph/graph.js';
import { samePath } from './fibre.js';

export interface PlannedLink {
  readonly edge: number;
  readonly technology: number;
  readonly members: number;
  /** Spans in order from the edge's `a` to its `b`. */
  readonly path: readonly number[];
  /** Only under IGP routing. */
  readonly metric?: number;
}

/** A link with its figures worked out. */
export interface Link extends PlannedLink, Ends {
  readonly km: number;
  /** Of all its members, in each direction. */
  readonly capacityMbps: number;
  /** What it adds to the objective, routers and their equipment aside. */
  readonly cost: number;
}

/** Edges in order from one of a demand's starts to one of its targets. */
export type TunnelPath = readonly number[];

/** One scenario's tunnels, by demand. Null for one that is excused or unrouted. */
export type Tunnels = readonly (TunnelPath | null)[];

export interface Routing {
  /** For each demand. Empty for one that has no tunnel. */
  readonly nominal: readonly TunnelPath[];
  /** For each scenario, the demands that leave their nominal path, excused ones aside. */
  readonly rerouted: readonly ReadonlyMap<number, TunnelPath>[];
}

/** Under IGP routing, where the links' metrics say it all. */
export const NO_TUNNELS: Routing = { nominal: [], rerouted: [] };

/** A finished solution. Mutable search state is another type. */
export interface Plan {
  /** The objective: see `newCost`. */
  readonly cost: number;
  readonly links: readonly PlannedLink[];
  readonly routing: Routing;
}

/** Only what decides the link, so that it can be stored or sent to another thread. */
export function plannedLink({ edge, technology, members, path, metric }: PlannedLink): PlannedLink {
  const link = { edge, technology, members, path };
  return metric === undefined ? link : { ...link, metric };
}

/**
 * Which tunnels moved in each scenario, from the nominal state on.
 * @param tunnelsIn Called once for each, in order: a large network's tunnels need not all be held.
 */
export function routingOf<Item>(
  scenarios: readonly Item[],
  tunnelsIn: (scenario: Item, index: number) => Tunnels,
): Routing {
  let nominal: TunnelPath[] = [];
  const rerouted = scenarios.map((scenario, index) => {
    const tunnels = tunnelsIn(scenario, index);
    if (index === 0) nominal = tunnels.map((path) => path ?? []);
    const moved = new Map<number, TunnelPath>();
    tunnels.forEach((path, demand) => {
      if (!path || path === nominal[demand] || samePath(path, nominal[demand])) return;
      moved.set(demand, path);
    });
    return moved;
  });
  return { nominal, rerouted };
}
