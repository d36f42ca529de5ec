import { listSome, quote } from '../../model/finding.js';
import { KINDS } from '../../model/inputs/kinds.js';
import type { ImportOptions, SheetMapping, TableName } from '../importOptions.js';
import type { Draft } from '../reading/draft.js';
import { entriesFor, mappedHeader, mappedHeaderAt, missingHeadings } from './applyMapping.js';
import { bestHeaders, identifiesRows, listsBundles, namesAccessEnds } from './findHeader.js';
import { findOblongMatrix, findSquareMatrix } from './findMatrix.js';
import { nameOfGrid, plainText, type Grid } from './grid.js';
import { readHeadings } from './headings.js';
import { matchColumns } from './matchColumns.js';
import { readList } from './readList.js';
import { readMatrix } from './readMatrix.js';
import { findSettings, readSettings } from './readSettings.js';
import { recogniseTable, type Layout } from './recogniseTable.js';
import { likelyHeaderAt, reportSheet } from './reportSheet.js';
import { tableAt, tableStarts } from './stackedTables.js';
import { GNPY_SHEET, tablesNamedBy } from './tableNames.js';

/** Reads a grid as the mapping says, or as its name and its columns suggest. */
export function readGrid(draft: Draft, grid: Grid, options: ImportOptions): void {
  const entries = entriesFor(grid, options.mapping);
  for (const entry of entries) draft.mappedSheets.add(entry);
  if (grid.rows.length === 0) return;
  const chosen = chooseEntries(grid, entries);
  if (chosen[0]?.ignore) return reportSheet(draft, grid, { ignored: true });
  if (grid.isHidden && !chosen[0]?.table) return ignore(draft, grid, 'This sheet is hidden');
  if (chosen.length === 0) readTable(draft, grid, options);
  for (const entry of chosen) readTable(draft, grid, options, entry);
}

/** Of several with one name, those whose headings the grid has: one for each of its tables. */
function chooseEntries(grid: Grid, entries: SheetMapping[]): SheetMapping[] {
  if (entries.length < 2) return entries;
  const byHeader = new Map<number, SheetMapping>();
  for (const entry of entries.filter(({ ignore }) => !ignore)) {
    const at = mappedHeaderAt(grid, entry);
    if (at === undefined || byHeader.has(at)) continue;
    if (missingHeadings(entry, grid.rows[at]).length === 0) byHeader.set(at, entry);
  }
  if (byHeader.size > 0) return [...byHeader.values()];
  return [entries.find(({ ignore, columns }) => ignore || !columns?.length) ?? entries[0]];
}

function readTable(draft: Draft, whole: Grid, options: ImportOptions, entry?: SheetMapping): void {
  const at = entry && mappedHeaderAt(whole, entry);
  const starts = tableStarts(whole);
  const isStacked = starts.length > 1;
  const isPicked = isStacked && at !== undefined && entry?.headerRow != null;
  const grid = isPicked ? tableAt(whole, at) : whole;
  const layout = entry
    ? mappedLayout(grid, isPicked ? 0 : at, entry, entry.table ?? options.table)
    : recogniseTable(grid, options.table);
  if (isStacked && !isPicked && (layout.type !== 'unknown' || !grid.isIncidental))
    return refuseStacked(draft, grid, starts);

  if (entry && !hasMappedHeadings(draft, whole, at, entry)) return;
  if (layout.type === 'unknown') return reportUnknown(draft, grid, layout);
  if (layout.type === 'settings') readSettings(draft, grid, layout.header, entry);
  else if (layout.type === 'matrix') readMatrix(draft, grid, layout.corner, entry?.matrix);
  else readList(draft, grid, layout.header, options, entry);
  warnOfHiddenRows(draft, grid);
}

