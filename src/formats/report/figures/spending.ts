/** Spending by period, kind and site. Each figure is its exact value, rounded up or down. */
import { spendingByPeriod } from '../../../model/roadmap.js';
import { sumOf } from '../../../model/sum.js';
import type { ReportSubject } from '../subject.js';
import { apportion, toCents, type Cents } from './cents.js';
import { PURCHASE_KINDS, type Purchase } from './purchases.js';

export interface Spending {
  readonly newCost: Cents;
  readonly upkeep: Cents;
  /** Both together, and that discounted to the first period. */
  readonly outlay: Cents;
  readonly presentCost: Cents;
}

const NO_TERMS = { discountRate: 0, upkeepShare: 0 };

export function spendingOf({ periods, roadmap }: ReportSubject): Spending[] {
  const terms = roadmap ?? NO_TERMS;
  const exact = spendingByPeriod(
    terms,
    periods.map(({ report }) => report),
  );
  const presentCosts = apportion(
    toCents(sumOf(exact, (it) => it.presentCost)),
    exact.map((it) => it.presentCost),
  );
  return exact.map((it, at) => {
    const presentCost = presentCosts[at];
    const isDiscounted = at > 0 && terms.discountRate !== 0;
    const outlay = isDiscounted ? toCents(it.newCost + it.upkeep) : presentCost;
    const [newCost, upkeep] = apportion(outlay, [it.newCost, it.upkeep]);
    return { newCost, upkeep, outlay, presentCost };
  });
}

export function totalSpending(periods: readonly Spending[]): Spending {
  const sum = (figure: keyof Spending): Cents => sumOf(periods, (it) => it[figure]);
  return {
    newCost: sum('newCost'),
    upkeep: sum('upkeep'),
    outlay: sum('outlay'),
    presentCost: sum('presentCost'),
  };
}

/** What one kind or site gets of the purchases. */
export interface Portion {
  readonly key: string;
  readonly name: string;
  readonly byPeriod: readonly Cents[];
  readonly total: Cents;
}

type Orders = readonly { readonly purchases: readonly Purchase[] }[];

export function spendingByKind(orders: Orders): Portion[] {
  return portions(orders, ({ kind, cost }) => [{ key: kind, name: PURCHASE_KINDS[kind], cost }]);
}

/** Each end of a link bears half of it. */
export function spendingBySite(orders: Orders): Portion[] {
  return portions(orders, ({ places, cost }) => {
    const each = Math.floor(cost / places.length);
    return places.map(({ station, site }, at) => ({
      key: station,
      name: site,
      cost: at === 0 ? cost - each * (places.length - 1) : each,
    }));
  });
}

/** The largest first. */
function portions(
  orders: Orders,
  split: (purchase: Purchase) => { key: string; name: string; cost: Cents }[],
): Portion[] {
  const found = new Map<string, { key: string; name: string; byPeriod: Cents[] }>();
  orders.forEach(({ purchases }, period) => {
    for (const { key, name, cost } of purchases.flatMap(split)) {
      if (!found.has(key)) found.set(key, { key, name, byPeriod: orders.map(() => 0) });
      found.get(key)!.byPeriod[period] += cost;
    }
  });
  return [...found.values()]
    .map((it) => ({ ...it, total: sumOf(it.byPeriod, (cents) => cents) }))
    .filter(({ total }) => total > 0)
    .sort((left, right) => right.total - left.total);
}
