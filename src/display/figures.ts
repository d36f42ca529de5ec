/** Figures as people read them: on a map, in a report, in the viewer and in a terminal. */
import type { Settings } from '../model/inputs/types.js';

/** Stands for a figure that there is not. */
export const NOTHING = '–';

type Figure = number | null | undefined;

const FORMATS = new Map<string, Intl.NumberFormat>();

function write(value: Figure, least: number, most: number, useGrouping = true): string {
  if (value == null) return NOTHING;
  const style = `${least} ${most} ${useGrouping}`;
  if (!FORMATS.has(style)) {
    const digits = { minimumFractionDigits: least, maximumFractionDigits: most };
    FORMATS.set(style, new Intl.NumberFormat('en', { ...digits, useGrouping }));
  }
  // A sum that rounds to nought has no sign.
  return FORMATS.get(style)!
    .format(value)
    .replace(/^-(?=[0.]+$)/, '');
}

/** With up to so many decimals. */
export function figure(value: Figure, decimals = 2): string {
  return write(value, 0, decimals);
}

/** An input, which is shown as it was given. */
export function precise(value: number): string {
  return figure(value, 6);
}

export function amount(value: Figure): string {
  return write(value, 2, 2);
}

export function percent(fraction: Figure, decimals = 0): string {
  return fraction == null ? NOTHING : `${figure(100 * fraction, decimals)}%`;
}

export function rate(mbps: number): string {
  return mbps < 1000 ? `${figure(mbps)} Mbps` : `${figure(mbps / 1000)} Gbps`;
}

export function distance(km: number): string {
  return `${figure(km, 1)} km`;
}

/** Members, ports or cards of a technology: "4 × 100G". */
export function multiple(count: number, technology: string): string {
  return `${figure(count)} × ${technology}`;
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${nounFor(count, noun)}`;
}

function nounFor(count: number, noun: string): string {
  return count === 1 ? noun : `${noun}s`;
}

export type CostUnit = Pick<Settings, 'currency' | 'costBasis'>;

export function costUnit({ currency, costBasis }: CostUnit): string {
  return costBasis === 'YEARLY' ? `${currency} a year` : `${currency} one-off`;
}

/** For a terminal, where columns line up and scripts read them: fixed decimals, and no grouping. */
export const plain = {
  figure: (value: number, decimals: number): string => write(value, decimals, decimals, false),
  amount: (value: number): string => plain.figure(value, 2),
  money: (value: number, { currency, costBasis }: CostUnit): string =>
    `${plain.amount(value)} ${currency}${costBasis === 'YEARLY' ? ' a year' : ''}`,
  mbps: (value: number): string => write(value, 0, value < 100 ? 2 : 0, false),
  percent: (fraction: number, decimals = 1): string => `${plain.figure(100 * fraction, decimals)}%`,
  counted: (count: number, noun: string): string => `${count} ${nounFor(count, noun)}`,
};
