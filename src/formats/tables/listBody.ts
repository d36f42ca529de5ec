/** The rows of data below a header: without a row of units, repeats of the header, totals or notes. */
import type { Draft } from '../reading/draft.js';
import { unitFactor } from '../text/units.js';
import { dataRows } from './dataRows.js';
import { COLUMN_FIELDS, dimensionOf } from './fieldChoices.js';
import type { Header } from './findHeader.js';
import { isBlank, plainText, type Grid, type GridRow } from './grid.js';
import type { Column } from './matchColumns.js';

/** A list with its columns, as far as they are settled. */
export interface List extends Header {
  readonly rows: readonly GridRow[];
}

/** @param unitGiven Columns whose unit a row of units does not change. */
export function listBody(
  draft: Draft,
  grid: Grid,
  header: Header,
  unitGiven: ReadonlySet<number | undefined>,
): List {
  let { columns } = header;
  let rows = grid.rows.slice(header.at + 1);
  if (rows.length > 0 && isUnitsRow(header, rows[0])) {
    const { cells } = rows[0];
    columns = columns.map((column) => {
      const unit = plainText(cells[column.index]);
      return isBlank(unit) || unitGiven.has(column.index) ? column : { ...column, unit };
    });
    rows = rows.slice(1);
  }
  const repeatsHeader = ({ cells }: GridRow): boolean =>
    columns.length > 1 && columns.every(({ index, heading }) => cells[index] === heading);
  rows = rows.filter((row) => !repeatsHeader(row));
  return { ...header, columns, rows: dataRows(draft, grid, header, fillMerged(draft, grid, rows)) };
}

function isUnit({ field }: Column, text: string): boolean {
  return text !== '' && unitFactor(dimensionOf(field), text) !== undefined;
}

function isUnitsRow({ kind, columns }: Header, { cells }: GridRow): boolean {
  const numeric = columns.filter(({ field }) => COLUMN_FIELDS[kind][field].type === 'number');
  const textIn = ({ index }: Column): string => plainText(cells[index]);
  if (columns.some((column) => /\d/.test(textIn(column)))) return false;
  const filled = columns.filter(textIn);
  const isOnlyUnderNumbers =
    filled.length > 0 && filled.every((column) => numeric.includes(column));
  return isOnlyUnderNumbers || numeric.some((column) => isUnit(column, textIn(column)));
}

/** A cell that is merged down several rows, such as a duct's or a site's, holds for each. */
function fillMerged(draft: Draft, { merges = [] }: Grid, rows: GridRow[]): GridRow[] {
  if (merges.length === 0) return rows;
  const filled = rows.map((row) => ({ ...row, cells: [...row.cells] }));
  const positions = new Map(rows.map(({ number }, at) => [number, at]));
  for (const { column, firstRow, lastRow } of merges) {
    const top = positions.get(firstRow);
    const cell = top === undefined ? undefined : rows[top].cells[column];
    if (cell === undefined || cell === '') continue;
    for (let at = top! + 1; at < rows.length && rows[at].number <= lastRow; at++) {
      const { cells } = filled[at];
      draft.spend('cells', Math.max(1, column - cells.length));
      while (cells.length < column) cells.push('');
      cells[column] = cell;
    }
  }
  return filled;
}
