/** The first page: the answer, and what to know before signing. */
import { figure, rate } from '../../../display/figures.js';
import { conclusions, headline, summary } from '../conclusions.js';
import { describePurchases } from '../figures/purchases.js';
import type { PeriodFigures, ReportFigures } from '../figures/reportFigures.js';
import type { Portion } from '../figures/spending.js';
import { amountsLike, charge, money, priceUnit } from '../words.js';
import { definitions, section, table, tag, type Content } from './html.js';
import { barColumn } from './spendingSection.js';

export function titleOf({ networkName, roadmap }: ReportFigures): string {
  return [networkName, roadmap?.name].filter(Boolean).join(': ') || 'Network plan';
}

export function opening(figures: ReportFigures): Content {
  const { roadmap, costBasis, currency } = figures;
  const basis = costBasis === 'YEARLY' ? 'yearly' : 'one-off';
  const terms = `${roadmap ? 'Roadmap' : 'Investment'} report · ${basis} prices in ${currency}`;
  return [
    tag('header', {}, tag('strong', {}, titleOf(figures)), tag('span', {}, terms)),
    tag('h1', {}, headline(figures)),
    tag('p', { class: 'summary' }, summary(figures)),
    definitions(keyFigures(figures), 'tiles'),
    roadmap ? whenTable(figures) : whatTable(figures),
    section(
      'Before you sign',
      tag(
        'dl',
        { class: 'conclusions' },
        conclusions(figures).map(({ topic, statement, isCaution }) =>
          tag(
            'div',
            isCaution ? { class: 'caution' } : {},
            tag('dt', {}, topic),
            tag('dd', {}, statement),
          ),
        ),
      ),
    ),
    tag(
      'p',
      { class: 'note' },
      'What follows: where the money goes, failures and headroom, the assumptions, what is proven, approval, the terms used, and the map with what to order.',
    ),
  ];
}

function keyFigures(figures: ReportFigures): [string, string][] {
  const { periods, total, roadmap, bySite } = figures;
  const last = periods.at(-1)!;
  const traffic = rate(Number(last.trafficMbps.toPrecision(4)));
  if (!roadmap) {
    return [
      ['Purchases', charge(total.newCost, figures)],
      ['Traffic carried', traffic],
      ['Sites with purchases', figure(bySite.length)],
    ];
  }
  return [
    [total.upkeep > 0 ? 'With upkeep' : 'Purchases', money(total.outlay, figures)],
    ['Present cost', money(total.presentCost, figures)],
    [`Traffic by ${last.name}`, traffic],
  ];
}

function whenTable(figures: ReportFigures): Content {
  const { periods, total } = figures;
  const costs = periods.map(({ newCost }) => newCost);
  const amount = amountsLike(costs);
  return table<PeriodFigures>(
    null,
    [
      { heading: 'When', look: 'label', cell: ({ name }) => name, total: 'Total' },
      { heading: 'For what', cell: ({ purchases }) => describePurchases(purchases) },
      barColumn(costs, ({ newCost }) => newCost),
      {
        heading: priceUnit(figures),
        look: 'number',
        cell: ({ newCost }) => amount(newCost),
        total: amount(total.newCost),
      },
    ],
    periods,
  );
}

function whatTable(figures: ReportFigures): Content {
  const { byKind, total, periods } = figures;
  const costs = byKind.map((it) => it.total);
  const amount = amountsLike(costs);
  const bought = ({ key }: Portion): string =>
    describePurchases(periods[0].purchases.filter(({ kind }) => kind === key));
  return table<Portion>(
    null,
    [
      { heading: 'For what', cell: bought, total: 'Total' },
      barColumn(costs, (it) => it.total),
      {
        heading: priceUnit(figures),
        look: 'number',
        cell: (it) => amount(it.total),
        total: amount(total.newCost),
      },
    ],
    byKind,
  );
}
