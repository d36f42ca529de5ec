/** Figures over seeds. A run that never got there counts as Infinity, so it weighs on the median. */
import type { Instance } from './instances.js';
import type { Result } from './results.js';

const CENT = 0.01;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((left, right) => left - right);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** The fraction above the best known cost. */
export function excess({ cost }: Result, { bestKnown }: Instance): number {
  if (cost === null || bestKnown === null) return Infinity;
  return Math.abs(cost - bestKnown) < CENT ? 0 : cost / bestKnown - 1;
}

export function secondsToReach({ history }: Result, cost: number): number {
  return history.find((point) => point.cost < cost + CENT)?.seconds ?? Infinity;
}

const orDash = (write: (value: number) => string) => (value: number | null) =>
  value !== null && Number.isFinite(value) ? write(value) : '–';

export const format = {
  percent: orDash((fraction) => `${(100 * fraction).toFixed(2)}%`),
  seconds: orDash((seconds) => `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`),
  megabytes: orDash((megabytes) => `${Math.round(megabytes)} MB`),
  money: orDash((cost) =>
    cost.toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 }),
  ),
};
