/** Turns the cells of a list's row into the values of its fields. */
import type { Draft } from '../reading/draft.js';
import type { Place } from '../reading/place.js';
import { takesUnit } from './captionUnits.js';
import { CellReader, factorOf, separatorOf, type CellRule } from './cellReader.js';
import { COLUMN_FIELDS, mayRepeat } from './fieldChoices.js';
import { bundleEnds, hasColumn } from './findHeader.js';
import { plainText, type Grid, type GridRow } from './grid.js';
import type { List } from './listBody.js';

export type Values = Record<string, unknown>;

/** Their cells are read a column at a time, and are no values of the row. */
const MARKS = ['riskGroups', 'status', 'owner', 'type', 'unit'];

/** A bundle's size may stand in one cell, as `4x100G`. */
const MEMBERS_TIMES_SPEED = /^(\d+) ?[x×*] ?(\d.*)$/i;

export function valueReader(
  draft: Draft,
  grid: Grid,
  headerPlace: Place,
  list: List,
): (row: GridRow) => Values {
  const reader = new CellReader(draft, grid);
  const columns = list.columns.filter(({ field }) => !MARKS.includes(field));
  const rules = cellRules(draft, headerPlace, { ...list, columns });
  const mayMultiply = bundleEnds(list) !== undefined && !hasColumn(list, 'members');
  const units = list.columns.find(({ field }) => field === 'unit');
  return ({ number, cells }) => {
    const unit = units ? plainText(cells[units.index]) : '';
    const values: Values = {};
    columns.forEach(({ field, index, heading }, at) => {
      const place = { ...grid.place, row: number, column: heading };
      const isSize = mayMultiply && field.endsWith('Mbps');
      const product = isSize && MEMBERS_TIMES_SPEED.exec(plainText(cells[index]));
      if (product) values.members = Number(product[1]);
      const rule =
        unit && takesUnit(columns[at])
          ? { ...rules[at], factor: factorOf(draft, place, field, unit) }
          : rules[at];
      const value = reader.read(place, product ? product[2] : cells[index], rule);
      values[product ? 'speedMbps' : field] = mayRepeat(field)
        ? joined(values[field], value)
        : value;
    });
    return values;
  };
}

/** The lists of several columns add up. A cell that holds no list stays, for its fault. */
function joined(earlier: unknown, value: unknown): unknown {
  if (earlier == null) return value;
  if (!Array.isArray(earlier) || value === null) return earlier;
  return Array.isArray(value) ? earlier.concat(value) : value;
}

function cellRules(draft: Draft, headerPlace: Place, { kind, columns, rows }: List): CellRule[] {
  const fields = COLUMN_FIELDS[kind];
  const separators = columns.map(({ field, index }) =>
    fields[field].type === 'number'
      ? separatorOf(rows.map(({ cells }) => cells[index]))
      : undefined,
  );
  const proven = new Set(separators.filter(Boolean));
  const shared = proven.size === 1 ? [...proven][0] : undefined;
  return columns.map(({ field: name, heading, unit }, at) => {
    const chosen = kind === 'traffic' && unit === '' ? draft.defaults.trafficUnitMbps : null;
    const factor = chosen ?? factorOf(draft, { ...headerPlace, column: heading }, name, unit);
    return { name, field: fields[name], unit, factor, separator: separators[at] ?? shared };
  });
}
