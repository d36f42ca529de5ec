/** Some tools write several tables into one file, each below an empty row or a title. */
import { evidenceFor, possibleHeaders } from './findHeader.js';
import { isFigure, plainText, type Grid, type GridRow } from './grid.js';
import { findSettings } from './readSettings.js';

const MOST_TRIED = 200;

/** The positions of the rows that head a table. A header that repeats, as on each page, does not. */
export function tableStarts({ rows }: Grid): number[] {
  const starts: number[] = [];
  let tried = 0;
  for (let at = 0; at < rows.length - 1 && tried < MOST_TRIED; at++) {
    const row = rows[at];
    const isApart = at === 0 || !follows(row, rows[at - 1]) || filled(rows[at - 1]) === 1;
    if (!isApart || row.cells.some(isFigure) || filled(rows[at + 1]) < 2) continue;
    if (!follows(rows[at + 1], row)) continue;
    tried++;
    const isRepeat = starts.length > 0 && textOf(rows[starts.at(-1)!]) === textOf(row);
    if (!isRepeat && isHeader(row)) starts.push(at);
  }
  return starts;
}

/** The rows from the header at `at` to the end of its table, without the next one's title. */
export function tableAt(grid: Grid, at: number): Grid {
  let end = tableStarts(grid).find((start) => start > at);
  while (end !== undefined && end > at + 1 && filled(grid.rows[end - 1]) === 1) end--;
  return { ...grid, rows: grid.rows.slice(at, end) };
}

function follows(row: GridRow, above: GridRow): boolean {
  return row.number === above.number + 1;
}

function filled({ cells }: GridRow): number {
  return cells.filter((cell) => cell !== '').length;
}

function textOf({ cells }: GridRow): string {
  return cells.map(plainText).join('\0').toLowerCase();
}

function isHeader(row: GridRow): boolean {
  const rows = [row];
  // The stations A and B would pass for the headings a and b.
  if (row.cells.filter((cell) => plainText(cell).length > 1).length === 0) return false;
  const isNamed = (header: Parameters<typeof evidenceFor>[0]): boolean =>
    evidenceFor(header) > 1 && header.columns.length > filled(row) / 2;
  return findSettings({ rows }, false) !== undefined || possibleHeaders({ rows }).some(isNamed);
}
