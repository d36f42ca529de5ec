/** A report's money is in whole hundredths, so that every sum of it is exact. */
import { tidyNumber } from '../../../model/design/tidyNumber.js';
import { sumOf } from '../../../model/sum.js';

export type Cents = number;

export function toCents(amount: number): Cents {
  return Math.round(tidyNumber(100 * amount));
}

export function fromCents(cents: Cents): number {
  return cents / 100;
}

/**
 * Rounds each amount up or down so that they add up to `total`, which is their own sum rounded
 * either way. The largest remainders go up.
 */
export function apportion(total: Cents, amounts: readonly number[]): Cents[] {
  const exact = amounts.map((amount) => tidyNumber(100 * amount));
  const cents = exact.map(Math.floor);
  const byRemainder = [...exact.keys()].sort(
    (left, right) => (exact[right] % 1) - (exact[left] % 1) || exact[right] - exact[left],
  );
  let missing = total - sumOf(cents, (it) => it);
  for (const at of byRemainder) {
    if (missing < 1 || exact[at] === cents[at]) break;
    cents[at]++;
    missing--;
  }
  // Only a sum so large that floats lose its cents leaves any over.
  if (missing !== 0) cents[cents.indexOf(Math.max(...cents))] += missing;
  return cents;
}
