import { bandOf, OVERLOAD_BAND, UTILIZATION_BANDS } from '../../display/map/utilization.js';

export interface Swatch {
  readonly label: string;
  readonly colour: string;
  readonly dashed?: boolean;
}

/** On a dark ground each band is lighter than the last. */
const ON_DARK = ['#3b7a57', '#2a98a6', '#5aa2ee', '#bba2ff', '#ffd0f0'];

export const LOAD_SWATCHES: readonly Swatch[] = UTILIZATION_BANDS.map(({ label, colour }, at) => ({
  label,
  colour: `light-dark(${colour}, ${ON_DARK[at]})`,
}));
export const OVERLOADED: Swatch = {
  ...OVERLOAD_BAND,
  colour: `light-dark(${OVERLOAD_BAND.colour}, #ff4d5e)`,
};
export const DOWN: Swatch = { label: 'Down', colour: '#ee8f66', dashed: true };
export const PLAIN_COLOUR = 'light-dark(#9aa5b4, #77849a)';
export const UP: Swatch = { label: 'Up, load not shown', colour: PLAIN_COLOUR };

export function loadColour(utilization: number): string {
  const { label } = bandOf(utilization);
  return [...LOAD_SWATCHES, OVERLOADED].find((swatch) => swatch.label === label)!.colour;
}
