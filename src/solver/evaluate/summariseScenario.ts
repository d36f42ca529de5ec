/** One routed scenario, in the user's keys. */
import type { EvaluatedScenario, Overload } from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { LoadedScenario } from '../../model/design/worstCase.js';
import { pooledSizeMbps, type TwoWayMbps } from '../../model/inputs/traffic.js';
import type { Compiled } from '../compile/compiled.js';
import { loadMbps } from '../core/excessCurve.js';
import type { LinkLoads } from '../core/linkLoads.js';
import type { ExplainedRouting } from './explainUnrouted.js';

/** Its loads are for each edge. */
export interface SummarisedScenario extends LoadedScenario {
  readonly summary: EvaluatedScenario;
}

/** @param loads In the scenario, and carrying all that its live links can reach. */
export function summariseScenario(
  { problem, names, failures, tunnels, lostTunnels }: Compiled,
  scenario: number,
  loads: LinkLoads,
  { verdict, unrouted, reasons }: Omit<ExplainedRouting, 'tunnels'>,
): SummarisedScenario {
  const { key, deadSpans, deadStations, deadNodes } = failures[scenario];
  const { graph } = loads;
  const [forwardMbps, reverseMbps, loadsMbps] = [0, 1, 2].map(
    () => new Float64Array(problem.edges.length),
  );
  const overloads: Overload[] = [];
  let peak = 0;
  for (const { edge, capacityMbps } of graph.links) {
    if (!graph.isLive(edge)) continue;
    forwardMbps[edge] = loads.loadAlong(2 * edge);
    reverseMbps[edge] = loads.loadAlong(2 * edge + 1);
    loadsMbps[edge] = loads.loadOn(edge);
    peak = Math.max(peak, loadsMbps[edge] / capacityMbps);
    if (verdict === 'FITS' || loadsMbps[edge] <= graph.limitMbps[edge]) continue;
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
    deadLinks: graph.links.flatMap(({ edge }) => (graph.isLive(edge) ? [] : names.edges[edge])),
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
