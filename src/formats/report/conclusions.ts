/** The sentences that a report opens with, on the page and in the workbook. */
import { counted, precise } from '../../display/figures.js';
import { inventedNotice } from '../../model/design/inventedNotice.js';
import { losingTraffic } from '../../model/design/rankScenarios.js';
import { listed } from '../../model/finding.js';
import { sumOf } from '../../model/sum.js';
import { toCents } from './figures/cents.js';
import { describePurchases } from './figures/purchases.js';
import type { PeriodFigures, ReportFigures } from './figures/reportFigures.js';
import type { Provenance } from './subject.js';
import {
  charge,
  DECIDED,
  moment,
  money,
  periodName,
  preciseShare,
  share,
  spareShare,
} from './words.js';

interface Conclusion {
  readonly topic: string;
  readonly statement: string;
  /** Whether it should give a reader pause. */
  readonly isCaution: boolean;
}

export function headline(figures: ReportFigures): string {
  const { total, periods, roadmap, costBasis } = figures;
  if (periods.every(({ purchases }) => purchases.length === 0)) return 'Nothing needs to be bought';
  const amount = charge(total.newCost, figures);
  const span = counted(periods.length, 'period');
  if (costBasis === 'YEARLY')
    return `Commit to ${amount}${roadmap ? `, built up over ${span}` : ''}`;
  return `Spend ${amount}${roadmap ? ` over ${span}` : ', once'}`;
}

/** What the money buys, and when. */
export function summary(figures: ReportFigures): string {
  const { periods, roadmap, total } = figures;
  const purchases = periods.flatMap((period) => period.purchases);
  const { growthFactor, name } = periods.at(-1)!;
  const grown = growthFactor === 1 ? '' : `${precise(growthFactor)} times `;
  const aim = `${grown}its ${grown ? 'base' : 'assumed'} traffic${roadmap ? ` by ${name}` : ''}`;
  const bought =
    purchases.length > 0
      ? `This buys ${describePurchases(purchases)}, so that the network can carry ${aim}.`
      : `The links in place can carry ${aim}.`;
  if (!roadmap) {
    return purchases.length > 0
      ? `${bought} It is one order, needed before that traffic arrives.`
      : bought;
  }
  return [
    bought,
    purchases.length > 0 && 'Each order must be in service when its period begins.',
    total.upkeep > 0 && `Upkeep adds ${money(total.upkeep, figures)}.`,
    roadmap.discountRate !== 0 &&
      `Discounted at ${preciseShare(roadmap.discountRate)} a period, the present cost is ${money(total.presentCost, figures)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

type Finder = (figures: ReportFigures) => [statement: string, isCaution: boolean] | false;

const FINDERS: Record<string, Finder> = {
  Incomplete: ({ roadmap: { unplanned = [] } = {} }) =>
    unplanned.length > 0 && [
      `There is no plan for ${listed(unplanned.map(periodName))}. No figure here includes what that would cost.`,
      true,
    ],
  'Invented figures': ({ invented }) =>
    invented.length > 0 && [
      `${inventedNotice(invented)[0]} Replace them with real figures before committing money.`,
      true,
    ],
  'Yearly prices': yearlyPrices,
  'Out of date': ({ provenance }) =>
    provenance?.stale === true && [
      "The network's data have changed since this plan was made, so it may no longer hold.",
      true,
    ],
  'Planned links': ({ plannedLinkCount }) =>
    plannedLinkCount > 0 && [
      `This plan counts as paid for ${counted(plannedLinkCount, 'link')} from an earlier plan, which may not be built yet. No purchase here includes that cost.`,
      true,
    ],
  'What-if': whatIf,
  'Part of a roadmap': ({ provenance }) =>
    firstKind(provenance) === 'ROADMAP_PERIOD' && [
      'This is one period of a longer plan. It takes what earlier periods buy as paid for, and may buy ahead for later ones.',
      true,
    ],
  Repeat: ({ provenance }) =>
    provenance?.kind === 'REPLAY' && [
      'An earlier calculation was done again to check it. Any decisions are those on the original.',
      false,
    ],
  Failures: failures,
  Headroom: headroom,
  'Could it cost less?': optimality,
  Approval: approval,
};

export function conclusions(figures: ReportFigures): Conclusion[] {
  return Object.entries(FINDERS).flatMap(([topic, find]) => {
    const found = find(figures);
    return found ? { topic, statement: found[0], isCaution: found[1] } : [];
  });
}

/** A replay has the cautions of its original. */
function firstKind(provenance: Provenance | undefined): Provenance['kind'] | undefined {
  return provenance?.originalKind ?? provenance?.kind;
}

function yearlyPrices(figures: ReportFigures): ReturnType<Finder> {
  if (!figures.roadmap || figures.costBasis !== 'YEARLY') return false;
  const { name, cost } = figures.periods.at(-1)!;
  return [
    `Each purchase is paid again every year, but the totals and the present cost count it only once, so they are not the sum that will be paid. By ${name} the whole network costs ${charge(cost, figures)}.`,
    true,
  ];
}

function whatIf({ provenance, departures }: ReportFigures): ReturnType<Finder> {
  const kind = firstKind(provenance);
  if (
    kind === 'ROADMAP_PERIOD' ||
    (departures.length === 0 && kind !== 'WHAT_IF' && kind !== 'STUDY_CASE')
  ) {
    return false;
  }
  const what = kind === 'STUDY_CASE' ? 'This is one case of a study. It' : 'This plan';
  return [
    departures.length > 0
      ? `${what} departs from the network's own data in: ${listed(departures)}.`
      : `${what} was made to try out an assumption.`,
    true,
  ];
}

