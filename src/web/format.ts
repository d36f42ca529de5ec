import type { CostBasis } from './generated/graphql.js';

export const NOTHING = '–';

export function number(value: number, decimals = 2): string {
  return value.toLocaleString('en', { maximumFractionDigits: decimals });
}

export function amount(value: number | null | undefined): string {
  return (
    value?.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 }) ?? NOTHING
  );
}

export interface Priced {
  readonly currency: string;
  readonly costBasis: CostBasis;
}

export function costUnit({ currency, costBasis }: Priced): string {
  return costBasis === 'YEARLY' ? `${currency} a year` : `${currency} one-off`;
}

export function percentage(fraction: number | null | undefined, decimals = 0): string {
  return fraction == null ? NOTHING : `${number(100 * fraction, decimals)}%`;
}

export function bandwidth(mbps: number): string {
  return mbps < 1000 ? `${number(mbps, 1)} Mbps` : `${number(mbps / 1000)} Gbps`;
}

/** Members, ports or cards of a technology: "4 × 100G". */
export function multiple(count: number, technology: string): string {
  return `${number(count)} × ${technology}`;
}

export function distance(km: number): string {
  return `${number(km, 1)} km`;
}

export function moment(instant: string): string {
  return new Date(instant).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'medium' });
}

export function plural(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `NO_DESIGN_FOUND` reads "No design found". */
export function words(constant: string): string {
  return constant[0] + constant.slice(1).toLowerCase().replaceAll('_', ' ');
}

/** Any JSON value or related input, as a table's cell shows it. */
export function cellText(value: unknown): string {
  if (value == null) return NOTHING;
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return number(value, 6);
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (Array.isArray(value)) return value.map(cellText).join(', ') || NOTHING;
  return typeof value === 'object' && '__typename' in value && 'key' in value
    ? cellText(value.key)
    : JSON.stringify(value);
}
