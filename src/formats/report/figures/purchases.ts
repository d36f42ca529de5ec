/** A period's order list, with its costs in cents that add up. */
import { counted, figure } from '../../../display/figures.js';
import { orderList, type OrderList } from '../../../model/design/orderList.js';
import type { LinkReport } from '../../../model/design/report.js';
import { listed } from '../../../model/finding.js';
import { indexByKey } from '../../../model/inputs/keys.js';
import { sumOf } from '../../../model/sum.js';
import type { ReportedPeriod } from '../subject.js';
import { placesIn } from '../words.js';
import { apportion, type Cents } from './cents.js';

export const PURCHASE_KINDS = {
  NEW_LINK: 'New links',
  UPGRADE: 'Link upgrades',
  ACCESS_LINK: 'Access links',
  ROUTER: 'Routers',
  CHASSIS: 'Chassis',
  CARD: 'Line cards',
} as const;

type PurchaseKind = keyof typeof PURCHASE_KINDS;

interface Place {
  readonly station: string;
  /** The station's name. */
  readonly site: string;
  readonly dataNode: string;
}

export interface Purchase {
  readonly kind: PurchaseKind;
  /** Both ends of a link, or where equipment goes. */
  readonly places: readonly Place[];
  readonly link: string | null;
  readonly lengthKm: number | null;
  readonly technology: string | null;
  /** Of a link, its members. */
  readonly quantity: number;
  readonly cost: Cents;
}

export interface Order extends Pick<OrderList, 'freedLinks' | 'freedSites' | 'metricChanges'> {
  readonly purchases: readonly Purchase[];
}

/** Ports are left out: they are in the price of their members. */
export function orderOf({ network, report }: ReportedPeriod, newCost: Cents): Order {
  const { links, sites, freedLinks, freedSites, metricChanges } = orderList(network, report);
  const { site, stationOf } = placesIn(network);
  const placeOf = (dataNode: string): Place => {
    const station = stationOf(dataNode);
    return { station, site: site(station), dataNode };
  };
  const designed = indexByKey(report.links);
  const items = [
    ...links.map(({ link, a, b, technology, members, lengthKm, cost }) => {
      const kind = kindOf(designed.get(link)!);
      const places = [a, b].map(placeOf);
      return { kind, places, link, lengthKm, technology, quantity: members, cost };
    }),
    ...sites.flatMap(({ kind, dataNode, technology, quantity, cost }) => {
      if (kind === 'PORT') return [];
      const places = [placeOf(dataNode)];
      return { kind, places, link: null, lengthKm: null, technology, quantity, cost };
    }),
  ];
  const costs = apportion(
    newCost,
    items.map(({ cost }) => cost),
  );
  const kinds: string[] = Object.keys(PURCHASE_KINDS);
  return {
    purchases: items
      .map((item, at) => ({ ...item, cost: costs[at] }))
      .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind) || b.cost - a.cost),
    freedLinks,
    freedSites: freedSites.filter(({ kind }) => kind !== 'PORT'),
    metricChanges,
  };
}

function kindOf({ kind, action }: LinkReport): PurchaseKind {
  if (action !== 'ADD') return 'UPGRADE';
  return kind === 'ACCESS' ? 'ACCESS_LINK' : 'NEW_LINK';
}

/** Such as `2 new links, 14 link upgrades and 3 line cards`. */
export function describePurchases(purchases: readonly Purchase[]): string {
  const phrase = (kind: PurchaseKind, words: (count: number) => string): string[] => {
    const items = purchases.filter((it) => it.kind === kind);
    const count = sumOf(items, ({ link, quantity }) => (link === null ? quantity : 1));
    return count > 0 ? [words(count)] : [];
  };
  const phrases = [
    ...phrase('NEW_LINK', (count) => counted(count, 'new link')),
    ...phrase('UPGRADE', (count) => counted(count, 'link upgrade')),
    ...phrase('ACCESS_LINK', (count) => counted(count, 'access link')),
    ...phrase('ROUTER', (count) => counted(count, 'router')),
    ...phrase('CHASSIS', (count) => `${figure(count)} chassis`),
    ...phrase('CARD', (count) => counted(count, 'line card')),
  ];
  return listed(phrases) || 'nothing';
}
