/** A roadmap, for people. */
import { inventedNotice } from '../../model/design/inventedNotice.js';
import { orderList } from '../../model/design/orderList.js';
import type { LinkReport } from '../../model/design/report.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import { inventedIn } from '../../model/inputs/invented.js';
import { designOf, spendingByPeriod } from '../../model/roadmap.js';
import type {
  PlannedPeriod,
  RoadmapOptions,
  RoadmapProgress,
  RoadmapResult,
} from '../../model/roadmap.js';
import { sizeColumns } from './linkColumns.js';
import { orderHeadline } from './orderText.js';
import { showStatus } from './progressLine.js';
import { actionOf } from './summary.js';
import { amount, figure, money, paragraphs, percent, table, tableOf } from './terminal.js';

export function showRoadmapProgress({
  seconds,
  share,
  period,
  presentCost,
}: RoadmapProgress): void {
  const best = presentCost === null ? '' : `  best ${amount(presentCost)}`;
  showStatus(`${figure(seconds, 1)} s  ${percent(share, 0)}  period ${period}${best}`);
}

export function describeRoadmap(terms: RoadmapOptions, result: RoadmapResult): string[] {
  const { periods } = result;
  const invented = new Set(periods.flatMap(({ network }) => inventedIn(network)));
  return paragraphs(...periods.map(describePeriod), spendingTable(terms, periods), [
    ...verdict(terms, result),
    ...inventedNotice([...invented]),
  ]);
}

function describePeriod(period: PlannedPeriod): string[] {
  const { key, network, result } = period;
  const report = designOf(period)?.report;
  if (!report)
    return [
      `Period ${key}: ${result.outcome}`,
      ...result.reasons.map(({ message }) => `  ${message}`),
    ];
  const changed = report.links.filter(({ action }) => action !== 'KEEP');
  const changes = tableOf<LinkReport>(
    [
      ['link', (link) => link.key],
      ['action', actionOf],
      ...sizeColumns(network),
      ['>km', (link) => figure(link.lengthKm, 1)],
      ['>new cost', (link) => amount(link.newCost)],
    ],
    changed,
  );
  return [
    `Period ${key}`,
    ...(changed.length > 0 ? changes : []),
    ...orderHeadline(orderList(network, report)),
    ...(report.retired.length > 0
      ? [`Retire the existing links ${report.retired.join(', ')}.`]
      : []),
  ];
}

function spendingTable(terms: RoadmapOptions, periods: readonly PlannedPeriod[]): string[] {
  const reports = periods.flatMap((period) => designOf(period)?.report ?? []);
  const rows = spendingByPeriod(terms, reports).map(({ newCost, upkeep, presentCost }, at) => [
    periods[at].key,
    String(periods[at].network.settings.growthFactor),
    String(reports[at].links.length),
    ...[newCost, upkeep, presentCost].map(amount),
  ]);
  const headings = ['period', '>growth', '>links', '>new cost', '>upkeep', '>present cost'];
  return rows.length > 0 ? table(headings, rows) : [];
}

function verdict(
  { strategy, discountRate }: RoadmapOptions,
  { periods, presentCost, yearByYearCost }: RoadmapResult,
): string[] {
  if (presentCost === null) return ['The roadmap is not whole, so it has no present cost.'];
  const total = money(presentCost, { ...periods[0].network.settings, costBasis: 'ONE_OFF' });
  const lines = [
    `The present cost is ${total}, at a discount rate of ${tidyNumber(100 * discountRate)}%. Every period is verified.`,
  ];
  if (strategy === 'YEAR_BY_YEAR' || periods.length === 1) return lines;
  if (yearByYearCost === null) return [...lines, 'Planning year by year found no whole roadmap.'];
  const saving = percent(1 - presentCost / yearByYearCost);
  return [
    ...lines,
    presentCost < yearByYearCost
      ? `Looking ahead saves ${saving} of the ${amount(yearByYearCost)} that planning year by year came to.`
      : 'Looking ahead found nothing cheaper than planning year by year.',
  ];
}
