/** Drops the noise that sums of floats leave: 89174.95999999999 becomes 89174.96. */
export function tidyNumber(value: number): number {
  return Number(value.toPrecision(13));
}
