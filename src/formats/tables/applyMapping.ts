/** Finds a mapping's sheets and columns in a grid. */
import { basename } from 'node:path';
import { entriesNamed } from '../../display/entriesNamed.js';
import { listSome, quote } from '../../model/finding.js';
import type { Kind } from '../../model/inputs/types.js';
import type { ColumnMapping, ImportMapping, SheetMapping } from '../importOptions.js';
import type { Draft } from '../reading/draft.js';
import { COLUMN_FIELDS } from './fieldChoices.js';
import { HEADER_SEARCH_ROWS, type Header } from './findHeader.js';
import { cleanText, nameOfGrid, plainText, type Cell, type Grid, type GridRow } from './grid.js';
import { readHeadings, statedUnit } from './headings.js';
import { matchColumns, type Column } from './matchColumns.js';

const fold = (text: string): string => cleanText(text).replace(/\s+/g, ' ').toLowerCase();

export function entriesFor(grid: Grid, mapping?: ImportMapping | null): SheetMapping[] {
  const names = [nameOfGrid(grid), grid.place.sheet ?? basename(grid.place.file)];
  return entriesNamed(mapping?.sheets ?? [], names, fold);
}

export function warnOfUnusedEntries(draft: Draft, mapping?: ImportMapping | null): void {
  const unused = mapping?.sheets.filter((it) => !it.ignore && !draft.mappedSheets.has(it)) ?? [];
  if (unused.length === 0) return;
  const message = `The mapping names sheets or files that are not in this import: ${listSome(unused.map(({ name }) => quote(name)))}. In a name, * stands for any text.`;
  draft.warnings.push({ code: 'MAPPING_UNUSED', message, path: ['mapping'] });
}

/** Where each of the entry's columns stands in the row, if it does. */
export function locateColumns(
  { columns }: SheetMapping,
  cells: readonly Cell[],
): { column: ColumnMapping; index: number | undefined }[] {
  const positions = positionsIn(cells);
  return (columns ?? []).map((column) => ({
    column,
    index: positions.get(`${column.occurrence ?? 1} ${fold(column.heading)}`),
  }));
}

/** Each entry of a mapping is tried on the same rows. */
const POSITIONS = new WeakMap<readonly Cell[], Map<string, number>>();

function positionsIn(cells: readonly Cell[]): Map<string, number> {
  if (!POSITIONS.has(cells)) {
    const ids = occurrencesIn(cells).map((count, at) => `${count} ${fold(plainText(cells[at]))}`);
    POSITIONS.set(cells, new Map(ids.map((id, at) => [id, at])));
  }
  return POSITIONS.get(cells)!;
}

/** For each heading, how often it has come so far. */
export function occurrencesIn(cells: readonly Cell[]): number[] {
  const seen = new Map<string, number>();
  return cells.map((cell) => {
    const heading = fold(plainText(cell));
    return seen.set(heading, (seen.get(heading) ?? 0) + 1).get(heading)!;
  });
}

/** The headings to which the entry gives a meaning, but which the row lacks. */
export function missingHeadings(entry: SheetMapping, { cells }: GridRow): string[] {
  return locateColumns(entry, cells).flatMap(({ column, index }) =>
    index === undefined && !column.ignore && (column.field ?? column.unit) ? column.heading : [],
  );
}

/** The row with the most of the entry's headings, which is its `headerRow` in case of doubt. */
export function mappedHeaderAt({ rows }: Grid, entry: SheetMapping): number | undefined {
  const stated = rows.findIndex(({ number }) => number === entry.headerRow);
  const tried = [...(stated < 0 ? [] : [stated]), ...rows.slice(0, HEADER_SEARCH_ROWS).keys()];
  const found = tried.map(
    (at) => locateColumns(entry, rows[at].cells).filter(({ index }) => index !== undefined).length,
  );
  const most = Math.max(...found);
  return most > 0 || stated >= 0 ? tried[found.indexOf(most)] : undefined;
}

/** The entry's columns, and the usual guesses for the others. */
export function mappedHeader(grid: Grid, at: number, kind: Kind, entry: SheetMapping): Header {
  const { cells } = grid.rows[at];
  const located = locateColumns(entry, cells);
  const given = new Map(located.map(({ column, index }) => [index, column]));
  const mapped = cells.flatMap((cell, index): Column[] => {
    const { field, ignore } = given.get(index) ?? {};
    if (!field || ignore || !Object.hasOwn(COLUMN_FIELDS[kind], field)) return [];
    const heading = plainText(cell);
    return [{ field, index, heading, unit: statedUnit(field, heading), match: 'MAPPED' }];
  });
  const open = cells.map((cell, index) => (given.get(index)?.ignore ? '' : cell));
  const columns = matchColumns(kind, readHeadings(open), mapped).map((column) => ({
    ...column,
    unit: given.get(column.index)?.unit ?? column.unit,
  }));
  return { kind, at, columns };
}

/** The positions of the columns for which the entry sets one of these members. */
export function columnsWith(
  members: readonly (keyof ColumnMapping)[],
  entry: SheetMapping | undefined,
  { cells }: GridRow,
): Set<number | undefined> {
  const located = entry ? locateColumns(entry, cells) : [];
  return new Set(
    located.filter(({ column }) => members.some((name) => column[name])).map(({ index }) => index),
  );
}
