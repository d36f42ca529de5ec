/** One period's map and order list. */
import { figure, multiple } from '../../../display/figures.js';
import type { LinkItem, MetricChange, SiteItem } from '../../../model/design/orderList.js';
import type { Markup } from '../../map/svg.js';
import { describePurchases, type Purchase } from '../figures/purchases.js';
import type { PeriodFigures, ReportFigures } from '../figures/reportFigures.js';
import { amountsLike, bothEnds, charge, priceUnit } from '../words.js';
import { paragraph, section, table, tag, type Content } from './html.js';

const ITEMS: Record<Purchase['kind'] | SiteItem['kind'], string> = {
  NEW_LINK: 'New link',
  UPGRADE: 'Link upgrade',
  ACCESS_LINK: 'Access link',
  ROUTER: 'Router',
  CHASSIS: 'Chassis',
  CARD: 'Line card',
  PORT: 'Port',
};

export function orderSection(figures: ReportFigures, period: PeriodFigures, map: Markup): Content {
  const { name, purchases, newCost, freedLinks, freedSites, metricChanges } = period;
  const titled = (title: string): string =>
    figures.roadmap ? `${name}: ${title.toLowerCase()}` : title;
  const amount = amountsLike(purchases.map(({ cost }) => cost));
  return section(
    titled('The map, and what to order'),
    paragraph(
      purchases.length > 0
        ? `Order ${describePurchases(purchases)}, for ${charge(newCost, figures)}. A link's quantity is the circuits to buy, each with a port at both ends.`
        : 'There is nothing to order.',
    ),
    tag(
      'figure',
      {},
      map,
      tag(
        'figcaption',
        {},
        "The network once this is built. A link's colour is its load in its worst failure, and its width is its capacity. The sum at the top is the price of the whole network.",
      ),
    ),
    table<Purchase>(
      titled('To order'),
      [
        { heading: 'Item', look: 'label', cell: ({ kind }) => ITEMS[kind], total: 'Total' },
        { heading: 'Where', cell: whereOf },
        { heading: 'Quantity', look: 'number', cell: (it) => quantityOf(it.quantity, it) },
        {
          heading: 'km',
          look: 'number',
          cell: ({ lengthKm }) => lengthKm !== null && figure(Math.round(lengthKm)),
        },
        {
          heading: priceUnit(figures),
          look: 'number',
          cell: ({ cost }) => amount(cost),
          total: amount(newCost),
        },
      ],
      purchases,
    ),
    table<LinkItem | SiteItem>(
      titled('No longer needed, and given no resale value'),
      [
        {
          heading: 'Item',
          look: 'label',
          cell: (it) => ('link' in it ? 'Circuit' : ITEMS[it.kind]),
        },
        { heading: 'Where', cell: (it) => ('link' in it ? bothEnds(it) : it.dataNode) },
        {
          heading: 'Quantity',
          look: 'number',
          cell: (it) => quantityOf('link' in it ? it.members : it.quantity, it),
        },
      ],
      [...freedLinks, ...freedSites],
    ),
    table<MetricChange>(
      titled('Routing weights to change, at no cost'),
      [
        { heading: 'Link', cell: bothEnds },
        { heading: 'From', look: 'number', cell: ({ from }) => figure(from) },
        { heading: 'To', look: 'number', cell: ({ to }) => figure(to) },
      ],
      metricChanges,
    ),
  );
}

/** A router's name often says where it is. Otherwise its site follows. */
function whereOf({ places }: Purchase): string {
  return places
    .map(({ site, dataNode }) => (dataNode.includes(site) ? dataNode : `${dataNode} (${site})`))
    .join(' – ');
}

function quantityOf(count: number, { technology }: { technology: string | null }): string {
  return technology === null ? figure(count) : multiple(count, technology);
}
