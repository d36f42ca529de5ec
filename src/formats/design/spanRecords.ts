import { lostShares } from '../../model/design/lostShares.js';
import {
  unpackReroutes,
  type DesignReport,
  type ScenarioReport,
} from '../../model/design/report.js';
import { append } from '../../model/groupBy.js';
import { uses } from '../../model/inputs/features.js';
import type { Network } from '../../model/inputs/types.js';
import { directionColumns, linkRoutes } from './linkRecords.js';
import { ifUsed, recordsOf, tidy, total, type DesignRecords } from './records.js';

const COLUMNS = [
  'key',
  'a',
  'b',
  'lengthKm',
  'links',
  'capacityMbps',
  'nominalLoadMbps',
  'worstLoadMbps',
  'worstScenario',
  'tunnelsMovedIfCut',
  'tunnelsLostIfCut',
  'peakUtilizationIfCut',
];

/** A link on a span, and the station at which its forward direction enters the span. */
interface Rider {
  readonly link: number;
  readonly from: string;
}

export function spanRecords(network: Network, report: DesignReport): DesignRecords {
  const { links, scenarios } = report;
  const hasTunnels = !uses(network, 'igp');
  const riders = new Map<string, Rider[]>();
  linkRoutes(network, report).forEach((stations, link) =>
    links[link].path.forEach((span, hop) => append(riders, span, { link, from: stations[hop] })),
  );
  const cuts = new Map(
    scenarios.filter(({ kind }) => kind === 'SPAN_CUT').map((cut) => [cut.deadSpans[0], cut]),
  );
  const peakIn = ({ loadsMbps }: ScenarioReport): number =>
    links.reduce((peak, link, at) => Math.max(peak, loadsMbps[at] / link.capacityMbps), 0);

  const records = network.transportLinks.map(({ key, a, b, lengthKm, maxWavelengths = null }) => {
    const carried = riders.get(key) ?? [];
    const [forward, reverse] = [a, b].map((end) => loadsFrom(end, carried, scenarios));
    const loads = forward.map((load, at) => Math.max(load, reverse[at]));
    const worstLoadMbps = highest(loads);
    const cut = cuts.get(key);
    return {
      key,
      a,
      b,
      lengthKm,
      links: carried.map(({ link }) => links[link].key),
      capacityMbps: total(carried, ({ link }) => links[link].capacityMbps),
      nominalLoadMbps: loads[0],
      worstLoadMbps,
      worstScenario: scenarios[loads.indexOf(worstLoadMbps)].key,
      tunnelsMovedIfCut: cut && hasTunnels ? unpackReroutes(cut.reroutes).size : null,
      tunnelsLostIfCut: cut && hasTunnels ? cut.lostTunnels.length : null,
      trafficRowsLostIfCut: cut ? lostShares(report, cut).size : null,
      peakUtilizationIfCut: cut ? tidy(peakIn(cut)) : null,
      wavelengths: total(carried, ({ link }) => links[link].members),
      maxWavelengths,
      nominalForwardMbps: forward[0],
      nominalReverseMbps: reverse[0],
      worstForwardMbps: highest(forward),
      worstReverseMbps: highest(reverse),
    };
  });
  const columns = [
    ...COLUMNS,
    ...ifUsed(network, ['bundles', 'wavelengths'], ['wavelengths', 'maxWavelengths']),
    ...directionColumns(network),
    ...ifUsed(network, ['igp'], ['trafficRowsLostIfCut']),
  ];
  return recordsOf(columns, records);
}

/** What enters the span at this station, in each scenario. */
function loadsFrom(
  station: string,
  riders: readonly Rider[],
  scenarios: readonly ScenarioReport[],
): number[] {
  return scenarios.map(({ forwardMbps, reverseMbps }) =>
    total(riders, ({ link, from }) => (from === station ? forwardMbps : reverseMbps)[link]),
  );
}

function highest(loads: readonly number[]): number {
  return loads.reduce((most, load) => Math.max(most, load));
}
