import { append } from '../../model/groupBy.js';
import { KIND } from '../../model/inputs/kinds.js';
import { perKind } from '../../model/inputs/tables.js';
import type { Kind } from '../../model/inputs/types.js';
import { optionalFields } from '../featureFields.js';
import { splitMoney } from '../text/currency.js';
import { MEASURED } from '../text/fieldNames.js';
import { wordsOf } from '../text/spelling.js';
import { unitFactor } from '../text/units.js';
import { COLUMN_FIELDS, dimensionOf, isPrice, mayRepeat } from './fieldChoices.js';
import { plainText, type Cell } from './grid.js';
import { columnNames, LAST_KEY_NAMES, looseNames, VAGUE_NAMES } from './vocabulary.js';

export interface Column {
  readonly field: string;
  readonly index: number;
  readonly heading: string;
  /** What the heading says about the unit, which may be nothing or nonsense. */
  readonly unit: string;
  /**
   * How surely the heading means the field. A LOOSE one says less about what the table holds, and a
   * VAGUE one could be about something else.
   */
  readonly match: 'MAPPED' | 'PLAIN' | 'LOOSE' | 'VAGUE';
}

/** The column that gives keys where no column is called so. */
export const KEY_STAND_INS: Partial<Record<Kind, string>> = {
  stations: 'name',
  dataNodes: 'station',
  excessCurve: 'soldMbps',
  riskGroups: 'name',
  existingLinks: 'potentialEdge',
};

interface Spelling {
  readonly field: string;
  readonly names: readonly string[];
  readonly loose: readonly string[];
  readonly isCount: boolean;
}

/** The order in which fields choose: `Cost (per card)` and `CIR (reverse)` start like others. */
const SPELLINGS = perKind((kind): Spelling[] => {
  const all = COLUMN_FIELDS[kind];
  const first = [...optionalFields(kind), 'portCost', 'fixedCost'].filter((name) => name in all);
  const order = [...first, ...Object.keys(KIND[kind].fields), 'key', ...Object.keys(all)];
  return [...new Set(order)].map((field) => {
    const isOwn = field === 'key' || field in KIND[kind].fields;
    const [plain, others] = [columnNames(kind, field), looseNames(kind, field)];
    const isEnd = field === 'a' || field === 'b';
    const described = all[field];
    return {
      field,
      // A bundle's row may name its ends' sites beside their routers.
      names: isEnd && !isOwn ? [...others, ...plain] : [...plain, ...others],
      loose: isOwn ? others.filter((name) => !plain.includes(name)) : [...plain, ...others],
      isCount: described.type === 'number' && described.whole === true,
    };
  });
});

/** All that may follow the name of a count. `Slots (free)` is another figure. */
const COUNT_UNIT = /^[([]?(?:#|n|no\.?|count|qty|total|max|per chassis)?[)\]]?$/i;

/** A way to read a heading as a name and a unit. */
interface Reading {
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
/** Any further ones are ignored, with a warning. */
const MOST_COLUMNS = 40;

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

/**
 * Each field's column under the best of its names. A column serves one field.
 * @param mapped Columns whose fields are settled.
 */
export function matchColumns(
  kind: Kind,
  headings: Headings,
  mapped: readonly Column[] = [],
): Column[] {
  const columns = [...mapped];
  const has = (name?: string): boolean => columns.some(({ field }) => field === name);
  const take = (spelling: Spelling): boolean => {
    const column = bestColumn(spelling, headings, columns);
    if (column) columns.push(column);
    return column !== undefined;
  };
  const takeAll = (spelling: Spelling): void => {
    while (columns.length < MOST_COLUMNS && take(spelling));
  };
  for (const spelling of SPELLINGS[kind]) {
    if (spelling.field === 'riskGroups') takeAll(spelling);
    else if (!has(spelling.field) && take(spelling) && mayRepeat(spelling.field)) {
      // `Span 2` goes with `Span 1`, but a count called `Links` does not go with `Spans`.
      const { heading } = columns.at(-1)!;
      const stem = wordsOf(heading.replace(/(?:\d+|\b[a-z])$/i, '')).join('');
      takeAll({ ...spelling, names: [stem] });
    }
  }
  if (!has('key') && !has(KEY_STAND_INS[kind])) {
    const names = LAST_KEY_NAMES[kind] ?? [];
    take({ field: 'key', names, loose: names, isCount: false });
  }
  return columns;
}

function bestColumn(
  { field, names, loose, isCount }: Spelling,
  headings: Headings,
  taken: readonly Column[],
): Column | undefined {
  const hasUnit = ({ name, unit, isBracketed }: Reading): boolean => {
    if (isCount) return COUNT_UNIT.test(unit);
    const isLength = (): boolean => unitFactor('length', unit) !== undefined;
    if (field === 'lengthKm' && MEASURED.includes(name)) return isLength();
    if (field === 'route' && isLength()) return false;
    if (unit === '' || (isBracketed && !VAGUE_NAMES.has(name))) return true;
    if (mayRepeat(field)) return /^#?(?:\d+|[abz])$/i.test(unit);
    return unitFactor(dimensionOf(field), unit) !== undefined;
  };
  const readings = names
    .filter((name) => headings.has(name))
    .flatMap((name) => headings.get(name)!)
    .filter((reading) => hasUnit(reading) && !taken.some(({ index }) => index === reading.index));
  // `Price per km` comes before a bare `Price`.
  if (field === 'costPerKm')
    readings.sort((left, right) => Number(!left.unit) - Number(!right.unit));
  if (readings.length === 0) return undefined;
  // In `CIR (A to B)`, the brackets are part of the name, and no unit.
  const { name, index, heading, unit, money } = readings.findLast(
    (it) => it.index === readings[0].index && it.name.startsWith(readings[0].name),
  )!;
  const isVague = VAGUE_NAMES.has(name) && unit === '';
  const match = isVague ? 'VAGUE' : loose.includes(readings[0].name) ? 'LOOSE' : 'PLAIN';
  return { field, index, heading, unit: `${money} ${unit}`.trim(), match };
}
