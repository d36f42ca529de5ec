/** Splits a heading into a name and a unit, in every way that it may be meant. */
import { append } from '../../model/groupBy.js';
import { splitMoney } from '../text/currency.js';
import { wordsOf } from '../text/spelling.js';
import { unitFactor } from '../text/units.js';
import { dimensionOf, isPrice } from './fieldChoices.js';
import { plainText, type Cell } from './grid.js';

/** A way to read a heading as a name and a unit. */
export interface Reading {
  readonly name: string;
  readonly index: number;
  readonly heading: string;
  readonly unit: string;
  /** The currency that was taken out of the heading, as written. */
  readonly money: string;
  /** In brackets after a known name, anything is taken for a unit: an unknown one must not pass. */
  readonly isBracketed: boolean;
}

/** The readings of a row's cells, by name. */
export type Headings = ReadonlyMap<string, Reading[]>;

const LONGEST_HEADING = 80;
const MOST_WORDS = 8;

/** Where a name may end and a unit begin: `km`, `Length (km)`, `lengthKm`, `LENGTHKM`, `length`. */
const NAME_END = new RegExp(
  [
    '^',
    String.raw`(?<=[\p{L}\p{N}])(?![\p{L}\p{N}])`,
    String.raw`(?<=\p{Ll})(?=\p{Lu})`,
    '(?=(?:(?:per)?km|[kmgt]bps|(?:PER)?KM|[KMGT]BPS)$)',
  ].join('|'),
  'gu',
);

export function readHeadings(cells: readonly Cell[]): Headings {
  const headings = new Map<string, Reading[]>();
  cells.map(plainText).forEach((heading, index) => {
    if (heading.length > LONGEST_HEADING || wordsOf(heading).length > MOST_WORDS) return;
    const { plain, money } = withoutCurrency(heading.replaceAll('（', '(').replaceAll('）', ')'));
    for (const { index: cut } of plain.matchAll(NAME_END)) {
      const name = wordsOf(plain.slice(0, cut)).join('');
      const unit = plain
        .slice(cut)
        .replace(/^[\s_,:*)\]-]*(?:in(?: |$))?|[\s:*]+$/gi, '')
        .replace(/_/g, ' ');
      // `km` alone says what a column holds; `#` or `M` does not.
      if (name === '' && unit.length < 2) continue;
      const isBracketed = name !== '' && /^[([]/.test(unit);
      append(headings, name, { name, index, heading, unit, money, isBracketed });
    }
  });
  return headings;
}

/** `Price (EUR per port)` and `€/port` are both a price per port. */
function withoutCurrency(heading: string): { plain: string; money: string } {
  const { currency, written, rest } = splitMoney(heading);
  if (currency && /cost|price|capex/i.test(rest)) return { plain: rest, money: written };
  if (currency && /\/|\bper\b/i.test(rest))
    return { plain: heading.replace(written, ' price ').trim(), money: written };
  return { plain: heading, money: '' };
}

/** What a heading says about the unit of a field that a mapping gives it. */
export function statedUnit(field: string, heading: string): string {
  if (dimensionOf(field) === 'plain') return '';
  const readings = [...readHeadings([heading]).values()].flat();
  const known = readings.find(
    ({ unit }) => unit !== '' && unitFactor(dimensionOf(field), unit) !== undefined,
  );
  if (!isPrice(field))
    return (known ?? readings.find(({ isBracketed }) => isBracketed))?.unit ?? '';
  const per = splitMoney(known?.unit ?? '').rest;
  return `${splitMoney(heading).written} ${per}`.trim();
}
