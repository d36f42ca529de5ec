/** A stored design's cost, broken down. */
import type { CostItem } from '../../model/design/compareDesigns.js';
import { orderList, type OrderList } from '../../model/design/orderList.js';
import type { EquipmentReport } from '../../model/design/report.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { Network } from '../../model/inputs/types.js';
import { countEquipment } from '../../model/verify/countEquipment.js';
import type { DesignRecord } from './findDesigns.js';
import type { Link, Router } from './readDesign.js';

export function sumOver<Measure extends string>(
  items: readonly Readonly<Record<Measure, number>>[],
  measure: Measure,
): number {
  return tidyNumber(items.reduce((sum, item) => sum + item[measure], 0));
}

export interface TechnologyCost {
  readonly design: DesignRecord;
  readonly technology: string;
  readonly linkCount: number;
  readonly members: number;
  readonly addedMembers: number;
  readonly lengthKm: number;
  readonly memberKm: number;
  readonly cost: number;
  readonly newCost: number;
}

/** Dearest first. */
export function costByTechnology(links: readonly Link[]): TechnologyCost[] {
  return [...new Set(links.map(({ technology }) => technology))]
    .map((technology) => {
      const using = links.filter((link) => link.technology === technology);
      return {
        design: using[0].design,
        technology,
        linkCount: using.length,
        members: sumOver(using, 'members'),
        addedMembers: sumOver(using, 'addedMembers'),
        lengthKm: sumOver(using, 'lengthKm'),
        memberKm: tidyNumber(using.reduce((km, link) => km + link.members * link.lengthKm, 0)),
        cost: sumOver(using, 'cost'),
        newCost: sumOver(using, 'newCost'),
      };
    })
    .sort((left, right) => right.cost - left.cost);
}

export type Equipment = EquipmentReport & { readonly design: DesignRecord };

/** All that a design pays for. */
export interface PricedParts {
  readonly links: readonly Link[];
  readonly routers: readonly Router[];
  readonly equipment: readonly Equipment[];
  readonly orderList: OrderList;
}

/** Equipment and the order list are not stored: they follow from the links and the snapshot. */
export function pricedParts(
  design: DesignRecord,
  snapshot: Network,
  { links, routers }: Pick<PricedParts, 'links' | 'routers'>,
): PricedParts {
  const equipment = countEquipment(snapshot, links).map((it) => ({ ...it, design }));
  const parts = { links, routers, equipment };
  return { ...parts, orderList: orderList(snapshot, { ...parts, newCost: design.newCost }) };
}

export interface Material {
  readonly item: CostItem;
  readonly technology: string | null;
  readonly quantity: number;
  readonly cost: number;
  readonly newCost: number;
}

/** Links by technology, routers, chassis, then cards by technology. What it has none of is left out. */
export function billOfMaterials({ links, routers, equipment, orderList }: PricedParts): Material[] {
  const atSites = (
    item: Exclude<CostItem, 'LINK'>,
    technology: string | null,
    counts: readonly (readonly [quantity: number, price: number])[],
  ): Material => {
    const ordered = orderList.sites.filter(
      (it) => it.kind === item && it.technology === technology,
    );
    return {
      item,
      technology,
      quantity: counts.reduce((sum, [quantity]) => sum + quantity, 0),
      cost: tidyNumber(counts.reduce((sum, [quantity, price]) => sum + quantity * price, 0)),
      newCost: sumOver(ordered, 'cost'),
    };
  };
  const technologies = costByTechnology(links);
  const ports = equipment.flatMap((it) => it.ports);
  return [
    ...technologies.map(({ technology, members, cost, newCost }): Material => {
      return { item: 'LINK', technology, quantity: members, cost, newCost };
    }),
    atSites(
      'ROUTER',
      null,
      routers.map(({ cost }) => [1, cost]),
    ),
    atSites(
      'CHASSIS',
      null,
      equipment.map((it) => [it.extraChassis, it.chassisCost]),
    ),
    ...technologies.map(({ technology }) =>
      atSites(
        'CARD',
        technology,
        ports.filter((it) => it.technology === technology).map((it) => [it.cards, it.cardCost]),
      ),
    ),
  ].filter(({ quantity }) => quantity > 0);
}
