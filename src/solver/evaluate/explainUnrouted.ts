/** Routes one scenario over given links, or says why that fails, with a proof where there is one. */
import type { Verdict } from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { listSome, quote, type Finding } from '../../model/finding.js';
import { components } from '../../model/graph/connectivity.js';
import { nameOf } from '../../model/inputs/kinds.js';
import type { InputRef } from '../../model/inputs/types.js';
import type { Names } from '../compile/compiled.js';
import type { TunnelPath } from '../core/problem.js';
import { routeScenario, type ScenarioRouting } from '../routing/tunnels/routeScenario.js';
import { findOverloadedCut, type OverloadedCut } from './findOverloadedCut.js';
import type { LiveNetwork } from './liveNetwork.js';
import { repairRouting } from './repairRouting.js';
import { searchAllRoutings } from './searchAllRoutings.js';

export interface Judgement {
  readonly verdict: Verdict;
  /** For each demand. Null if it is excused or unrouted. */
  readonly paths: readonly (TunnelPath | null)[];
  readonly unrouted: readonly number[];
  readonly reasons: readonly Finding[];
}

const OBSTACLES = {
  DISCONNECTED: 'no live links join the ends of',
  TUNNEL_TOO_LARGE: 'no path has links large enough, even when empty, for',
  TUNNEL_TOO_LONG: 'no path of large enough links is within the longest tunnel for',
};

/** By what the exhaustive search said. */
const UNEXPLAINED = {
  NONE: {
    verdict: 'DOES_NOT_FIT',
    code: 'NO_ROUTING_EXISTS',
    cause: 'every routing overloads a link; the best one found leaves out',
  },
  TOO_MANY: {
    verdict: 'NO_ROUTING_FOUND',
    code: 'NO_ROUTING_FOUND',
    cause: 'a routing may exist, but the best one found leaves out',
  },
} as const;

/** Demands that the strong router may route in vain, summed over an evaluation's scenarios. */
const PATIENCE = 20_000;
/** Unrouted demands that are examined one by one. */
const MOST_EXAMINED = 100;

/**
 * Judges the nominal state first, and then repairs its routing for each failure. A large network
 * that fails everywhere would keep the strong router busy for many minutes, so that is rationed.
 */
export class ScenarioJudge {
  private nominal: Judgement['paths'] | null = null;
  private patience = PATIENCE;

  constructor(private readonly names: Names) {}

  judge(live: LiveNetwork): Judgement {
    const judgement = explain(live, this.names, this.route(live));
    this.nominal ??= judgement.paths;
    return judgement;
  }

  private route(live: LiveNetwork): ScenarioRouting {
    const repaired = this.nominal && repairRouting(live, this.nominal);
    if (repaired && (repaired.unrouted.length === 0 || this.patience <= 0)) return repaired;
    const routing = routeScenario(live.problem, live.links, live.scenario);
    if (routing.unrouted.length > 0) this.patience -= live.demands.length;
    return routing;
  }
}

function explain(live: LiveNetwork, names: Names, { paths, unrouted }: ScenarioRouting): Judgement {
  const fitting = (paths: Judgement['paths']): Judgement => ({
    verdict: 'FITS',
    paths,
    unrouted: [],
    reasons: [],
  });
  if (unrouted.length === 0) return fitting(paths);

  const failed = (verdict: Verdict, reasons: Finding[]): Judgement => ({
    verdict,
    paths,
    unrouted,
    reasons,
  });
  const obstacles = obstaclesTo(live, names, unrouted);
  if (obstacles.length > 0) return failed('DOES_NOT_FIT', obstacles);
  const cut = findOverloadedCut(live, paths, unrouted);
  if (cut) return failed('DOES_NOT_FIT', [describeCut(names, cut)]);
  const searched = searchAllRoutings(live);
  if (typeof searched !== 'string') return fitting(searched);
  const { verdict, code, cause } = UNEXPLAINED[searched];
  return failed(verdict, [aboutDemands(names, code, cause, unrouted)]);
}

/** What keeps single demands from fitting, whatever the others do. */
function obstaclesTo(live: LiveNetwork, names: Names, unrouted: readonly number[]): Finding[] {
  const empty = live.loadsOf([]);
  const parts = components(live.graph, (edge) => live.edgeKm[edge] < Infinity);
  const obstacles = unrouted.map((demand, at): keyof typeof OBSTACLES | undefined => {
    const { a, b } = live.problem.demands[demand];
    if (parts[a] !== parts[b]) return 'DISCONNECTED';
    if (at >= MOST_EXAMINED) return undefined;
    const path = live.shortestPath(demand, live.openTo(demand, empty));
    if (!path) return 'TUNNEL_TOO_LARGE';
    return live.isShortEnough(demand, path) ? undefined : 'TUNNEL_TOO_LONG';
  });
  return Object.entries(OBSTACLES).flatMap(([code, cause]) => {
    const demands = unrouted.filter((_, at) => obstacles[at] === code);
    return demands.length > 0 ? aboutDemands(names, code, cause, demands) : [];
  });
}

function aboutDemands(
  names: Names,
  code: string,
  cause: string,
  demands: readonly number[],
): Finding {
  const distinct = new Map(
    demands.map((demand) => names.demands[demand]).map((it) => [`${it.kind} ${it.key}`, it]),
  );
  const inputs = [...distinct.values()];
  const subjects = inputs.map((input) =>
    input.kind === 'traffic' ? nameOf(input) : `the connection of fixed ${nameOf(input)}`,
  );
  return { code, message: `In this scenario, ${cause} ${listSome(subjects)}.`, inputs };
}

function describeCut(
  names: Names,
  { side, edges, neededMbps, capacityMbps }: OverloadedCut,
): Finding {
  const [nodes] = [1, 0]
    .map((mark) => names.nodes.filter((_, node) => side[node] === mark))
    .sort((left, right) => left.length - right.length);
  const links = edges.map((edge) => names.edges[edge]);
  return {
    code: 'CUT_OVERLOADED',
    message: `In this scenario, the traffic between ${listSome(nodes.map(quote))} and the other nodes needs at least ${tidyNumber(neededMbps)} Mbps, but the live links between them (${listSome(links.map(quote))}) have ${tidyNumber(capacityMbps)}.`,
    inputs: [
      ...links.map((key): InputRef => ({ kind: 'potentialEdges', key })),
      ...nodes.map((key): InputRef => ({ kind: 'dataNodes', key })),
    ],
  };
}
