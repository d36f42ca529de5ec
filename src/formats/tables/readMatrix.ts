import { basename } from 'node:path';
import { KIND } from '../../model/inputs/kinds.js';
import type { MatrixMapping } from '../importOptions.js';
import type { Draft } from '../reading/draft.js';
import { CAPTION_RATE } from './captionUnits.js';
import { CellReader, factorOf, separatorOf, type CellRule } from './cellReader.js';
import { unescapeText } from './cellText.js';
import type { Corner } from './findMatrix.js';
import {
  isBlank,
  isFigure,
  isTotalLabel,
  plainText,
  type Cell,
  type Grid,
  type GridRow,
} from './grid.js';
import { reportSheet } from './reportSheet.js';

/** Rows are origins, and columns are destinations. */
export function readMatrix(
  draft: Draft,
  grid: Grid,
  corner: Corner,
  mapping?: MatrixMapping | null,
): void {
  const { at, column } = corner;
  const header = grid.rows[at];
  const body = grid.rows
    .slice(at + 1)
    .filter(
      ({ cells }) => !isTotalLabel(cells[column]) && (cells[column] !== '' || cells.some(isFigure)),
    );
  const destinations = destinationsOf(draft, grid, corner, body);
  const rule = cellRule(draft, grid, corner, body, mapping);
  const matrix = { field: rule.name, unit: rule.unit || null };
  reportSheet(draft, grid, { table: 'traffic', at, rows: body, matrix });
  const reader = new CellReader(draft, grid);

  for (const { number, cells } of body) {
    if (cells.length > header.cells.length) {
      const cause = `This row has ${cells.length} cells, but the labels in row ${header.number} end after ${header.cells.length}.`;
      draft.fault({ ...grid.place, row: number }, 'WRONG_COLUMN_COUNT', cause);
      continue;
    }
    const a = labelOf(cells[column]);
    cells.forEach((cell, index) => {
      const b = destinations.get(index);
      if (b === undefined || isBlank(cell)) return;
      const place = { ...grid.place, row: number, column: b };
      const amount = reader.read(place, cell, rule);
      if (amount === 0 && draft.base.traffic.length === 0) return;
      draft.add('traffic', { a, b, [rule.name]: amount }, place, { isDirected: true });
    });
  }
}

function labelOf(cell: Cell | undefined): string {
  return unescapeText(plainText(cell));
}

/** By column, spelled as in the rows. Totals and columns of remarks have none. */
function destinationsOf(
  draft: Draft,
  grid: Grid,
  { at, column }: Corner,
  body: GridRow[],
): Map<number, string> {
  const origins = new Set(body.map(({ cells }) => labelOf(cells[column])));
  const spellings = new Map([...origins].map((origin) => [origin.toLowerCase(), origin]));
  const withFigures = new Set<number>();
  for (const { cells } of body) {
    cells.forEach(
      (cell, index) => (isFigure(cell) || typeof cell === 'object') && withFigures.add(index),
    );
  }
  const { number, cells } = grid.rows[at];
  const destinations = new Map<number, string>();
  const seen = new Set<string>();
  for (let index = column + 1; index < cells.length; index++) {
    const label = labelOf(cells[index]);
    const place = { ...grid.place, row: number, column: label };
    const origin = origins.has(label) ? label : spellings.get(label.toLowerCase());
    if (seen.has(label)) draft.fault(place, 'DUPLICATE_COLUMN', 'Two columns have this name.');
    else if (isTotalLabel(cells[index]) || (origin === undefined && !withFigures.has(index))) {
      draft.warn(place, 'IGNORED_DATA', 'This column is ignored.');
    } else destinations.set(index, origin ?? label);
    seen.add(label);
  }
  return destinations;
}

const RATE = /(?<![a-z])[kmgt](?:b(?:its?)?(?:ps|\/s)|bits?\b)/i;

/** Committed traffic in Mbps, unless the corner, a title, a footnote, a row of units or the name says otherwise. */
function cellRule(
  draft: Draft,
  { place, rows }: Grid,
  { at, column }: Corner,
  body: GridRow[],
  mapping?: MatrixMapping | null,
): CellRule {
  const titles = rows.slice(0, at).flatMap(({ cells }) => cells);
  const units = rows[at + 1] === body[0] ? [] : rows[at + 1].cells;
  const footnotes = rows.slice(at + 1).flatMap(({ cells }) => (cells.length === 1 ? cells : []));
  const caption = [rows[at].cells[column], ...units, ...titles, place.sheet ?? basename(place.file)]
    .map(plainText)
    .join(' ');
  const name = mapping?.field ?? (/excess/i.test(caption) ? 'excessMbps' : 'committedMbps');
  const unit =
    mapping?.unit ??
    (RATE.exec(caption) ?? CAPTION_RATE.exec(footnotes.map(plainText).join(' ')))?.[0] ??
    '';
  return {
    name,
    field: KIND.traffic.fields[name],
    unit,
    factor: unit ? factorOf(draft, place, name, unit) : (draft.defaults.trafficUnitMbps ?? 1),
    separator: separatorOf(body.flatMap(({ cells }) => cells.slice(column + 1))),
  };
}
