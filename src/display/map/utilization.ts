/** Each band is darker than the last, so the order survives colour blindness and grey print. */
export const UTILIZATION_BANDS = [
  { from: 0, label: 'under 25%', colour: '#86cf9f' },
  { from: 0.25, label: '25 to 50%', colour: '#2fadbb' },
  { from: 0.5, label: '50 to 75%', colour: '#2b7bcc' },
  { from: 0.75, label: '75 to 90%', colour: '#6240b5' },
  { from: 0.9, label: '90% or more', colour: '#5a0b47' },
] as const;

/** Only evaluated links can be. A full link may pass 1 by the noise of a sum. */
export function isOverloaded(utilization: number): boolean {
  return utilization > 1 + 1e-6;
}

export const OVERLOAD_BAND = { label: 'over 100%', colour: '#e0102f' } as const;

export function bandOf(
  utilization: number,
): (typeof UTILIZATION_BANDS)[number] | typeof OVERLOAD_BAND {
  if (isOverloaded(utilization)) return OVERLOAD_BAND;
  return UTILIZATION_BANDS.findLast(({ from }) => utilization >= from) ?? UTILIZATION_BANDS[0];
}
