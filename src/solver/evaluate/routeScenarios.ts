import { routingOf, type Routing, type Tunnels } from '../core/plan.js';
import { withNecessaryMoves } from '../publish/necessaryMoves.js';
import { repairRouting } from '../publish/repairRouting.js';
import { shortenTunnels } from '../publish/shortenTunnels.js';
import { routeScenario, type RoutedTunnels } from '../routing/tunnels/routeScenario.js';
import { unpackTunnels } from '../routing/tunnels/tunnelSet.js';
import { explainUnrouted, type ExplainedRouting } from './explainUnrouted.js';
import { LiveNetwork } from './liveNetwork.js';
import { spreadOverload } from './spreadOverload.js';
import { summariseScenario, type SummarisedScenario } from './summariseScenario.js';
import type { Trial } from './trial.js';

/**
 * Demands that the negotiating router may route in vain, over all scenarios. A large network that
 * fails everywhere would otherwise keep it busy for many minutes.
 */
const PATIENCE = 20_000;
/** Arcs to look at in spreading overloads: the nominal state's, and all the failures' together. */
const NOMINAL_SPREADING = 3_000_000;
const FAILURE_SPREADING = 20_000_000;

/**
 * Routes the nominal state, and then repairs its routing for each failure. The routing is complete
 * only if all of them fit, and is then the one that a document shows.
 */
export function routeScenarios(trial: Trial): {
  scenarios: SummarisedScenario[];
  routing: Routing;
} {
  const { compiled, links } = trial;
  const { problem, names } = compiled;
  const live = new LiveNetwork(problem, links);
  const { loads, search } = live;
  const scenarios: SummarisedScenario[] = [];
  /** The nominal tunnels within the ceilings, and all of them if those are not all. */
  let nominal: Tunnels | null = null;
  let overloadedNominal: Tunnels | null = null;
  let patience = PATIENCE;
  let spreading = FAILURE_SPREADING;

  const routing = routingOf(problem.scenarios, (scenario, at) => {
    live.enter(scenario);
    let routed: RoutedTunnels | null = nominal && repairRouting(search, nominal);
    if (!routed || (routed.unrouted.length > 0 && patience > 0)) {
      routed = routeScenario(problem, links, scenario);
      if (routed.unrouted.length > 0) patience -= live.demands.length;
    }

    let shown = routed.tunnels;
    if (routed.unrouted.length > 0) {
      const before = search.scanned;
      const share = spreading / (problem.scenarios.length - at);
      const work = at === 0 ? NOMINAL_SPREADING : Math.min(share, NOMINAL_SPREADING);
      shown = spreadOverload(live, overloadedNominal ?? routed.tunnels, work);
      if (at > 0) spreading -= Math.min(work, search.scanned - before);
      if (live.peakOfLimit() <= 1) routed = withinLength(live, shown);
    }

    let explained = explainUnrouted(live, names, routed);
    if (explained.verdict === 'NO_ROUTING_FOUND') explained = grownRouting(trial, at) ?? explained;
    let { tunnels } = explained;
    if (explained.verdict === 'FITS') {
      tunnels = nominal
        ? withNecessaryMoves(loads, nominal, tunnels)
        : shortenTunnels(search, tunnels);
      shown = tunnels;
    } else if (at === 0) {
      overloadedNominal = shown;
    }
    nominal ??= tunnels;
    loads.carry(shown);
    scenarios.push(summariseScenario(compiled, at, loads, explained));
    return tunnels;
  });
  return { scenarios, routing };
}

/** Of tunnels that overload nothing, those that are short enough. */
function withinLength({ loads, demands }: LiveNetwork, all: Tunnels): RoutedTunnels {
  const tunnels = all.map((path, demand) =>
    path && loads.isShortEnough(demand, path) ? path : null,
  );
  const unrouted = demands.filter((demand) => !tunnels[demand]);
  return { tunnels, unrouted: unrouted.sort((left, right) => left - right) };
}

/** The routing behind the headroom, if it holds this traffic. With it, links fit at their headroom. */
function grownRouting(trial: Trial, scenario: number): ExplainedRouting | null {
  if (scenario < trial.firstShown) return null;
  const grown = trial.growthLimit()?.routings[scenario - trial.firstShown];
  if (!grown || grown.factor < trial.compiled.network.settings.growthFactor) return null;
  return { tunnels: unpackTunnels(grown.tunnels), unrouted: [], verdict: 'FITS', reasons: [] };
}
