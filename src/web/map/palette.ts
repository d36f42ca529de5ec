export interface Swatch {
  readonly label: string;
  readonly colour: string;
  readonly dashed?: boolean;
}

/** Ever darker, so that the order does not depend on telling hues apart. */
const LOADS = [
  { below: 0.25, label: '< 25%', colour: '#86cf9f' },
  { below: 0.5, label: '< 50%', colour: '#2fadbb' },
  { below: 0.75, label: '< 75%', colour: '#2b7bcc' },
  { below: 0.9, label: '< 90%', colour: '#6240b5' },
  { below: Infinity, label: '≥ 90%', colour: '#5a0b47' },
];

export const LOAD_SWATCHES: readonly Swatch[] = LOADS;
export const DOWN: Swatch = { label: 'Down', colour: '#ee8f66', dashed: true };
export const OVERLOADED: Swatch = { label: '> 100%', colour: '#e3002d' };
export const PLAIN_COLOUR = '#9aa5b4';
export const UP: Swatch = { label: 'Up, load not shown', colour: PLAIN_COLOUR };

/** A link that is exactly full may pass 1 by a rounding error. */
export function isOverloaded(utilization: number): boolean {
  return utilization > 1 + 1e-6;
}

export function loadColour(utilization: number): string {
  if (isOverloaded(utilization)) return OVERLOADED.colour;
  return LOADS.find(({ below }) => utilization < below)!.colour;
}
