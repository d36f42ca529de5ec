/** Figures and names as a reader outside the field meets them. */
import { amount, figure, percent, type CostUnit } from '../../display/figures.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Network, Settings } from '../../model/inputs/types.js';
import { fromCents, type Cents } from './figures/cents.js';
import type { Decision } from './subject.js';

const MOMENT = new Intl.DateTimeFormat('en-GB', {
  dateStyle: 'long',
  timeStyle: 'short',
  timeZone: 'UTC',
});

/** Writes amounts that stand together alike: with cents only if one of them has any. */
export function amountsLike(all: readonly Cents[]): (cents: Cents) => string {
  const areWhole = all.every((cents) => cents % 100 === 0);
  return (cents) => (areWhole ? figure(fromCents(cents), 0) : amount(fromCents(cents)));
}

export function money(cents: Cents, { currency }: Pick<Settings, 'currency'>): string {
  return `${amountsLike([cents])(cents)}\u00a0${currency}`;
}

/** Of a price, which may be yearly. */
export function charge(cents: Cents, unit: CostUnit): string {
  return money(cents, unit) + (unit.costBasis === 'YEARLY' ? ' a year' : '');
}

export function priceUnit({ currency, costBasis }: CostUnit): string {
  return costBasis === 'YEARLY' ? `${currency} a year` : currency;
}

/** A fraction that is an input, such as a discount rate of 7.25%. */
export function preciseShare(fraction: number): string {
  return percent(fraction, 6);
}

export function share(fraction: number): string {
  return fraction > 0 && fraction < 0.0005 ? 'under 0.1%' : percent(fraction, 1);
}

/** Rounded down, since more is not known to fit. */
export function spareShare(spareGrowth: number): string {
  return share(Math.floor(1000 * spareGrowth + 1e-6) / 1000);
}

export function moment(at: Date): string {
  return `${MOMENT.format(at)} UTC`;
}

/** A bare number would not read as a period, unless it is a year. */
export function periodName(key: string): string {
  return /^\d{1,3}$/.test(key) ? `Period ${key}` : key;
}

export function bothEnds({ a, b }: { readonly a: string; readonly b: string }): string {
  return `${a} – ${b}`;
}

interface Places {
  readonly site: (station: string) => string;
  readonly stationOf: (dataNode: string) => string;
}

export function placesIn(network: Network): Places {
  const [stations, nodes] = [indexByKey(network.stations), indexByKey(network.dataNodes)];
  return {
    site: (key) => stations.get(key)!.name ?? key,
    stationOf: (key) => nodes.get(key)!.station,
  };
}

export const DECIDED: Record<Decision['approval'], string> = {
  PROPOSED: 'Proposed',
  APPROVED: 'Approved',
  REJECTED: 'Rejected',
  SUPERSEDED: 'Superseded',
};
