/** A stored design's cost, broken down. */
import { billOfMaterials, type Material } from '../../formats/design/materialRecords.js';
import type { CostItem } from '../../model/design/compareDesigns.js';
import { orderList, type OrderList } from '../../model/design/orderList.js';
import type { EquipmentReport } from '../../model/design/report.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { countEquipment } from '../../model/verify/countEquipment.js';
import { retiredLinks } from '../../model/verify/retiredLinks.js';
import { readRecordedNetwork } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';
import type { DesignRecord } from './findDesigns.js';
import { readLinks, readRouters, type Link, type Router } from './readDesign.js';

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

/** A port has no price of its own. */
type PricedMaterial = Material & { readonly item: CostItem };

/** All that a design pays for. */
export interface PricedParts {
  readonly links: readonly Link[];
  readonly routers: readonly Router[];
  readonly equipment: readonly Equipment[];
  readonly billOfMaterials: readonly PricedMaterial[];
  readonly orderList: OrderList;
  readonly retiredAccessLinks: readonly string[];
}

/** Only links and routers are stored. The rest follows from them and the snapshot. */
export async function readPricedParts(
  planner: Planner,
  design: DesignRecord,
): Promise<PricedParts> {
  const [snapshot, [links], [routers]] = await Promise.all([
    readRecordedNetwork(planner, design.snapshot),
    readLinks(planner, [design]),
    readRouters(planner, [design]),
  ]);
  const equipment = countEquipment(snapshot, links).map((it) => ({ ...it, design }));
  const parts = { links, routers, equipment };
  // No price depends on the routing, which is the bulk of a report.
  const report = {
    ...design,
    ...parts,
    ...retiredLinks(snapshot, links),
    tunnels: [],
    scenarios: [],
  };
  return {
    ...parts,
    billOfMaterials: billOfMaterials(snapshot, report).filter(
      (it): it is PricedMaterial => it.item !== 'PORT',
    ),
    orderList: orderList(snapshot, report),
    retiredAccessLinks: report.retiredAccessLinks,
  };
}
