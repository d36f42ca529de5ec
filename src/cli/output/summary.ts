/** A solve's result, for people. */
import type { VerifiedDesign } from '../../model/design/report.js';
import type { Network } from '../../model/inputs/types.js';
import type { SolveResult, SolveStatistics, StopCause } from '../../model/solving.js';
import { amount, counted, money, percent, table } from './terminal.js';

const STOP_CAUSES: Record<StopCause, string> = {
  FINISHED: 'finished',
  GAP: 'reached the target gap',
  TIME_LIMIT: 'reached the time limit',
  WORK_LIMIT: 'reached the work limit',
  CANCELLED: 'was interrupted',
};

export function summarize(network: Network, result: SolveResult): string[] {
  const [best, ...others] = result.designs;
  if (!best) return [result.outcome, ...result.reasons.map(({ message }) => `  ${message}`)];
  const alternatives = others.map(({ report }) => amount(report.newCost)).join(', ');
  return [
    ...linkTable(network, best),
    '',
    ...verdict(network, best),
    ...(alternatives ? [`Other designs cost ${alternatives}.`] : []),
    ...searchSummary(result.statistics),
  ];
}

function linkTable({ existingLinks }: Network, { report }: VerifiedDesign): string[] {
  const headings = ['link', 'from', 'to', 'technology', '>km', '>cost', '>peak', 'in', 'action'];
  const rows = report.links.map((link) => [
    link.key,
    link.a,
    link.b,
    link.technology,
    link.lengthKm.toFixed(1),
    amount(link.cost),
    percent(link.worstLoadMbps / link.capacityMbps, 0),
    link.worstScenario,
    link.action.toLowerCase(),
  ]);
  const shown = existingLinks.length > 0 ? headings.length : -1;
  return table(
    headings.slice(0, shown),
    rows.map((row) => row.slice(0, shown)),
  );
}

function verdict({ settings }: Network, { document, report }: VerifiedDesign): string[] {
  const { outcome, newCost, lowerBound, gap } = document;
  const failures = report.scenarios.length - 1;
  const lossy = report.scenarios.filter(({ lostTunnels }) => lostTunnels.length > 0).length;
  return [
    `${outcome}: ${counted(report.links.length, 'link')} and ${counted(report.routers.length, 'router')} cost ${money(report.cost, settings)}.`,
    newCost !== undefined && `Of that, ${money(newCost, settings)} is new.`,
    report.retired.length > 0 && `Retire the existing links ${report.retired.join(', ')}.`,
    outcome === 'FEASIBLE' &&
      lowerBound != null &&
      `No design costs less than ${amount(lowerBound)}: the gap is ${percent(gap ?? 0, 2)}.`,
    `Verified in ${counted(failures, 'failure')}${lossy > 0 ? `, of which ${lossy} lose excused traffic` : ''}.`,
  ].filter((line) => typeof line === 'string');
}

function searchSummary(statistics: SolveStatistics): string[] {
  const { stoppedBy, seconds, constructionCost, improvement, moves } = statistics;
  const lines = [`The search ${STOP_CAUSES[stoppedBy]} after ${seconds.toFixed(1)} s.`];
  const total = moves.reduce((sum, { gain }) => sum + gain, 0);
  if (constructionCost === null || !improvement || total <= 0) return lines;
  const shares = moves
    .filter(({ gain }) => gain >= total / 200)
    .sort((left, right) => right.gain - left.gain)
    .map(({ name, gain }) => `${name} ${percent(gain / total, 0)}`);
  const saving = `It saved ${percent(improvement)} of its first design's ${amount(constructionCost)}`;
  return [...lines, `${saving}: ${shares.join(', ')}.`];
}
