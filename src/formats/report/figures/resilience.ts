/** How a period's design fares in its failures, from the verifier's report. */
import { lostShares } from '../../../model/design/lostShares.js';
import { worstFirst } from '../../../model/design/rankScenarios.js';
import type { ScenarioReport } from '../../../model/design/report.js';
import { tidyNumber } from '../../../model/design/tidyNumber.js';
import { listed } from '../../../model/finding.js';
import { indexByKey } from '../../../model/inputs/keys.js';
import { pooledSizeMbps, totalMbps } from '../../../model/inputs/traffic.js';
import type { Network } from '../../../model/inputs/types.js';
import { failureKey } from '../../../model/rules/failures.js';
import { excessCapacity } from '../../../model/verify/excessCapacity.js';
import type { ReportedPeriod } from '../subject.js';
import { bothEnds, placesIn } from '../words.js';

export interface FailureFigures {
  readonly key: string;
  readonly description: string;
  readonly peakUtilization: number;
  /** Its two ends. Null if no link carries anything. */
  readonly busiestLink: string | null;
  readonly lostMbps: number;
  /** Of all traffic, in both directions. */
  readonly lostShare: number;
  /** The two ends of each traffic row that loses some part. */
  readonly lost: readonly string[];
}

export interface Resilience {
  readonly nominalUtilization: number;
  /** The highest `peakUtilization` first. */
  readonly failures: readonly FailureFigures[];
  /** The fraction by which the period's own traffic can grow. Null if that is not known. */
  readonly spareGrowth: number | null;
}

export function resilienceOf({ network, report, headroom }: ReportedPeriod): Resilience {
  const { links, tunnels, scenarios } = report;
  const neededFor = excessCapacity(network.excessCurve);
  const rows = indexByKey(network.traffic);
  const describe = failureDescriber(network);
  const allMbps = totalMbps(tunnels);
  const [nominal, ...failures] = scenarios.map((scenario): FailureFigures => {
    const utilizations = links.map((link, at) => scenario.loadsMbps[at] / link.capacityMbps);
    const peak = utilizations.reduce((most, it) => Math.max(most, it), 0);
    const lost = scenario.lostTunnels.map((at) => tunnels[at]);
    return {
      key: scenario.key,
      description: describe(scenario),
      peakUtilization: tidyNumber(peak),
      busiestLink: peak > 0 ? bothEnds(links[utilizations.indexOf(peak)]) : null,
      lostMbps: tidyNumber(pooledSizeMbps(lost, neededFor)),
      lostShare: allMbps > 0 ? tidyNumber(totalMbps(lost) / allMbps) : 0,
      lost: [...lostShares(report, scenario).keys()].map((key) => bothEnds(rows.get(key)!)),
    };
  });
  const { growthFactor } = network.settings;
  return {
    nominalUtilization: nominal.peakUtilization,
    // A verified design fits in every failure.
    failures: worstFirst(failures.map((it) => ({ ...it, verdict: 'FITS', unroutedMbps: 0 }))),
    spareGrowth: headroom === null ? null : Math.max(0, tidyNumber(headroom / growthFactor) - 1),
  };
}

function failureDescriber(network: Network): (scenario: ScenarioReport) => string {
  const { site } = placesIn(network);
  const spans = indexByKey(network.transportLinks);
  const groups = new Map(
    network.riskGroups.map(({ key, name }) => [failureKey('riskGroups', key), name ?? key]),
  );
  const fibre = (key: string): string => {
    const { a, b } = spans.get(key)!;
    return bothEnds({ a: site(a), b: site(b) });
  };
  return ({ key, kind, deadSpans, deadStations, deadNodes }) => {
    switch (kind) {
      case 'NOMINAL':
        return 'Nothing has failed';
      case 'SPAN_CUT':
      case 'CUT_PAIR':
        return `Fibre cut: ${listed(deadSpans.map(fibre))}`;
      case 'RISK_GROUP':
        return `Shared risk: ${groups.get(key)}`;
      case 'STATION_FAILURE':
        return `Site down: ${listed(deadStations.map(site))}`;
      case 'ROUTER_FAILURE':
        return `Router down: ${listed(deadNodes)}`;
    }
  };
}
