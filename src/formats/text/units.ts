/** Units that people write, as multiples of the model's: Mbps, km, degrees and fractions. */
import { scale } from '../../display/parseNumber.js';
import { splitMoney } from './currency.js';

export type Dimension =
  'rate' | 'length' | 'money' | 'perLength' | 'latitude' | 'longitude' | 'fraction' | 'plain';

const KM_PER_MILE = 1.609344;
const RATE_PREFIXES: Readonly<Record<string, number>> = { '': 1e-6, k: 1e-3, m: 1, g: 1e3, t: 1e6 };

const LENGTHS: [RegExp, number][] = [
  [/^(?:kms?|kilomet(?:re|er)s?)$/, 1],
  [/^(?:m|met(?:re|er)s?)$/, 1e-3],
  [/^(?:mi|miles?|mileage)$/, KM_PER_MILE],
  [/^(?:ft|feet)$/, KM_PER_MILE / 5280],
];

/** Undefined where the text is no unit of that dimension. */
export function unitFactor(dimension: Dimension, written: string): number | undefined {
  // MBps and MB/s are bytes, which must not pass for bits.
  if (/B(?:ps|\/s|yte)/.test(written)) return undefined;
  const unit = bare(written);
  switch (dimension) {
    case 'rate':
      return rateFactor(unit);
    case 'length':
      return lengthFactor(unit);
    case 'money':
    case 'perLength':
      return priceFactor(dimension, written);
    case 'latitude':
      return hemisphereFactor(unit, 'n', 's');
    case 'longitude':
      return hemisphereFactor(unit, 'e', 'w');
    case 'fraction':
      return unit === '%' ? 0.01 : undefined;
    case 'plain':
      return unit === '' ? 1 : undefined;
  }
}

function bare(written: string): string {
  return written.toLowerCase().replace(/[\s.()[\]]/g, '');
}

/** @param heading The unit of the cell's column, which supplies what the cell's leaves out. */
export function priceFactor(
  dimension: Dimension,
  written: string,
  heading = '',
): number | undefined {
  const [own, shared] = [written, heading].map(splitMoney);
  const times = own.times ?? shared.times ?? 1;
  if (dimension === 'money') return bare(own.rest) === '' ? times : undefined;
  const km = lengthFactor((bare(own.rest) || bare(shared.rest)).replace(/^(?:\/|per)/, '') || 'km');
  return km && times / km;
}

/** The Mbps that a name such as `100GE` or `400G-ZR` starts with. */
export function speedIn(name: string): number | undefined {
  const [, figure, unit] = /^(\d{1,6}(?:\.\d+)?) ?([a-z/]+?)(?:base|[ _-]|$)/i.exec(name) ?? [];
  const factor = figure && unitFactor('rate', unit);
  return factor ? scale(Number(figure), factor) : undefined;
}

function rateFactor(unit: string): number | undefined {
  if (/^(?:ge|gige?)$/.test(unit)) return RATE_PREFIXES.g;
  const match = /^([kmgt]?)(?:b(?:its?)?(?:ps|\/s|\/sec|persec|s|e)?)?$/.exec(unit);
  return match && unit !== '' ? RATE_PREFIXES[match[1]] : undefined;
}

function lengthFactor(unit: string): number | undefined {
  return LENGTHS.find(([spelling]) => spelling.test(unit))?.[1];
}

function hemisphereFactor(unit: string, positive: string, negative: string): number | undefined {
  const letter = unit.replace(/^(?:°|º|degrees?|deg)/, '');
  if (letter === negative) return -1;
  return letter === '' || letter === positive ? 1 : undefined;
}
