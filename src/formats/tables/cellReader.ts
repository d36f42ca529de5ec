import {
  parseNumber,
  provenSeparator,
  scale,
  type DecimalSeparator,
} from '../../display/parseNumber.js';
import { quote } from '../../model/finding.js';
import type { Field } from '../../model/inputs/fields.js';
import type { Draft, Unreadable } from '../reading/draft.js';
import type { Place } from '../reading/place.js';
import { CURRENCY, splitMoney } from '../text/currency.js';
import { priceFactor, unitFactor } from '../text/units.js';
import { splitKeys, tryJson, unescapeText } from './cellText.js';
import { dimensionOf, isPrice } from './fieldChoices.js';
import { isBadCell, plainText, type Cell, type FormattedNumber, type Grid } from './grid.js';

/** How to read the cells of one column. */
export interface CellRule {
  readonly name: string;
  readonly field: Field;
  /** As the heading or the mapping writes it. */
  readonly unit: string;
  /** The model's units for each unit of a bare number. */
  readonly factor: number;
  readonly separator: DecimalSeparator | undefined;
}

const YES = /^(?:true|yes|y|x|on|1)$/i;
const NO = /^(?:false|no|n|off|0)$/i;
const QUANTITY = new RegExp(
  String.raw`^(${CURRENCY}|)\s?([-+−–]?[\d.,](?:[\d.,'’\s]*\d)?(?:[eE][-+]?\d+)?)(?:[.,][-–])?(.*)$`,
  'su',
);
const LONGEST_QUANTITY = 80;

export function isYes(text: string): boolean {
  return YES.test(text);
}

export function isFlag(text: string): boolean {
  return YES.test(text) || NO.test(text);
}

export function unitOf(cell: Cell): string {
  return typeof cell === 'object' && 'unit' in cell
    ? cell.unit
    : splitQuantity(plainText(cell)).unit;
}

export function splitQuantity(text: string): { figure: string; unit: string } {
  if (/^\d{1,20}(?:[.,]\d{1,20})?$/.test(text)) return { figure: text, unit: '' };
  // Full-width digits become plain ones.
  const plain = text.length > LONGEST_QUANTITY ? '' : text.normalize('NFKC');
  const [, currency = '', figure = '', unit = ''] = QUANTITY.exec(plain) ?? [];
  return { figure, unit: (currency + unit).trim() };
}

/** The decimal separator that the numbers among these cells prove. */
export function separatorOf(cells: readonly (Cell | undefined)[]): DecimalSeparator | undefined {
  const texts = cells.filter((cell) => typeof cell === 'string');
  return provenSeparator(texts.map((text) => splitQuantity(text).figure));
}

/** Turns cells into values, and reports those that have none. */
export class CellReader {
  /** The columns that have had a warning of their separators. */
  readonly #doubted = new Set<CellRule>();

  constructor(
    private readonly draft: Draft,
    private readonly grid: Grid,
  ) {}

  /** Null for an empty cell. */
  read(place: Place, cell: Cell | undefined, rule: CellRule): unknown {
    if (cell === undefined || cell === '') return null;
    if (isBadCell(cell)) return this.draft.fault(place, 'INVALID_VALUE', cell.cause);
    const text = unescapeText(plainText(cell));
    switch (rule.field.type) {
      case 'number':
        if (typeof cell === 'number') return scale(cell, rule.factor);
        if (typeof cell === 'object') return this.#formatted(place, cell, rule);
        return sexagesimal(text, rule) ?? this.#quantity(place, text, rule);
      case 'flag':
        return YES.test(text) || (NO.test(text) ? false : text);
      case 'choice':
        return text.toUpperCase().replace(/[\s-]+/g, '_');
      case 'references':
        return splitKeys(text);
      case 'attributes':
        return tryJson(text) ?? text;
      default:
        return text;
    }
  }

