/** The bill of materials: all that a design consists of, installed or not. It adds up to the cost. */
import { orderList, type SiteItem } from '../../model/design/orderList.js';
import type { DesignReport, LinkReport } from '../../model/design/report.js';
import { groupBy } from '../../model/groupBy.js';
import { hasExistingLinks } from '../../model/inputs/features.js';
import type { Network } from '../../model/inputs/types.js';
import { equipmentItems, type EquipmentItem } from './equipmentRecords.js';
import { ifUsed, recordsOf, total, type DesignRecords } from './records.js';

const COLUMNS = [
  'item',
  'technology',
  'capacityMbps',
  'quantity',
  'lengthKm',
  'cost',
  'newCost',
  'currency',
  'costBasis',
];

const SCOPE = 'whole network, with what is installed';

export interface Material {
  readonly item: 'LINK' | SiteItem['kind'];
  readonly technology?: string | null;
  /** Only for links: of one member, and of them all. */
  readonly capacityMbps?: number;
  readonly lengthKm?: number;
  readonly quantity: number;
  readonly cost: number;
  readonly newCost: number;
}

export function materialRecords(network: Network, report: DesignReport): DesignRecords {
  const { currency, costBasis } = network.settings;
  return recordsOf(
    hasExistingLinks(network) ? [...COLUMNS, 'scope'] : COLUMNS,
    billOfMaterials(network, report).map((line) => ({
      ...line,
      currency,
      costBasis,
      scope: SCOPE,
    })),
  );
}

export function billOfMaterials(network: Network, report: DesignReport): Material[] {
  const bought = orderList(network, report).sites;
  const routers: Material = {
    item: 'ROUTER',
    quantity: report.routers.length,
    cost: total(report.routers, ({ cost }) => cost),
    newCost: costOf(bought.filter(({ kind }) => kind === 'ROUTER')),
  };
  return [
    ...memberLines(network, report.links),
    routers,
    ...ifUsed(network, ['bundles', 'cards'], equipmentLines(network, report, bought)),
  ];
}

/** Smallest technology first. The quantity and the km count each member. */
function memberLines({ technologies }: Network, links: readonly LinkReport[]): Material[] {
  const capacities = new Map(technologies.map(({ key, capacityMbps }) => [key, capacityMbps]));
  return [...groupBy(links, ({ technology }) => technology)]
    .map(([technology, group]) => ({
      item: 'LINK' as const,
      technology,
      capacityMbps: capacities.get(technology)!,
      quantity: total(group, ({ members }) => members),
      lengthKm: total(group, ({ members, lengthKm }) => members * lengthKm),
      cost: total(group, ({ cost }) => cost),
      newCost: total(group, ({ newCost }) => newCost),
    }))
    .sort((left, right) => left.capacityMbps - right.capacityMbps);
}

function equipmentLines(
  { technologies }: Network,
  report: DesignReport,
  bought: readonly EquipmentItem[],
): Material[] {
  const items = equipmentItems(report);
  const line = (item: SiteItem['kind'], technology: string | null): Material => {
    const matches = (it: SiteItem): boolean => it.kind === item && it.technology === technology;
    const all = items.filter(matches);
    const quantity = total(all, (it) => it.quantity);
    return {
      item,
      technology,
      quantity,
      cost: costOf(all),
      newCost: costOf(bought.filter(matches)),
    };
  };
  return [
    line('CHASSIS', null),
    ...technologies.map(({ key }) => line('CARD', key)),
    ...technologies.map(({ key }) => line('PORT', key)),
  ].filter(({ quantity }) => quantity !== 0);
}

function costOf(items: readonly EquipmentItem[]): number {
  return total(items, ({ cost }) => cost);
}
