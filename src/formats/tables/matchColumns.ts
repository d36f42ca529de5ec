import { KIND } from '../../model/inputs/kinds.js';
import { perKind } from '../../model/inputs/tables.js';
import type { Kind } from '../../model/inputs/types.js';
import { optionalFields } from '../featureFields.js';
import { MEASURED } from '../text/fieldNames.js';
import { wordsOf } from '../text/spelling.js';
import { unitFactor } from '../text/units.js';
import { COLUMN_FIELDS, dimensionOf, mayRepeat } from './fieldChoices.js';
import type { Headings, Reading } from './headings.js';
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

/** Any further ones are ignored, with a warning. */
const MOST_COLUMNS = 40;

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
