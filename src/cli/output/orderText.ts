/** An order list, for people. */
import { inventedNotice } from '../../model/design/inventedNotice.js';
import type { LinkItem, OrderList, Priced, SiteItem } from '../../model/design/orderList.js';
import { inventedIn } from '../../model/inputs/invented.js';
import type { Network } from '../../model/inputs/types.js';
import { metricTable } from './metricTable.js';
import { amount, counted, figure, money, paragraphs, table } from './terminal.js';

export function describeOrder(network: Network, list: OrderList): string[] {
  return paragraphs(
    linkTable('buy for link', list.links),
    siteTable('buy for station', list.sites),
    linkTable('freed on link', list.freedLinks),
    siteTable('freed at station', list.freedSites),
    metricTable(list.metricChanges),
    [
      ...orderHeadline(list),
      `In all: ${money(list.newCost, network.settings)}.`,
      ...inventedNotice(inventedIn(network)),
    ],
  );
}

export function orderHeadline(list: OrderList): string[] {
  const { links, sites, freedLinks, freedSites, metricChanges } = list;
  const freed = countItems(freedLinks, freedSites);
  return [
    `To order: ${countItems(links, sites) || 'nothing'}.`,
    ...(freed ? [`Freed: ${freed}.`] : []),
    ...(metricChanges.length > 0 ? [`To change: ${counted(metricChanges.length, 'metric')}.`] : []),
  ];
}

function countItems(links: readonly LinkItem[], sites: readonly SiteItem[]): string {
  const members = links.reduce((sum, item) => sum + item.members, 0);
  const [ports, cards, chassis, routers] = ['PORT', 'CARD', 'CHASSIS', 'ROUTER'].map((kind) =>
    sites.reduce((sum, item) => sum + (item.kind === kind ? item.quantity : 0), 0),
  );
  return [
    members && `${counted(members, 'member')} on ${counted(links.length, 'link')}`,
    ports && counted(ports, 'port'),
    cards && counted(cards, 'card'),
    chassis && `${chassis} chassis`,
    routers && counted(routers, 'router'),
  ]
    .filter(Boolean)
    .join(', ');
}

function linkTable(title: string, items: readonly (LinkItem & Partial<Priced>)[]): string[] {
  const headings = [title, 'from', 'to', 'technology', '>members', '>km', '>member-km'];
  return itemTable(headings, items, (item) => [
    item.link,
    item.a,
    item.b,
    item.technology,
    String(item.members),
    figure(item.lengthKm, 1),
    figure(item.memberKm, 1),
  ]);
}

function siteTable(title: string, items: readonly (SiteItem & Partial<Priced>)[]): string[] {
  return itemTable([title, 'node', 'item', 'technology', '>quantity'], items, (item) => [
    item.station,
    item.dataNode,
    item.kind.toLowerCase(),
    item.technology ?? '',
    String(item.quantity),
  ]);
}

/** With a column of costs if the items are priced. */
function itemTable<Item extends Partial<Priced>>(
  headings: string[],
  items: readonly Item[],
  cellsOf: (item: Item) => string[],
): string[] {
  if (items.length === 0) return [];
  if (items[0].cost === undefined) return table(headings, items.map(cellsOf));
  // A port is in the price of its member.
  const rows = items.map((item) => [...cellsOf(item), item.cost ? amount(item.cost) : '']);
  return table([...headings, '>cost'], rows);
}
