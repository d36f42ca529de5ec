import type { Finding } from '../finding.js';

/** One finding if a generator's option is not a whole number in its range, else none. */
export function wholeNumberFaults(
  name: string,
  value: number,
  least: number,
  most: number,
): Finding[] {
  if (Number.isInteger(value) && value >= least && value <= most) return [];
  const message = `Option ${name} must be a whole number from ${least} to ${most}, not ${value}.`;
  return [{ code: 'INVALID_OPTION', message, path: [name] }];
}
