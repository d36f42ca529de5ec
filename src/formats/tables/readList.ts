import { quote } from '../../model/finding.js';
import type { ImportOptions, SheetMapping } from '../importOptions.js';
import { isPairKind } from '../reading/assignKeys.js';
import type { Bundle, Draft } from '../reading/draft.js';
import { AMOUNTS, hasReverseFigure } from '../reading/foldDirections.js';
import type { Place } from '../reading/place.js';
import { isJunctionType } from '../text/words.js';
import { columnsWith } from './applyMapping.js';
import { withCaptionUnits } from './captionUnits.js';
import { checkUnusedColumns, hasNeededColumns } from './checkColumns.js';
import { bundleEnds, type Header } from './findHeader.js';
import { plainText, type Grid } from './grid.js';
import { listBody, type List } from './listBody.js';
import { KEY_STAND_INS } from './matchColumns.js';
import { readPrices, withPortPrices } from './priceBook.js';
import { reportSheet } from './reportSheet.js';
import { riskGroupsOf } from './riskColumns.js';
import { isBackboneRole } from './roles.js';
import { partReader } from './rowMarks.js';
import { valueReader, type Values } from './rowValues.js';
import { settleColumns, withoutLookalikes } from './settleColumns.js';

/** Reads a table with one input a row. An absent column leaves its field alone. */
export function readList(
  draft: Draft,
  grid: Grid,
  header: Header,
  options: ImportOptions,
  entry?: SheetMapping,
): void {
  const headerRow = grid.rows[header.at];
  const place = { ...grid.place, row: headerRow.number };
  if (header.at > 0) {
    const cause = 'This is taken as the header, and what stands above it is ignored.';
    draft.warn(place, 'IGNORED_DATA', cause);
  }
  const body = listBody(draft, grid, header, columnsWith(['unit'], entry, headerRow));
  const ignored = columnsWith(['ignore'], entry, headerRow);
  const headings = headerRow.cells.map((cell, index) => (ignored.has(index) ? '' : cell));
  const named = withPortPrices(withoutLookalikes(body), headings);
  checkUnusedColumns(draft, grid, named, ignored);
  const list = withCaptionUnits(draft, grid, settleColumns(draft, place, named));
  reportSheet(draft, grid, { ...list, table: list.kind, entry });
  if (hasNeededColumns(draft, grid, list)) readRows(draft, grid, place, list, options);
}

function readRows(
  draft: Draft,
  grid: Grid,
  headerPlace: Place,
  list: List,
  options: ImportOptions,
): void {
  const { kind, rows } = list;
  const readValues = valueReader(draft, grid, headerPlace, list);
  const partOf = partReader(draft, headerPlace, list, options.leaveOut ?? []);
  const groups = riskGroupsOf(draft, headerPlace, list);
  const columns = new Map(list.columns.map(({ field, heading }) => [field, heading]));
  const ends = bundleEnds(list);
  if (ends) columns.set('a', columns.get(ends[0])!).set('b', columns.get(ends[1])!);
  const type = list.columns.find(({ field }) => field === 'type');
  const stored = new Set(draft.base.technologies.map(({ key }) => key));
  if (kind === 'excessCurve' && !columns.has('key') && rows.length > 0) draft.replaced.add(kind);
  // A table with reverse figures has both directions in each row, whatever the options say.
  const isDirected =
    (options.directed === true || options.directions === 'KEEP') && !hasReverseFigures(list);

  const roles = new Set<string>();
  rows.forEach((row, at) => {
    const place = { ...grid.place, row: row.number };
    const values = readValues(row);
    const gap = emptyFigure(list, values);
    if (gap) draft.warn(place, 'EMPTY_VALUE', gap);
    if (kind === 'technologies') readPrices(draft, place, values, stored);
    if (isBackboneRole(values.role)) {
      roles.add(values.role);
      values.role = 'EDGE';
    }
    const bundle = ends && takeBundle(values, ends);
    values.key ??= standInKey(values[KEY_STAND_INS[kind] ?? '']);
    if (values.key === undefined && !isPairKind(kind) && !bundle) {
      const column = columns.get('key');
      values.key = draft.fault({ ...place, column }, 'REQUIRED', 'The key is missing.');
    }
    if (type && isJunctionType(plainText(row.cells[type.index]))) draft.junctions.add(values.key);
    const marks = { part: partOf(row), riskGroups: groups?.[at], bundle };
    draft.add(kind, values, place, { columns, isDirected, ...marks });
  });
  if (roles.size > 0) {
    const cause = `Routers with these roles are read as edge nodes, which may get backbone links: ${[...roles].join(', ')}.`;
    draft.warn(headerPlace, 'ASSUMED_MEANING', cause);
  }
  if (columns.has('portCost') && rows.length > 0) {
    const cause = `${quote(columns.get('portCost')!)} is the price of one port. A member has one at each end, so its fixedCost counts it twice.`;
    draft.warn(headerPlace, 'ASSUMED_MEANING', cause);
  }
}

/** What an empty cell comes to, where a figure is more likely forgotten than meant to be none. */
function emptyFigure(list: List, values: Values): string | undefined {
  if (values.portCost === null) return 'This port has no price, so it costs nothing.';
  if (values.members === null && values.capacityMbps == null && bundleEnds(list))
    return 'This bundle has no number of members, so it has 1.';
  if ((values.committedMbps ?? values.excessMbps) === null && !hasReverseFigure({ values }))
    return 'This traffic has no amount, so it is 0 Mbps.';
  return undefined;
}

function takeBundle(values: Values, [a, b]: [string, string]): Bundle {
  const { speedMbps, capacityMbps } = values;
  const bundle = { a: values[a], b: values[b], speedMbps, capacityMbps };
  for (const name of [a, b, 'speedMbps', 'capacityMbps']) delete values[name];
  return bundle;
}

function hasReverseFigures({ columns, rows }: List): boolean {
  return columns
    .filter(({ field }) => AMOUNTS.some(({ reverse }) => reverse === field))
    .some(({ index }) => rows.some(({ cells }) => (cells[index] ?? '') !== ''));
}

function standInKey(value: unknown): unknown {
  return typeof value === 'number' ? String(value) : (value ?? undefined);
}
