/** A search looks only for routings that fit. This makes one that an operator would configure. */
import { LinkLoads } from '../core/linkLoads.js';
import { linkOf } from '../core/linkOptions.js';
import { routingOf, type Plan, type Routing, type TunnelPath, type Tunnels } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import { withNecessaryMoves } from './necessaryMoves.js';
import { repairRouting } from '../routing/tunnels/repairRouting.js';
import { shortenTunnels } from './shortenTunnels.js';
import { TunnelSearch } from '../routing/tunnels/tunnelSearch.js';

/** Repairs of one failure, each with more of the plan's own paths, before all of those are taken. */
const MOST_REPAIRS = 3;

/** Short nominal tunnels, which move in a failure only where they must. */
export function tidyRouting(problem: Problem, plan: Pick<Plan, 'links' | 'routing'>): Routing {
  const loads = new LinkLoads(
    problem,
    plan.links.map((link) => linkOf(problem, link)),
  );
  const search = new TunnelSearch(loads);
  const { nominal: given, rerouted } = plan.routing;
  loads.enter(problem.scenarios[0]);
  const nominal = shortenTunnels(search, given);
  const isChanged = nominal.some((path, demand) => path !== given[demand]);
  return routingOf(problem.scenarios, (scenario, at) => {
    if (at === 0) return nominal;
    loads.enter(scenario);
    const planned = given.map((path, demand) =>
      loads.traffic.isExcused[demand] ? null : (rerouted[at].get(demand) ?? path),
    );
    const tunnels = isChanged ? repaired(search, nominal, planned) : planned;
    return withNecessaryMoves(loads, nominal, tunnels);
  });
}

/** A demand for which a repair finds no room takes its planned path in the next: those fit together. */
function repaired(search: TunnelSearch, nominal: Tunnels, planned: Tunnels): Tunnels {
  const pinned = new Map<number, TunnelPath>();
  for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
    const { tunnels, unrouted } = repairRouting(search, nominal, pinned);
    if (unrouted.length === 0) return tunnels;
    for (const demand of unrouted) pinned.set(demand, planned[demand]!);
  }
  return planned;
}
