import type { Compiled } from '../compile/compiled.js';
import { routingOf, type Link, type Routing, type Tunnels } from '../core/plan.js';
import { routeScenario } from '../routing/tunnels/routeScenario.js';
import { explainUnrouted } from './explainUnrouted.js';
import { LiveNetwork } from './liveNetwork.js';
import { repairRouting } from './repairRouting.js';
import { summariseScenario, type SummarisedScenario } from './summariseScenario.js';

/**
 * Demands that the negotiating router may route in vain, over all scenarios. A large network that
 * fails everywhere would otherwise keep it busy for many minutes.
 */
const PATIENCE = 20_000;

/**
 * Routes the nominal state, and then repairs its routing for each failure. The routing is complete
 * only if all of them fit.
 */
export function routeScenarios(
  compiled: Compiled,
  links: readonly Link[],
): { scenarios: SummarisedScenario[]; routing: Routing } {
  const { problem, names } = compiled;
  const live = new LiveNetwork(problem, links);
  const scenarios: SummarisedScenario[] = [];
  let nominal: Tunnels | null = null;
  let patience = PATIENCE;
  const routing = routingOf(problem.scenarios, (scenario, at) => {
    live.enter(scenario);
    let routed = nominal && repairRouting(live, nominal);
    if (!routed || (routed.unrouted.length > 0 && patience > 0)) {
      routed = routeScenario(problem, links, scenario);
      if (routed.unrouted.length > 0) patience -= live.demands.length;
    }
    const explained = explainUnrouted(live, names, routed);
    nominal ??= explained.tunnels;
    live.loads.carry(explained.tunnels);
    scenarios.push(summariseScenario(compiled, at, live.loads, explained));
    return explained.tunnels;
  });
  return { scenarios, routing };
}
