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
export const PLAIN_COLOUR = '#9aa5b4';

export function loadColour(utilization: number): string {
  return LOADS.find(({ below }) => utilization < below)!.colour;
}
