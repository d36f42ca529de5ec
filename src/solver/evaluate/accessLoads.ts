/** What access links carry in each scenario, and what that does to its verdict. */
import type { AccessOverload, EvaluatedScenario } from '../../model/design/evaluation.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { LoadedScenario } from '../../model/design/worstCase.js';
import { quote, type Finding } from '../../model/finding.js';
import { indexByKey } from '../../model/inputs/keys.js';
import { reversedTraffic, sumOfTraffic, type TwoWayMbps } from '../../model/inputs/traffic.js';
import { exceeds } from '../../model/verify/audit.js';
import type { BuiltLink } from '../../model/verify/readLinks.js';
import { ref } from '../../model/verify/violations.js';
import type { Compiled } from '../compile/compiled.js';
import { loadMbps } from '../core/excessCurve.js';
import type { SummarisedScenario } from './summariseScenario.js';
import type { Trial } from './trial.js';

/** Its loads are for each access link. */
interface AccessScenario extends LoadedScenario {
  /** Of the backbone and the access links together. */
  readonly summary: EvaluatedScenario;
}

/** A tunnel on an access link, seen from the access node. */
interface Rider {
  readonly tunnel: number;
  readonly traffic: TwoWayMbps;
}

/** @param routed From the nominal state on. */
export function withAccessLoads(
  trial: Trial,
  routed: readonly SummarisedScenario[],
): AccessScenario[] {
  const { compiled, access } = trial;
  const { problem, network } = compiled;
  const nodes = indexByKey(network.dataNodes);
  const riders = ridersOf(trial);
  return routed.map(({ key, summary, accessLoads }, scenario) => {
    const { ceiling } = problem.scenarios[scenario];
    const isDown = (node: string): boolean =>
      summary.deadNodes.includes(node) || summary.deadStations.includes(nodes.get(node)!.station);
    const isDead = access.map(
      ({ a, b, path }) =>
        isDown(a) || isDown(b) || path.some((it) => summary.deadSpans.includes(it)),
    );
    const live = riders.map((all, at) => (isDead[at] ? [] : all));
    const { loadsMbps, forwardMbps, reverseMbps } =
      accessLoads ?? loadsOf(compiled, scenario, live);
    const overloads = access
      .flatMap((link, at) =>
        exceeds(loadsMbps[at], ceiling * link.capacityMbps)
          ? { link, ...overloadOf(link, forwardMbps[at], reverseMbps[at]) }
          : [],
      )
      .sort((left, right) => right.utilization - left.utilization);
    const worst = overloads.at(0);
    return {
      key,
      loadsMbps,
      forwardMbps,
      reverseMbps,
      summary: {
        ...summary,
        deadAccessLinks: access.filter((_, at) => isDead[at]).map((link) => link.key),
        accessOverloads: overloads.map(({ link: _, ...overload }) => overload),
        ...(worst && {
          verdict: 'DOES_NOT_FIT',
          peakUtilization: Math.max(summary.peakUtilization, worst.utilization),
          reasons: [...summary.reasons, reasonOf(worst.link, worst, ceiling)],
        }),
      },
    };
  });
}

/** Where a tunnel has no choice of homes. */
function loadsOf(
  { problem, lostTunnels }: Compiled,
  scenario: number,
  riders: readonly (readonly Rider[])[],
): Omit<LoadedScenario, 'key'> {
  const { excessShare } = problem.scenarios[scenario];
  const lost = new Set(lostTunnels[scenario]);
  const carried = riders.map((all) =>
    sumOfTraffic(all.filter(({ tunnel }) => !lost.has(tunnel)).map(({ traffic }) => traffic)),
  );
  const [forwardMbps, reverseMbps] = [carried, carried.map(reversedTraffic)].map((sums) =>
    Float64Array.from(sums, (it) =>
      loadMbps(problem.curve, it.committedMbps, excessShare * it.excessMbps),
    ),
  );
  const loadsMbps = forwardMbps.map((mbps, at) => Math.max(mbps, reverseMbps[at]));
  return { loadsMbps, forwardMbps, reverseMbps };
}

/** For each access link. */
function ridersOf({ compiled: { network, names, tunnels }, access }: Trial): Rider[][] {
  const keyOf = (node: string, home: string): string => JSON.stringify([node, home]);
  const riders = new Map(access.map(({ a, b }) => [keyOf(a, b), [] as Rider[]]));
  const rows = indexByKey(network.traffic);
  for (const [tunnel, traffic] of access.length > 0 ? tunnels.entries() : []) {
    const row = rows.get(traffic.traffic)!;
    riders.get(keyOf(row.a, names.nodes[traffic.a]))?.push({ tunnel, traffic });
    riders
      .get(keyOf(row.b, names.nodes[traffic.b]))
      ?.push({ tunnel, traffic: reversedTraffic(traffic) });
  }
  return access.map(({ a, b }) => riders.get(keyOf(a, b))!);
}

function overloadOf(link: BuiltLink, forwardMbps: number, reverseMbps: number): AccessOverload {
  return {
    accessLink: link.key,
    forwardMbps: tidyNumber(forwardMbps),
    reverseMbps: tidyNumber(reverseMbps),
    utilization: tidyNumber(Math.max(forwardMbps, reverseMbps) / link.capacityMbps),
  };
}

function reasonOf(link: BuiltLink, overload: AccessOverload, ceiling: number): Finding {
  const mbps = Math.max(overload.forwardMbps, overload.reverseMbps);
  return {
    code: 'ACCESS_LINK_OVERLOADED',
    message: `The access link from ${quote(link.a)} to ${quote(link.b)} carries ${mbps} Mbps, and may carry ${tidyNumber(ceiling * link.capacityMbps)}.`,
    inputs: [ref('dataNodes', link.a)],
  };
}
