import { MEASURED } from '../text/fieldNames.js';
import { unitFactor } from '../text/units.js';

interface LengthName {
  /** What 1 is in km. Undefined if the name states no unit. */
  readonly unitKm?: number;
}

const LENGTH = new RegExp(
  `^(?:${MEASURED.join('|')}|edge|geo)?(?:length|distance|dist|len)(?:in)?(.*)$`,
);

/** Undefined unless a property of this name is a length, as are `dist`, `km` and `lengthMiles`. */
export function lengthNameOf(name: string): LengthName | undefined {
  const unit = LENGTH.exec(name)?.[1];
  if (unit === '') return {};
  // Alone, "m" may be anything.
  const unitKm = name === 'm' ? undefined : unitFactor('length', unit ?? name);
  return unitKm === undefined ? undefined : { unitKm };
}