  /** Undefined if the field has no such unit. */
  #factor(place: Place, unit: string, rule: CellRule): number | undefined {
    if (unit === '') return rule.factor;
    if (!isPrice(rule.name)) return unitFactor(dimensionOf(rule.name), unit);
    this.draft.noteCurrency(splitMoney(unit).currency, place);
    return priceFactor(dimensionOf(rule.name), unit, rule.unit);
  }

  #formatted(place: Place, cell: FormattedNumber, rule: CellRule): number | Unreadable {
    const { value, unit, divisor } = cell;
    const factor = this.#factor(place, unit, rule);
    if (factor === undefined && ['rate', 'length'].includes(dimensionOf(rule.name)))
      return unknownUnit(this.draft, place, rule.name, unit);
    // Words such as "ports" after a count, or "a month" after a price, change no figure.
    if (factor === undefined || unit === '') return scale(value, rule.factor);
    return isPrice(rule.name) && divisor > 1 ? value : scale(value, factor / divisor);
  }

  #quantity(place: Place, text: string, rule: CellRule): number | Unreadable {
    const { figure, unit } = splitQuantity(text);
    const factor = this.#factor(place, unit, rule);
    const readings = this.#readings(figure, rule);
    if (readings.length === 0) {
      return this.draft.fault(place, 'INVALID_NUMBER', `${quote(text)} is not a number.`);
    }
    if (factor === undefined) return unknownUnit(this.draft, place, rule.name, unit);
    const isWholePrice = dimensionOf(rule.name) === 'money' && factor === 1;
    if (readings.length === 1 || isWholePrice) {
      // Prices seldom have three decimals.
      const value = Math.max(...readings);
      if (isWholePrice) this.#warnOfGrouping(place, figure, value, rule);
      return scale(value, factor);
    }
    const cause = `${quote(text)} could be ${readings.join(' or ')}. Write it without a thousands separator, or give the option "decimalSeparator".`;
    return this.draft.fault(place, 'AMBIGUOUS_NUMBER', cause);
  }

  #warnOfGrouping(place: Place, figure: string, value: number, rule: CellRule): void {
    const isSettled = rule.separator ?? this.draft.defaults.decimalSeparator;
    if (isSettled || this.#doubted.has(rule) || !/^[1-9]\d{0,2}[.,]\d{3}$/.test(figure)) return;
    this.#doubted.add(rule);
    const cause = `${quote(figure)} is read as ${value}, and others in its column alike. The option "decimalSeparator" overrides this.`;
    this.draft.warn(place, 'ASSUMED_MEANING', cause);
  }

  #readings(figure: string, { field, separator }: CellRule): number[] {
    const chosen = this.draft.defaults.decimalSeparator;
    const separators: DecimalSeparator[] = chosen ? [chosen] : ['.', ','];
    const readings = [...new Set(separators.flatMap((each) => parseNumber(figure, each) ?? []))];
    if (readings.length < 2) return readings;
    if (separator) return [parseNumber(figure, separator)!];
    if (figure.includes('.') && !this.grid.mayGroupWithPoints) return [readings[0]];
    // A latitude of 52,123 is not fifty-two thousand.
    const possible = readings.filter(
      (value) => field.type === 'number' && Math.abs(value) <= field.max,
    );
    return possible.length > 0 ? possible : readings;
  }
}

const DEGREES_MINUTES =
  /^(-?)(\d{1,3}) ?[°º] ?([0-5]?\d(?:[.,]\d+)?) ?['′’] ?(?:([0-5]?\d(?:[.,]\d+)?) ?(?:["″”]|''))? ?([NSEW]?)$/i;

/** The degrees of a position such as `53°48'30"N`. */
function sexagesimal(text: string, { name, factor }: CellRule): number | undefined {
  const match = (name === 'latitude' || name === 'longitude') && DEGREES_MINUTES.exec(text);
  if (!match) return undefined;
  const [, minus, degrees, minutes, seconds = '0', hemisphere] = match;
  const [d, m, s] = [degrees, minutes, seconds].map((part) => Number(part.replace(',', '.')));
  const sign = hemisphere ? unitFactor(name, hemisphere) : factor;
  return sign && (minus ? -1 : sign) * (d + m / 60 + s / 3600);
}

/** The factor for bare numbers under a heading with this unit. */
export function factorOf(draft: Draft, place: Place, name: string, unit: string): number {
  const dimension = dimensionOf(name);
  if (unit === '' || dimension === 'plain') return 1;
  const { currency, times = 1, rest } = splitMoney(unit);
  if (isPrice(name)) draft.noteCurrency(currency, place);
  const factor = unitFactor(dimension, unit);
  if (factor !== undefined) return factor;
  if (dimension !== 'money') unknownUnit(draft, place, name, unit);
  else draft.warn(place, 'IGNORED_DATA', `${quote(rest)} in this heading changes no price.`);
  return times;
}

function unknownUnit(draft: Draft, place: Place, name: string, unit: string): Unreadable {
  return draft.fault(place, 'UNKNOWN_UNIT', `${quote(unit)} is not a known unit for ${name}.`);
}
