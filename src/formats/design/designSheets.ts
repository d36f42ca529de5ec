import { unpackReroutes, type DesignReport, type LinkReport } from '../../model/design/report.js';
import type { Network } from '../../model/inputs/types.js';
import { append } from '../reading/append.js';
import { joinKeys } from '../tables/cellText.js';
import type { Sheet, SheetValue } from '../tables/sheet.js';
import { LINK_COLUMNS, linkRecords, SPAN_COLUMNS, spanRecords, tidy } from './designRecords.js';

export type DesignTable = 'LINKS' | 'BILL_OF_MATERIALS' | 'TUNNELS' | 'SPANS';

type SheetMaker = (network: Network, report: DesignReport) => Sheet;

export const DESIGN_SHEETS: Record<DesignTable, SheetMaker> = {
  LINKS: (network, report) => sheetOf('links', LINK_COLUMNS, linkRecords(network, report)),
  BILL_OF_MATERIALS: billOfMaterials,
  TUNNELS: tunnels,
  SPANS: (network, report) => sheetOf('spans', SPAN_COLUMNS, spanRecords(network, report)),
};

function sheetOf<Column extends string>(
  name: string,
  header: readonly Column[],
  records: Record<Column, SheetValue | readonly string[]>[],
): Sheet {
  const cellOf = (value: SheetValue | readonly string[]): SheetValue =>
    typeof value === 'object' && value !== null ? joinKeys(value) || null : value;
  return {
    name,
    header,
    rows: records.map((record) => header.map((column) => cellOf(record[column]))),
  };
}

export function summarySheet({ settings }: Network, report: DesignReport): Sheet {
  const rows = Object.entries({
    network: settings.name,
    cost: tidy(report.cost),
    newCost: tidy(report.newCost),
    currency: settings.currency,
    costBasis: settings.costBasis,
    routers: report.routers.length,
    links: report.links.length,
    retiredLinks: joinKeys(report.retired) || null,
    tunnels: report.tunnels.length,
    failuresChecked: report.scenarios.length - 1,
  });
  return { name: 'summary', header: ['figure', 'value'], rows };
}

/** A line for each technology and one for the routers. Their costs add up to the design's. */
function billOfMaterials({ settings }: Network, { links, routers, newCost }: DesignReport): Sheet {
  const byTechnology = new Map<string, LinkReport[]>();
  for (const link of links) append(byTechnology, link.technology, link);
  const lines = [...byTechnology]
    .sort(([, [left]], [, [right]]) => left.capacityMbps - right.capacityMbps)
    .map(([technology, group]): SheetValue[] => {
      const sums = (['lengthKm', 'cost', 'newCost'] as const).map((figure) =>
        tidy(group.reduce((sum, link) => sum + link[figure], 0)),
      );
      return ['LINK', technology, group[0].capacityMbps, group.length, ...sums];
    });
  const routerCost = tidy(routers.reduce((sum, { cost }) => sum + cost, 0));
  // Routers at the ends of existing links are already paid for.
  const newRouterCost = tidy(newCost) - tidy(links.reduce((sum, link) => sum + link.newCost, 0));
  lines.push(['ROUTER', null, null, routers.length, null, routerCost, tidy(newRouterCost)]);
  return {
    name: 'billOfMaterials',
    header: [
      'item',
      'technology',
      'capacityMbps',
      'quantity',
      'lengthKm',
      'cost',
      'newCost',
      'currency',
      'costBasis',
    ],
    rows: lines.map((line) => [...line, settings.currency, settings.costBasis]),
  };
}

function tunnels(_: Network, { links, tunnels, scenarios }: DesignReport): Sheet {
  const lengthOf = (path: readonly number[]): number =>
    path.reduce((sum, link) => sum + links[link].lengthKm, 0);
  const keysOf = (path: readonly number[]): string | null =>
    joinKeys(path.map((link) => links[link].key)) || null;
  const cases = tunnels.map((tunnel) => ({
    longestKm: lengthOf(tunnel.links),
    moves: 0,
    losses: 0,
  }));
  for (const { reroutes, lostTunnels } of scenarios) {
    for (const tunnel of lostTunnels) cases[tunnel].losses++;
    for (const [tunnel, path] of unpackReroutes(reroutes)) {
      cases[tunnel].moves++;
      cases[tunnel].longestKm = Math.max(cases[tunnel].longestKm, lengthOf(path));
    }
  }
  return {
    name: 'tunnels',
    header: [
      'key',
      'traffic',
      'a',
      'b',
      'committedMbps',
      'excessMbps',
      'links',
      'accessLinks',
      'lengthKm',
      'worstLengthKm',
      'failuresThatMoveIt',
      'failuresThatLoseIt',
    ],
    rows: tunnels.map((tunnel, at) => [
      ...[tunnel.key, tunnel.traffic, tunnel.a, tunnel.b],
      ...[tunnel.committedMbps, tunnel.excessMbps].map(tidy),
      ...[tunnel.links, tunnel.accessLinks].map(keysOf),
      ...[lengthOf(tunnel.links), cases[at].longestKm, cases[at].moves, cases[at].losses].map(tidy),
    ]),
  };
}
