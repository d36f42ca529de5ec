import { NOTHING } from '../../../display/figures.js';
import type { Cents } from '../figures/cents.js';
import type { PeriodFigures, ReportFigures } from '../figures/reportFigures.js';
import type { Portion, Spending } from '../figures/spending.js';
import type { RoadmapTerms } from '../subject.js';
import { amountsLike, charge, preciseShare, priceUnit } from '../words.js';
import { paragraph, section, table, tag, type Column, type Content } from './html.js';

/** As many columns of money as fit across a page, beside names and totals. */
const PERIODS_ACROSS = 4;

export function barColumn<Row>(all: readonly Cents[], costOf: (row: Row) => Cents): Column<Row> {
  const most = Math.max(1, ...all);
  const cell = (row: Row): Content =>
    tag('div', { style: `width:${((100 * costOf(row)) / most).toFixed(1)}%` });
  return { heading: '', look: 'bar', cell };
}

export function spendingSection(figures: ReportFigures): Content {
  const { roadmap, periods, byKind, bySite, total } = figures;
  const whole = charge(periods.at(-1)!.cost, figures);
  return section(
    'Where the money goes',
    roadmap
      ? [explainTerms(figures, roadmap), periodTable(figures)]
      : paragraph(
          `The purchases come to ${charge(total.newCost, figures)}.`,
          periods[0].cost > total.newCost &&
            `With what is already in place, the whole network would cost ${whole} at these prices.`,
          'Upkeep is not included, and nothing is discounted: the present cost is the same sum.',
        ),
    roadmap !== undefined && portionTables(figures, 'kind', byKind),
    portionTables(figures, 'site', bySite),
    bySite.length > 0 &&
      tag(
        'p',
        { class: 'note' },
        "Half of a link's cost is counted at each of its two ends. Amounts are rounded up or down to two decimals, so that every sum adds up.",
      ),
  );
}

function explainTerms({ costBasis }: ReportFigures, terms: RoadmapTerms): Content {
  const { upkeepShare, discountRate } = terms;
  return paragraph(
    upkeepShare > 0
      ? `Upkeep in each period is ${preciseShare(upkeepShare)} of the network's value: the price of all that is then in service, old and new.`
      : "No upkeep is included. The network's value is the price of all that is in service, old and new.",
    discountRate !== 0
      ? `Present cost is what a period's total is worth in the first period, discounted at ${preciseShare(discountRate)} a period.`
      : 'Nothing is discounted, so the present cost is the plain total.',
    costBasis === 'YEARLY' &&
      "Prices are yearly, so a purchase is a charge that recurs, and the network's value is its whole yearly charge. The totals count a purchase only in the period in which it starts.",
  );
}

function periodTable({ periods, total, currency }: ReportFigures): Content {
  const column = (heading: string, figure: keyof Spending): Column<PeriodFigures> => {
    const amount = amountsLike(periods.map((it) => it[figure]));
    return {
      heading,
      look: 'number',
      cell: (it) => amount(it[figure]),
      total: amount(total[figure]),
    };
  };
  const value = amountsLike(periods.map(({ cost }) => cost));
  return table<PeriodFigures>(
    `Spending by period, in ${currency}`,
    [
      { heading: 'Period', cell: ({ name }) => name, total: 'Total' },
      column('Purchases', 'newCost'),
      column('Upkeep', 'upkeep'),
      column('Total', 'outlay'),
      column('Present cost', 'presentCost'),
      { heading: "Network's value", look: 'number', cell: ({ cost }) => value(cost) },
    ],
    periods,
  );
}

/** One table for each few periods. The last has the totals. */
function portionTables(
  figures: ReportFigures,
  by: 'kind' | 'site',
  portions: readonly Portion[],
): Content {
  const { periods, total } = figures;
  const amount = amountsLike(portions.flatMap(({ byPeriod }) => byPeriod));
  const ofPeriods = (periods.length > 1 ? periods : []).map(
    ({ name, newCost }, at): Column<Portion> => ({
      heading: name,
      look: 'number',
      cell: ({ byPeriod }) => (byPeriod[at] > 0 ? amount(byPeriod[at]) : NOTHING),
      total: amount(newCost),
    }),
  );
  const totals: (Column<Portion> | false)[] = [
    periods.length === 1 &&
      barColumn(
        portions.map((it) => it.total),
        (it) => it.total,
      ),
    {
      heading: periods.length > 1 ? 'All periods' : 'Cost',
      look: 'number',
      cell: (it) => amount(it.total),
      total: amount(total.newCost),
    },
  ];
  const count = Math.ceil(periods.length / PERIODS_ACROSS);
  return Array.from({ length: count }, (_, at) =>
    table<Portion>(
      `Purchases by ${by}, in ${priceUnit(figures)}`,
      [
        { heading: by === 'kind' ? 'Kind' : 'Site', cell: ({ name }) => name, total: 'Total' },
        ...ofPeriods.slice(at * PERIODS_ACROSS, (at + 1) * PERIODS_ACROSS),
        ...(at === count - 1 ? totals : []),
      ],
      portions,
    ),
  );
}
