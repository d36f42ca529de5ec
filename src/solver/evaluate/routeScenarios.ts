import type { EvaluatedScenario } from '../../model/design/evaluation.js';
import type { Compiled } from '../compile/compiled.js';
import { linkOf } from '../core/linkOptions.js';
import { routingOf, type PlannedLink, type Routing, type Tunnels } from '../core/plan.js';
import { routeScenario } from '../routing/tunnels/routeScenario.js';
import { explainUnrouted, type ExplainedRouting } from './explainUnrouted.js';
import { LiveNetwork } from './liveNetwork.js';
import { repairRouting } from './repairRouting.js';

interface RoutedScenario {
  readonly key: string;
  readonly summary: EvaluatedScenario;
  /** For each edge. */
  readonly loadsMbps: Float64Array;
}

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
  planned: readonly PlannedLink[],
): { scenarios: RoutedScenario[]; routing: Routing } {
  const { problem, names } = compiled;
  const links = planned.map((link) => linkOf(problem, link));
  const live = new LiveNetwork(problem, links);
  const scenarios: RoutedScenario[] = [];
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
    scenarios.push({
      key: names.scenarios[at],
      summary: summarise(compiled, at, live, explained),
      loadsMbps: Float64Array.from(problem.edges, (_, edge) => live.loads.loadOn(edge)),
    });
    return explained.tunnels;
  });
  return { scenarios, routing };
}

function summarise(
  { names, failures, tunnels, lostTunnels }: Compiled,
  scenario: number,
  { links, loads }: LiveNetwork,
  { verdict, unrouted, reasons }: ExplainedRouting,
): EvaluatedScenario {
  const { key, deadSpans, deadStations } = failures[scenario];
  const rows = unrouted
    .map((demand) => names.demands[demand])
    .filter(({ kind }) => kind === 'traffic');
  return {
    key,
    verdict,
    deadSpans,
    deadStations,
    deadLinks: links.flatMap(({ edge }) => (loads.graph.isLive(edge) ? [] : names.edges[edge])),
    unrouted: [...new Set(rows.map(({ key }) => key))],
    lost: [...new Set(lostTunnels[scenario].map((tunnel) => tunnels[tunnel].traffic))],
    reasons,
  };
}
