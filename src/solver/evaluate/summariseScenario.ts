/** One routed scenario, in the user's keys. */
import type { EvaluatedScenario, Overload, Verdict } from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { LoadedScenario } from '../../model/design/worstCase.js';
import type { Finding } from '../../model/finding.js';
import { pooledSizeMbps, type TwoWayMbps } from '../../model/inputs/traffic.js';
import { loadMbps } from '../core/excessCurve.js';
import { kills, limitMbps } from '../core/scenario.js';
import type { Trial } from './trial.js';

export interface Judgement {
  readonly verdict: Verdict;
  /** Demands. */
  readonly unrouted: readonly number[];
  readonly reasons: readonly Finding[];
}

type BackboneSummary = Omit<EvaluatedScenario, 'deadAccessLinks' | 'accessOverloads'>;

/** Its loads are for each edge. */
export interface SummarisedScenario extends LoadedScenario {
  readonly summary: BackboneSummary;
  /** For each access link. Only under DUAL_HOMED, where the routing decides them. */
  readonly accessLoads?: LoadedScenario;
}

/** @param loads In the scenario, and carrying all that its live links can reach. */
export function summariseScenario(
  { compiled, links }: Trial,
  scenario: number,
  loads: { loadAlong(arc: number): number },
  { verdict, unrouted, reasons }: Judgement,
): SummarisedScenario {
  const { problem, names, failures, tunnels, lostTunnels } = compiled;
  const { key, deadSpans, deadStations, deadNodes } = failures[scenario];
  const state = problem.scenarios[scenario];
  const [forwardMbps, reverseMbps, loadsMbps] = [0, 1, 2].map(
    () => new Float64Array(problem.edges.length),
  );
  const overloads: Overload[] = [];
  let peak = 0;
  const deadLinks: string[] = [];
  for (const link of links) {
    const { edge, capacityMbps } = link;
    if (kills(state, link)) {
      deadLinks.push(names.edges[edge]);
      continue;
    }
    forwardMbps[edge] = loads.loadAlong(2 * edge);
    reverseMbps[edge] = loads.loadAlong(2 * edge + 1);
    loadsMbps[edge] = Math.max(forwardMbps[edge], reverseMbps[edge]);
    peak = Math.max(peak, loadsMbps[edge] / capacityMbps);
    if (verdict === 'FITS' || loadsMbps[edge] <= limitMbps(state, capacityMbps)) continue;
    overloads.push({
      potentialEdge: names.edges[edge],
      forwardMbps: tidyNumber(forwardMbps[edge]),
      reverseMbps: tidyNumber(reverseMbps[edge]),
      utilization: tidyNumber(loadsMbps[edge] / capacityMbps),
    });
  }
  const rows = unrouted
    .map((demand) => names.demands[demand])
    .filter(({ kind }) => kind === 'traffic');
  const lost = lostTunnels[scenario].map((tunnel) => tunnels[tunnel]);
  const sizeOf = (parts: readonly TwoWayMbps[]): number =>
    tidyNumber(pooledSizeMbps(parts, (soldMbps) => loadMbps(problem.curve, 0, soldMbps)));
  const summary = {
    key,
    verdict,
    deadSpans,
    deadStations,
    deadNodes,
    deadLinks,
    unrouted: [...new Set(rows.map(({ key }) => key))],
    unroutedMbps: sizeOf(unrouted.map((demand) => problem.demands[demand])),
    lost: [...new Set(lost.map(({ traffic }) => traffic))],
    lostMbps: sizeOf(lost),
    peakUtilization: tidyNumber(peak),
    overloads: overloads.sort((left, right) => right.utilization - left.utilization),
    reasons,
  };
  return { key, loadsMbps, forwardMbps, reverseMbps, summary };
}
