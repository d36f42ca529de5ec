/** A search looks only for routings that fit. This makes one that an operator would configure. */
import { LinkLoads } from '../core/linkLoads.js';
import { linkOf } from '../core/linkOptions.js';
import {
  routingOf,
  type Link,
  type Plan,
  type Routing,
  type TunnelPath,
  type Tunnels,
} from '../core/plan.js';
import type { Problem, Scenario } from '../core/problem.js';
import { TunnelSearch } from '../routing/tunnels/tunnelSearch.js';
import { NominalTunnels } from './nominalTunnels.js';
import { shortenTunnels } from './shortenTunnels.js';
import { stateKey } from './stateKey.js';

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
  const nominal = new NominalTunnels(search, shortenTunnels(search, given));
  const isChanged = nominal.paths.some((path, demand) => path !== given[demand]);
  const tidy = (scenario: Scenario, at: number): Tunnels => {
    loads.enter(scenario);
    const { isExcused } = loads.traffic;
    const planned = given.map((path, demand) => (isExcused[demand] ? null : path));
    for (const [demand, path] of rerouted[at]) planned[demand] &&= path;
    return nominal.withNecessaryMoves(isChanged ? repaired(nominal, planned) : planned);
  };
  // The cuts of one chain's spans are alike in all that matters here, and are tidied once.
  const firstAlike = firstOfEachKind(problem, loads.graph.links, rerouted);
  const routing = routingOf(problem.scenarios, (scenario, at) =>
    at === 0 ? nominal.paths : firstAlike[at] === at ? tidy(scenario, at) : [],
  );
  return { ...routing, rerouted: firstAlike.map((first) => routing.rerouted[first]) };
}

/** For each failure, the first that kills the same links, asks the same, and has the same plan. */
function firstOfEachKind(
  { scenarios }: Problem,
  links: readonly Link[],
  rerouted: Routing['rerouted'],
): number[] {
  const firsts = new Map<string, number>();
  return scenarios.map((scenario, at) => {
    if (at === 0) return at;
    const key = stateKey(scenario, links);
    const first = firsts.get(key) ?? at;
    firsts.set(key, first);
    return rerouted[first] === rerouted[at] ? first : at;
  });
}

/** A demand for which a repair finds no room takes its planned path in the next: those fit together. */
function repaired(nominal: NominalTunnels, planned: Tunnels): Tunnels {
  const pinned = new Map<number, TunnelPath>();
  for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
    const { tunnels, unrouted } = nominal.repair(pinned);
    if (unrouted.length === 0) return tunnels;
    for (const demand of unrouted) pinned.set(demand, planned[demand]!);
  }
  return planned;
}
