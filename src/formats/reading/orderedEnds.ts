import { compareKeys } from '../../model/inputs/keys.js';

export interface Ends {
  readonly a?: unknown;
  readonly b?: unknown;
}

/** The two ends in key order. An end that could not be read is `?`. */
export function orderedEnds({ a, b }: Ends): string[] {
  return [a, b].map((end) => (typeof end === 'string' ? end : '?')).sort(compareKeys);
}

/** The same for both directions. */
export function pairId(ends: Ends): string {
  return orderedEnds(ends).join('\0');
}
