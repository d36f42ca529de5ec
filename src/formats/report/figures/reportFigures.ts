/** All that a report says, as plain data. The page and the sheets work out nothing more. */
import { hashJson } from '../../../model/audit/chain.js';
import { networkHash } from '../../../model/canonical.js';
import { append } from '../../../model/groupBy.js';
import { inventedIn, type Invented } from '../../../model/inputs/invented.js';
import { totalMbps } from '../../../model/inputs/traffic.js';
import type { Network, Settings, Technology } from '../../../model/inputs/types.js';
import type { Decision, ReportedPeriod, ReportSubject } from '../subject.js';
import { periodName } from '../words.js';
import { assumptionsOf, plannedLinkCount, startingPoint, type Assumption } from './assumptions.js';
import { toCents, type Cents } from './cents.js';
import { departures } from './departures.js';
import { orderOf, type Order } from './purchases.js';
import { resilienceOf, type Resilience } from './resilience.js';
import { spendingByKind, spendingBySite, spendingOf, totalSpending } from './spending.js';
import type { Portion, Spending } from './spending.js';

/** What is proven of a period's `newCost`, given the links that it starts with. */
interface Bound {
  readonly lowerBound: Cents;
  readonly gap: number;
  readonly isOptimal: boolean;
}

export interface PeriodFigures extends Spending, Order, Resilience {
  readonly key: string;
  readonly name: string;
  readonly growthFactor: number;
  /** After growth, in both directions. */
  readonly trafficMbps: number;
  readonly headroom: number | null;
  /** Of the whole design, with what was there before. */
  readonly cost: Cents;
  /** Null if nothing is proven. */
  readonly bound: Bound | null;
  readonly decisions: readonly Decision[];
  readonly isPlanOfRecord: boolean;
  readonly inputsHash: string;
  readonly designHash: string;
}

export type Price = Pick<Technology, 'key' | 'capacityMbps' | 'fixedCost' | 'costPerKm'> &
  Required<Pick<Technology, 'portsPerCard' | 'cardCost' | 'invented'>>;

/** With the names of the periods in which it holds, or none if it holds in all. */
export type InPeriods<Item> = Item & { readonly periods: readonly string[] };

export interface ReportFigures
  extends
    Pick<Settings, 'currency' | 'costBasis'>,
    Pick<ReportSubject, 'roadmap' | 'provenance' | 'skipsHeadroom'> {
  readonly networkName: string | null;
  readonly periods: readonly PeriodFigures[];
  readonly total: Spending;
  readonly byKind: readonly Portion[];
  readonly bySite: readonly Portion[];
  readonly assumptions: readonly InPeriods<Assumption>[];
  readonly prices: readonly InPeriods<Price>[];
  readonly invented: readonly Invented[];
  /** Of the links that the first period takes as paid for. */
  readonly plannedLinkCount: number;
  /** What overrides changed, as of the first period. */
  readonly departures: readonly string[];
}

export function reportFigures(subject: ReportSubject): ReportFigures {
  const { roadmap, provenance, original, skipsHeadroom } = subject;
  const [{ network }] = subject.periods;
  const { name, currency, costBasis } = network.settings;
  const spending = spendingOf(subject);
  const periods = subject.periods.map((period, at) => periodFigures(period, spending[at]));
  return {
    networkName: name ?? provenance?.networkKey ?? null,
    currency,
    costBasis,
    roadmap,
    provenance,
    skipsHeadroom,
    periods,
    total: totalSpending(periods),
    byKind: spendingByKind(periods),
    bySite: spendingBySite(periods),
    assumptions: [
      { ...startingPoint(network), periods: [] },
      ...inPeriods(subject, assumptionsOf, ({ topic }) => topic),
    ],
    prices: inPeriods(subject, pricesOf, ({ key }) => key),
    invented: [...new Set(subject.periods.flatMap((period) => inventedIn(period.network)))],
    plannedLinkCount: plannedLinkCount(network),
    departures: original
      ? departures(original, roadmap ? withGrowthOf(original, network) : network)
      : [],
  };
}

/** Growth is what a roadmap is about, and no departure. */
function withGrowthOf({ settings: { growthFactor } }: Network, network: Network): Network {
  return { ...network, settings: { ...network.settings, growthFactor } };
}

function periodFigures(period: ReportedPeriod, spending: Spending): PeriodFigures {
  const { key, network, document, report, headroom, decisions = [] } = period;
  return {
    key,
    name: periodName(key),
    growthFactor: network.settings.growthFactor,
    trafficMbps: totalMbps(network.traffic, network.settings.growthFactor),
    headroom,
    ...spending,
    ...orderOf(period, spending.newCost),
    ...resilienceOf(period),
    cost: toCents(report.cost),
    bound: boundOf(period, spending.newCost),
    decisions,
    isPlanOfRecord: period.isPlanOfRecord ?? false,
    inputsHash: networkHash(network),
    designHash: hashJson(document),
  };
}

function boundOf({ document, report }: ReportedPeriod, newCost: Cents): Bound | null {
  const { outcome, lowerBound } = document;
  if (outcome === 'OPTIMAL' || newCost === 0)
    return { lowerBound: newCost, gap: 0, isOptimal: true };
  // A bound of 0 says nothing.
  if (!lowerBound || lowerBound < 0) return null;
  const gap = Math.max(0, 1 - lowerBound / report.newCost);
  return { lowerBound: Math.min(newCost, toCents(lowerBound)), gap, isOptimal: false };
}

function pricesOf({ technologies }: Network): Price[] {
  return technologies
    .map(({ key, capacityMbps, fixedCost, costPerKm, ...rest }) => {
      const { portsPerCard = null, cardCost = 0, invented = false } = rest;
      return { key, capacityMbps, fixedCost, costPerKm, portsPerCard, cardCost, invented };
    })
    .sort((left, right) => left.capacityMbps - right.capacityMbps);
}

/** Each distinct item once, with those of one topic together. */
function inPeriods<Item extends object>(
  { periods }: ReportSubject,
  itemsOf: (network: Network) => Item[],
  topicOf: (item: Item) => string,
): InPeriods<Item>[] {
  const topics = new Map<string, Item[]>();
  const holdsIn = new Map<string, string[]>();
  for (const { key, network } of periods) {
    for (const item of itemsOf(network)) {
      const identity = JSON.stringify(item);
      if (!holdsIn.has(identity)) append(topics, topicOf(item), item);
      append(holdsIn, identity, periodName(key));
    }
  }
  return [...topics.values()].flat().map((item) => {
    const names = holdsIn.get(JSON.stringify(item))!;
    return { ...item, periods: names.length < periods.length ? names : [] };
  });
}
