/** A design's links and spans with their worst cases, as both tables and GeoJSON show them. */
import {
  unpackReroutes,
  type DesignReport,
  type ScenarioReport,
} from '../../model/design/report.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Network } from '../../model/inputs/types.js';
import { append } from '../reading/append.js';
import type { SheetValue } from '../tables/sheet.js';

type DesignRecord<Columns extends readonly string[]> = Record<
  Columns[number],
  SheetValue | readonly string[]
>;

/** Drops the binary noise of a sum. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export const LINK_COLUMNS = [
  'key',
  'kind',
  'a',
  'b',
  'stationA',
  'stationB',
  'technology',
  'capacityMbps',
  'lengthKm',
  'path',
  'action',
  'cost',
  'newCost',
  'currency',
  'costBasis',
  'nominalLoadMbps',
  'worstLoadMbps',
  'worstUtilization',
  'worstScenario',
] as const;

export function linkRecords(
  { settings, dataNodes }: Network,
  { links }: DesignReport,
): DesignRecord<typeof LINK_COLUMNS>[] {
  const nodes = indexByKey(dataNodes);
  return links.map(({ potentialEdge: _edge, existingLink: _existing, ...link }) => ({
    ...link,
    stationA: nodes.get(link.a)!.station,
    stationB: nodes.get(link.b)!.station,
    lengthKm: tidy(link.lengthKm),
    cost: tidy(link.cost),
    newCost: tidy(link.newCost),
    currency: settings.currency,
    costBasis: settings.costBasis,
    nominalLoadMbps: tidy(link.nominalLoadMbps),
    worstLoadMbps: tidy(link.worstLoadMbps),
    worstUtilization: tidy(link.worstLoadMbps / link.capacityMbps),
  }));
}

export const SPAN_COLUMNS = [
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
] as const;

export function spanRecords(
  { transportLinks }: Network,
  { links, scenarios }: DesignReport,
): DesignRecord<typeof SPAN_COLUMNS>[] {
  const riders = new Map<string, number[]>();
  links.forEach(({ path }, link) => path.forEach((span) => append(riders, span, link)));
  const cuts = new Map(
    scenarios.filter(({ kind }) => kind === 'SPAN_CUT').map((cut) => [cut.deadSpans[0], cut]),
  );
  const peakIn = ({ loadsMbps }: ScenarioReport): number =>
    links.reduce((peak, link, at) => Math.max(peak, loadsMbps[at] / link.capacityMbps), 0);

  return transportLinks.map(({ key, a, b, lengthKm }) => {
    const carried = riders.get(key) ?? [];
    const loads = scenarios.map(({ loadsMbps }) =>
      tidy(carried.reduce((sum, link) => sum + loadsMbps[link], 0)),
    );
    const worstLoadMbps = loads.reduce((most, load) => Math.max(most, load));
    const cut = cuts.get(key);
    return {
      key,
      a,
      b,
      lengthKm,
      links: carried.map((link) => links[link].key),
      capacityMbps: tidy(carried.reduce((sum, link) => sum + links[link].capacityMbps, 0)),
      nominalLoadMbps: loads[0],
      worstLoadMbps,
      worstScenario: scenarios[loads.indexOf(worstLoadMbps)].key,
      tunnelsMovedIfCut: cut ? unpackReroutes(cut.reroutes).size : null,
      tunnelsLostIfCut: cut ? cut.lostTunnels.length : null,
      peakUtilizationIfCut: cut ? tidy(peakIn(cut)) : null,
    };
  });
}
