import type { EvaluatedScenario } from '../../model/design/evaluation.js';
import type { Compiled } from '../compile/compiled.js';
import { samePath } from '../core/costModel.js';
import type { PlannedLink, Routing, TunnelPath } from '../core/problem.js';
import { ScenarioJudge, type Judgement } from './explainUnrouted.js';
import { LiveNetwork } from './liveNetwork.js';

export interface RoutedScenario {
  readonly key: string;
  readonly summary: EvaluatedScenario;
  /** For each edge. */
  readonly loadsMbps: Float64Array;
}

/** Judges every scenario of the problem. The routing is complete only if all of them fit. */
export function routeScenarios(
  compiled: Compiled,
  links: readonly PlannedLink[],
): { scenarios: RoutedScenario[]; routing: Routing } {
  const { problem, names } = compiled;
  const rerouted: Map<number, TunnelPath>[] = [];
  const judge = new ScenarioJudge(names);
  let nominal: Judgement['paths'] | null = null;
  const scenarios = problem.scenarios.map((scenario, at) => {
    const live = new LiveNetwork(problem, links, scenario);
    const judgement = judge.judge(live);
    nominal ??= judgement.paths;
    rerouted.push(differences(nominal, judgement.paths));
    const loads = live.loadsOf(judgement.paths);
    return {
      key: names.scenarios[at],
      summary: summarise(compiled, at, live, judgement),
      loadsMbps: Float64Array.from(problem.edges, (_, edge) => loads.loadOn(edge)),
    };
  });
  const nominalPaths = problem.demands.map((_, demand) => nominal?.[demand] ?? []);
  return { scenarios, routing: { nominal: nominalPaths, rerouted } };
}

function differences(
  nominal: Judgement['paths'],
  paths: Judgement['paths'],
): Map<number, TunnelPath> {
  const moved = new Map<number, TunnelPath>();
  paths.forEach((path, demand) => {
    if (path && !samePath(path, nominal[demand] ?? [])) moved.set(demand, path);
  });
  return moved;
}

function summarise(
  { names, failures, tunnels, lostTunnels }: Compiled,
  scenario: number,
  { links, edgeKm }: LiveNetwork,
  { verdict, unrouted, reasons }: Judgement,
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
    deadLinks: links
      .filter(({ edge }) => edgeKm[edge] === Infinity)
      .map(({ edge }) => names.edges[edge]),
    unrouted: [...new Set(rows.map(({ key }) => key))],
    lost: [...new Set(lostTunnels[scenario].map((tunnel) => tunnels[tunnel].traffic))],
    reasons,
  };
}
