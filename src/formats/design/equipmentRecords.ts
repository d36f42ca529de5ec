import type { SiteItem } from '../../model/design/orderList.js';
import type { DesignReport } from '../../model/design/report.js';
import type { Network } from '../../model/inputs/types.js';
import { recordsOf, tidy, type DesignRecords } from './records.js';

export interface EquipmentItem extends SiteItem {
  readonly cost: number;
}

/** The ports, cards and extra chassis of the whole design, by data node. */
export function equipmentItems({ equipment }: DesignReport): EquipmentItem[] {
  return equipment.flatMap(({ station, dataNode, ports, extraChassis, chassisCost }) => {
    const item = (
      kind: SiteItem['kind'],
      technology: string | null,
      quantity: number,
      price: number,
    ): EquipmentItem[] =>
      quantity > 0
        ? [{ station, dataNode, kind, technology, quantity, cost: tidy(quantity * price) }]
        : [];
    return [
      ...item('CHASSIS', null, extraChassis, chassisCost),
      ...ports.flatMap((it) => [
        ...item('CARD', it.technology, it.cards, it.cardCost),
        ...item('PORT', it.technology, it.ports, 0),
      ]),
    ];
  });
}

export function equipmentRecords({ settings }: Network, report: DesignReport): DesignRecords {
  const { currency, costBasis } = settings;
  return recordsOf(
    ['station', 'dataNode', 'item', 'technology', 'quantity', 'cost', 'currency', 'costBasis'],
    equipmentItems(report).map((it) => ({ ...it, item: it.kind, currency, costBasis })),
  );
}