function failures({ periods, roadmap }: ReportFigures): ReturnType<Finder> {
  const unprotected = periods.filter((period) => period.failures.length === 0);
  if (unprotected.length === periods.length) {
    return ['None was planned for. A single fibre cut may interrupt traffic.', true];
  }
  const all = periods.flatMap((period) => period.failures);
  const counts = new Set(periods.map((period) => period.failures.length));
  const tested =
    counts.size === 1
      ? `${counted([...counts][0], 'failure')}${roadmap ? ' in each period' : ''}`
      : `${counted(all.length, 'failure')} over all periods`;
  const losing = losingTraffic(all);
  // Counted like those that were tested: once each, or once for each period.
  const losingCount =
    counts.size === 1 ? new Set(losing.map(({ key }) => key)).size : losing.length;
  const worst = losing.reduce((most, { lostShare }) => Math.max(most, lostShare), 0);
  return [
    [
      `The plan was checked against ${tested}, one at a time.`,
      losing.length > 0
        ? `Traffic is lost in ${losingCount} of them: at worst ${share(worst)} of all traffic, until the repair.`
        : 'None loses traffic or overloads a link.',
      ...(unprotected.length > 0 ? [`None was planned for in ${namesOf(unprotected)}.`] : []),
    ].join(' '),
    losing.length > 0 || unprotected.length > 0,
  ];
}

function headroom({ periods, roadmap, skipsHeadroom }: ReportFigures): ReturnType<Finder> {
  if (skipsHeadroom)
    return ["It takes long to work out for so large a network. The report's page has it.", false];
  const { spareGrowth, name } = periods.at(-1)!;
  if (spareGrowth === null) return ['How much more traffic would fit is not known.', false];
  const level = roadmap ? `the level assumed for ${name}` : 'the level assumed';
  if (spareGrowth < 0.001) return [`Count on no room for traffic beyond ${level}.`, false];
  return [`All traffic can grow ${spareShare(spareGrowth)} beyond ${level}, and still fit.`, false];
}

function optimality(figures: ReportFigures): ReturnType<Finder> {
  const { periods, roadmap, total } = figures;
  if (roadmap) {
    const saving = toCents(roadmap.yearByYearCost ?? 0) - total.presentCost;
    const compared =
      saving > 0 && !roadmap.unplanned?.length
        ? ` Its present cost is ${money(saving, figures)} (${share(saving / (saving + total.presentCost))}) below that of the plan found by taking each period alone.`
        : '';
    if (sumOf(periods, ({ outlay }) => outlay) === 0) return ['No: it costs nothing.', false];
    return [`Possibly. Nothing proves that this is the cheapest roadmap.${compared}`, false];
  }
  const [{ bound, newCost }] = periods;
  if (!bound) return ['Possibly: no limit on a saving is proven.', false];
  if (bound.isOptimal)
    return ['No. Under these assumptions, it is proven that no plan costs less.', false];
  const saving = charge(newCost - bound.lowerBound, figures);
  return [
    `By ${saving} (${share(bound.gap)}) at most. Under these assumptions, it is proven that no plan costs less than ${charge(bound.lowerBound, figures)}.`,
    false,
  ];
}

function approval({ periods, roadmap, provenance }: ReportFigures): ReturnType<Finder> {
  if (!provenance)
    return ['None is recorded. This report was made from files, which hold no approvals.', true];
  const decided = periods.filter(({ decisions }) => decisions.length > 0);
  if (decided.length === 0) return ['Nobody has approved this plan.', true];
  const hasPlanOfRecord = periods.some(({ isPlanOfRecord }) => isPlanOfRecord);
  const sentences = decided.map(({ name, decisions, isPlanOfRecord }) => {
    const { approval, actor, at } = decisions.at(-1)!;
    return [
      `${roadmap ? `${name}: ` : ''}${DECIDED[approval]} by ${actor} on ${moment(at)}.`,
      ...(approval === 'PROPOSED' ? ['Not yet approved.'] : []),
      ...(isPlanOfRecord ? ['It is the plan of record: the one approved last.'] : []),
      ...(approval === 'APPROVED' && !hasPlanOfRecord ? ['Another plan was approved later.'] : []),
    ].join(' ');
  });
  const undecided = periods.filter((period) => !decided.includes(period));
  if (undecided.length > 0) sentences.push(`Nobody has approved ${namesOf(undecided)}.`);
  const isInForce =
    periods.every(({ decisions }) => decisions.at(-1)?.approval === 'APPROVED') && hasPlanOfRecord;
  return [sentences.join(' '), !isInForce];
}

function namesOf(periods: readonly PeriodFigures[]): string {
  return listed(periods.map(({ name }) => name));
}
