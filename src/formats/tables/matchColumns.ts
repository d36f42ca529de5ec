import { KIND } from '../../model/inputs/kinds.js';
import { perKind } from '../../model/inputs/tables.js';
import type { Kind } from '../../model/inputs/types.js';
import { append } from '../reading/append.js';
import { unitFactor, type Dimension } from '../text/units.js';
import { plainText, type Cell } from './grid.js';
import { columnNames, wordsOf } from './vocabulary.js';

export interface Column {
  readonly field: string;
  readonly index: number;
  readonly heading: string;
  /** What the heading says about the unit, which may be nothing or nonsense. */
  readonly unit: string;
}

export function dimensionOf(field: string): Dimension {
  if (field === 'latitude' || field === 'longitude') return field;
  if (field.endsWith('PerKm')) return 'perLength';
  if (field.endsWith('Km')) return 'length';
  if (field.endsWith('Mbps')) return 'rate';
  return /(?:Utilization|Share|Factor)$/.test(field) ? 'fraction' : 'plain';
}

const SPELLINGS = perKind((kind) =>
  [...Object.keys(KIND[kind].fields), 'key'].map((field) => ({
    field,
    names: columnNames(kind, field),
  })),
);

/** A way to read a heading as a name and a unit. */
interface Reading {
  readonly index: number;
  readonly heading: string;
  readonly unit: string;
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
    for (const { index: cut } of heading.matchAll(NAME_END)) {
      const name = wordsOf(heading.slice(0, cut)).join('');
      const unit = heading
        .slice(cut)
        .replace(/^[\s_,:*-]*(?:in )?|[\s:*]+$/gi, '')
        .replace(/_/g, ' ');
      // `km` alone says what a column holds; `#` or `M` does not.
      if (name === '' && unit.length < 2) continue;
      append(headings, name, {
        index,
        heading,
        unit,
        isBracketed: name !== '' && /^[([]/.test(unit),
      });
    }
  });
  return headings;
}

/** Each field's column under the best of its names. A column serves one field. */
export function matchColumns(kind: Kind, headings: Headings): Column[] {
  const columns: Column[] = [];
  for (const { field, names } of SPELLINGS[kind]) {
    const fits = ({ index, unit, isBracketed }: Reading): boolean =>
      !columns.some((column) => column.index === index) &&
      (unit === '' || isBracketed || unitFactor(dimensionOf(field), unit) !== undefined);
    const reading = names.flatMap((name) => headings.get(name) ?? []).find(fits);
    if (reading)
      columns.push({ field, index: reading.index, heading: reading.heading, unit: reading.unit });
  }
  return columns;
}