function mappedLayout(
  grid: Grid,
  at: number | undefined,
  entry: SheetMapping,
  table: TableName | null | undefined,
): Layout {
  const unknown: Layout = { type: 'unknown', named: [table ?? 'traffic'], ties: [] };
  if (entry.matrix) {
    const below = { ...grid, rows: grid.rows.slice(at ?? 0) };
    const corner = findSquareMatrix(below) ?? findOblongMatrix(below);
    return corner ? { type: 'matrix', corner: { ...corner, at: corner.at + (at ?? 0) } } : unknown;
  }
  if (at === undefined) return recogniseTable(grid, table);
  if (table === 'settings') {
    const header = findSettings(grid, true, entry);
    return header ? { type: 'settings', header } : unknown;
  }
  if (table) return { type: 'list', header: mappedHeader(grid, at, table, entry) };

  const guess = recogniseTable(grid);
  if (guess.type === 'settings' || guess.type === 'matrix') return guess;
  const fields = entry.columns?.flatMap((it) => (it.field && !it.ignore ? it.field : [])) ?? [];
  if (fields.length === 0 && guess.type === 'unknown') return guess;
  const fitting = KINDS.map((kind) => mappedHeader(grid, at, kind, entry)).filter(
    (header) =>
      identifiesRows(header) &&
      fields.every((name) => header.columns.some(({ field }) => field === name)),
  );
  const named = guess.type === 'list' ? [guess.header.kind] : tablesNamedBy(nameOfGrid(grid));
  const likely = fitting.filter(({ kind }) => named.includes(kind));
  const unnamed = fitting.filter((it) => it.kind !== 'existingAccessLinks' || namesAccessEnds(it));
  const ties = bestHeaders(likely.length > 0 ? likely : unnamed);
  const kept = ties.length > 1 ? ties.filter((header) => !listsBundles(header)) : ties;
  if (kept.length === 1) return { type: 'list', header: kept[0] };
  return { type: 'unknown', named: [...KINDS], ties };
}

function hasMappedHeadings(
  draft: Draft,
  grid: Grid,
  mappedAt: number | undefined,
  entry: SheetMapping,
): boolean {
  const at = mappedAt ?? likelyHeaderAt(grid);
  const missing = entry.matrix ? [] : missingHeadings(entry, grid.rows[at]);
  if (missing.length === 0) return true;
  const cause = `The mapping names columns that this header lacks: ${listSome(missing.map(quote))}.`;
  draft.refuseTable({ ...grid.place, row: grid.rows[at].number }, 'MISSING_COLUMN', cause);
  reportSheet(draft, grid, { at, table: entry.table ?? null });
  return false;
}

function refuseStacked(draft: Draft, grid: Grid, starts: number[]): void {
  const rows = listSome(starts.map((at) => String(grid.rows[at].number)));
  const cause = `This holds several tables, with headers in rows ${rows}. Give each its own file or sheet, or an entry with its "headerRow" in a mapping.`;
  draft.refuseTable(grid.place, 'SEVERAL_TABLES', cause);
  for (const at of starts) reportSheet(draft, tableAt(grid, at), { at: 0 });
}

function ignore(draft: Draft, grid: Grid, reason: string): void {
  draft.warn(grid.place, 'IGNORED_DATA', `${reason}: ignored.`);
  reportSheet(draft, grid, { ignored: true });
}

function reportUnknown(draft: Draft, grid: Grid, layout: Layout & { type: 'unknown' }): void {
  const { named, ties } = layout;
  if (named.length === 0 && GNPY_SHEET.test(grid.place.sheet ?? ''))
    return ignore(draft, grid, "GNPy's amplifiers and services are no part of a network");
  if (grid.isIncidental && named.length === 0 && ties.length < 2)
    return ignore(draft, grid, 'This is no table of a network');
  const at = ties[0]?.at ?? likelyHeaderAt(grid);
  const { number, cells } = grid.rows[at];
  const place = { ...grid.place, row: number };
  if (ties.length > 1) {
    const kinds = ties.map(({ kind }) => kind).join(', ');
    const cause = `These columns fit several tables (${kinds}). Name the file or sheet after one, or give the option "table".`;
    draft.refuseTable(place, 'AMBIGUOUS_TABLE', cause);
  } else {
    const cause = `The format is not recognised. As a table it needs a header with a key column, or with a and b; it starts with ${listSome(cells.map(plainText).map(quote))}. A mapping can say what the columns hold.`;
    draft.refuseTable(place, 'UNKNOWN_FORMAT', cause);
  }
  const table = named.length === 1 ? named[0] : null;
  const columns = table && table !== 'settings' ? matchColumns(table, readHeadings(cells)) : [];
  reportSheet(draft, grid, { at, table, columns });
}

function warnOfHiddenRows(draft: Draft, { place, rows }: Grid): void {
  const hidden = rows.filter(({ isHidden }) => isHidden).map(({ number }) => String(number));
  if (hidden.length === 0) return;
  const cause = `Hidden rows are read like the others (${hidden.length}): ${listSome(hidden, 10)}. Delete those that do not belong to the network.`;
  draft.warn(place, 'HIDDEN_DATA', cause);
}
