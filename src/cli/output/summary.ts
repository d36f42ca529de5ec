/** A solve's result, for people. */
import { inventedNotice } from '../../model/design/inventedNotice.js';
import { orderList } from '../../model/design/orderList.js';
import type { DesignReport, LinkReport, VerifiedDesign } from '../../model/design/report.js';
import { hasExistingLinks, uses } from '../../model/inputs/features.js';
import { inventedIn } from '../../model/inputs/invented.js';
import type { Network } from '../../model/inputs/types.js';
import type { SolveResult, SolveStatistics, StopCause } from '../../model/solving.js';
import { sum } from '../../model/sum.js';
import { peakColumns, sizeColumns } from './linkColumns.js';
import { orderHeadline } from './orderText.js';
import { amount, counted, figure, money, percent, tableOf, type Column } from './terminal.js';

const STOP_CAUSES: Record<StopCause, string> = {
  FINISHED: 'finished',
  GAP: 'reached the target gap',
  TIME_LIMIT: 'reached the time limit',
  WORK_LIMIT: 'reached the work limit',
  CANCELLED: 'was interrupted',
};

export function summarize(network: Network, result: SolveResult): string[] {
  const [best, ...others] = result.designs;
  const invented = inventedNotice(inventedIn(network));
  if (!best)
    return [result.outcome, ...result.reasons.map(({ message }) => `  ${message}`), ...invented];
  const alternatives = others.map(({ report }) => amount(report.newCost)).join(', ');
  return [
    ...linkTable(network, best),
    '',
    ...verdict(network, best),
    ...invented,
    ...(alternatives ? [`Other designs cost ${alternatives}.`] : []),
    ...searchSummary(result.statistics),
  ];
}

function linkTable(network: Network, { report }: VerifiedDesign): string[] {
  const action: Column<LinkReport> = ['action', actionOf];
  return tableOf<LinkReport>(
    [
      ['link', (link) => link.key],
      ['from', (link) => link.a],
      ['to', (link) => link.b],
      ...sizeColumns(network),
      ['>km', (link) => figure(link.lengthKm, 1)],
      ['>cost', (link) => amount(link.cost)],
      ...peakColumns(network),
      ...(hasExistingLinks(network) ? [action] : []),
    ],
    report.links,
  );
}

export function actionOf({ action, members, addedMembers }: LinkReport): string {
  const grows = action === 'UPGRADE' && addedMembers < members;
  return action.toLowerCase() + (grows ? ` +${addedMembers}` : '');
}

/** What the cost holds besides the links of the table. */
function costParts({ links, routers, equipment }: DesignReport): string {
  const parts = {
    links: sum(links.map(({ cost }) => cost)),
    routers: sum(routers.map(({ cost }) => cost)),
    cards: sum(equipment.flatMap(({ ports }) => ports.map((it) => it.cards * it.cardCost))),
    chassis: sum(equipment.map((it) => it.extraChassis * it.chassisCost)),
  };
  return Object.entries(parts)
    .filter(([, cost]) => cost > 0)
    .map(([name, cost]) => `${amount(cost)} for ${name}`)
    .join(', ');
}

function verdict(network: Network, { document, report }: VerifiedDesign): string[] {
  const { settings } = network;
  const { outcome, newCost, lowerBound, gap } = document;
  const failures = report.scenarios.length - 1;
  const routing = uses(network, 'igp') ? ' under IGP routing' : '';
  const lossy = report.scenarios.filter(({ lostTunnels }) => lostTunnels.length > 0).length;
  return [
    `${outcome}: ${counted(report.links.length, 'link')} and ${counted(report.routers.length, 'router')} cost ${money(report.cost, settings)}.`,
    report.equipment.some(({ cost }) => cost > 0) && `That is ${costParts(report)}.`,
    newCost !== undefined && `Of that, ${money(newCost, settings)} is new.`,
    ...(newCost === undefined ? [] : orderHeadline(orderList(network, report))),
    report.retired.length > 0 && `Retire the existing links ${report.retired.join(', ')}.`,
    report.retiredAccessLinks.length > 0 &&
      `Retire the existing access links ${report.retiredAccessLinks.join(', ')}.`,
    outcome === 'FEASIBLE' &&
      lowerBound != null &&
      `No design costs less than ${amount(lowerBound)}: the gap is ${percent(gap ?? 0, 2)}.`,
    `Verified in ${counted(failures, 'failure')}${routing}${lossy > 0 ? `, of which ${lossy} lose excused traffic` : ''}.`,
  ].filter((line) => typeof line === 'string');
}

function searchSummary(statistics: SolveStatistics): string[] {
  const { stoppedBy, seconds, constructionCost, improvement, moves } = statistics;
  const lines = [`The search ${STOP_CAUSES[stoppedBy]} after ${figure(seconds, 1)} s.`];
  const total = moves.reduce((sum, { gain }) => sum + gain, 0);
  if (constructionCost === null || !improvement || total <= 0) return lines;
  const shares = moves
    .filter(({ gain }) => gain >= total / 200)
    .sort((left, right) => right.gain - left.gain)
    .map(({ name, gain }) => `${name} ${percent(gain / total, 0)}`);
  const saving = `It saved ${percent(improvement)} of its first design's ${amount(constructionCost)}`;
  return [...lines, `${saving}: ${shares.join(', ')}.`];
}
