import { orderList, type LinkItem, type SiteItem } from '../../model/design/orderList.js';
import type { DesignReport } from '../../model/design/report.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Network } from '../../model/inputs/types.js';
import { recordsOf, type DesignRecord, type DesignRecords } from './records.js';

const COLUMNS = [
  'action',
  'item',
  'technology',
  'quantity',
  'link',
  'station',
  'dataNode',
  'farStation',
  'farDataNode',
  'lengthKm',
  'memberKm',
  'cost',
  'currency',
  'costBasis',
];

/** What to BUY, by link and then by site, and what that leaves FREE. The costs add up to `newCost`. */
export function orderRecords(network: Network, report: DesignReport): DesignRecords {
  const { links, sites, freedLinks, freedSites } = orderList(network, report);
  const { currency, costBasis } = network.settings;
  const nodes = indexByKey(network.dataNodes);
  const ofLink = (item: LinkItem): DesignRecord => ({
    ...item,
    item: 'MEMBER',
    quantity: item.members,
    station: nodes.get(item.a)!.station,
    dataNode: item.a,
    farStation: nodes.get(item.b)!.station,
    farDataNode: item.b,
  });
  const ofSite = (item: SiteItem): DesignRecord => ({ ...item, item: item.kind });
  const bought = [...links.map(ofLink), ...sites.map(ofSite)];
  const freed = [...freedLinks.map(ofLink), ...freedSites.map(ofSite)];
  return recordsOf(COLUMNS, [
    ...bought.map((record) => ({ ...record, action: 'BUY', currency, costBasis })),
    ...freed.map((record) => ({ ...record, action: 'FREE' })),
  ]);
}
