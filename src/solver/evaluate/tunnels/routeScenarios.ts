import { endsTaken } from '../../compile/tunnelEnds.js';
import { routingOf, type Tunnels } from '../../core/plan.js';
import { NominalTunnels } from '../../publish/nominalTunnels.js';
import { shortenTunnels } from '../../publish/shortenTunnels.js';
import { knownTunnels, type KnownRouting } from './knownRouting.js';
import { LiveNetwork } from './liveNetwork.js';
import { ScenarioRouter, type Nominal } from './scenarioRouter.js';
import { dualHomedLoads, wholeUse } from '../dualHomedLoads.js';
import type { RoutedTrial } from '../simulation.js';
import { summariseScenario, type SummarisedScenario } from '../summariseScenario.js';
import type { Trial } from '../trial.js';

/**
 * Routes the nominal state, and then each failure from it. The routing is complete only if all of
 * them fit. Publishing then leaves it as it is, so the loads are those of the document.
 */
export function routeScenarios(trial: Trial, known?: KnownRouting, traced?: string): RoutedTrial {
  const { compiled, links } = trial;
  const live = new LiveNetwork(compiled.problem, links);
  const router = new ScenarioRouter(trial, live, known && knownTunnels(compiled, known));
  const scenarios: SummarisedScenario[] = [];
  let nominal: Nominal | null = null;
  let tracedTunnels: Tunnels = [];
  const routing = routingOf(compiled.problem.scenarios, (scenario, at) => {
    live.enter(scenario);
    let routed = router.route(at, nominal);
    if (routed.verdict === 'FITS') {
      const tunnels = nominal
        ? nominal.placed.withNecessaryMoves(routed.tunnels)
        : shortenTunnels(live.search, routed.tunnels);
      routed = { ...routed, tunnels, spread: tunnels };
    }
    nominal ??= { ...routed, placed: new NominalTunnels(live.search, routed.tunnels) };
    nominal.placed.carry(routed.spread);
    const accessLoads = dualHomedLoads(compiled, at, (tunnel) => {
      const path = routed.spread[compiled.tunnels[tunnel].demand!];
      const { a, b } = endsTaken(compiled, at, tunnel, path);
      return path || a === b ? wholeUse(a, b) : [];
    });
    scenarios.push({ ...summariseScenario(trial, at, live.loads, routed), accessLoads });
    if (compiled.names.scenarios[at] === traced) tracedTunnels = routed.spread;
    return routed.tunnels;
  });
  return { scenarios, routing, tracedTunnels };
}
