import { basename } from 'node:path';
import { KIND } from '../../model/inputs/kinds.js';
import type { Draft } from '../reading/draft.js';
import { unitFactor } from '../text/units.js';
import { CellReader, separatorOf } from './cellReader.js';
import { unescapeText } from './cellText.js';
import { HEADER_SEARCH_ROWS } from './findHeader.js';
import { isTotalLabel, plainText, type Cell, type Grid } from './grid.js';

/** Where a traffic matrix's top left corner is. */
export interface Corner {
  /** Among the grid's rows. */
  readonly at: number;
  readonly column: number;
}

const NO_TRAFFIC = /^[-–—x]?$/i;

/**
 * Finds a row of labels above rows that each hold a label and figures. With `isSquare`, most of the
 * labels across must also be labels down.
 */
export function findMatrix({ rows }: Grid, isSquare: boolean): Corner | undefined {
  for (let at = 0; at < Math.min(rows.length - 1, HEADER_SEARCH_ROWS); at++) {
    const below = rows[at + 1].cells;
    const column = below.findIndex((cell) => cell !== '');
    const across = rows[at].cells.slice(column + 1).map(plainText);
    const figures = below.slice(column + 1);
    if (across.length < 2 || across.includes('') || !figures.slice(0, 2).every(isFigure)) continue;
    const down = new Set(rows.slice(at + 1).map(({ cells }) => plainText(cells[column])));
    const shared = across.filter((label) => down.has(label));
    if (isSquare ? shared.length > across.length / 2 : figures.length > 0) return { at, column };
  }
  return undefined;
}

function isFigure(cell: Cell): boolean {
  return NO_TRAFFIC.test(plainText(cell)) || /^[-+]?[\d.,]/.test(plainText(cell));
}

/** Rows are origins. It is committed traffic in Mbps, unless its name, title or corner says otherwise. */
export function readMatrix(draft: Draft, grid: Grid, { at, column }: Corner): void {
  const { file, sheet } = grid.place;
  const { cells: across, number: headerRow } = grid.rows[at];
  const titles = grid.rows.slice(0, at).flatMap(({ cells }) => cells);
  const caption = [across[column], ...titles, sheet ?? basename(file)].map(plainText).join(' ');
  const name = /excess/i.test(caption) ? 'excessMbps' : 'committedMbps';
  const body = grid.rows.slice(at + 1).filter(({ cells }) => !isTotalLabel(cells[column]));
  const rule = {
    name,
    field: KIND.traffic.fields[name],
    factor: unitIn(caption) ?? draft.defaults.trafficUnitMbps ?? 1,
    separator: separatorOf(body.flatMap(({ cells }) => cells.slice(column + 1))),
  };
  const reader = new CellReader(draft, grid);
  const labelOf = (cell?: Cell): string => unescapeText(plainText(cell));

  for (const { number, cells } of body) {
    if (cells.length > across.length) {
      const cause = `This row has ${cells.length} cells, but the labels in row ${headerRow} end after ${across.length}.`;
      draft.fault({ ...grid.place, row: number }, 'WRONG_COLUMN_COUNT', cause);
      continue;
    }
    for (let index = column + 1; index < cells.length; index++) {
      const cell = cells[index];
      if (isTotalLabel(across[index]) || (typeof cell === 'string' && NO_TRAFFIC.test(cell)))
        continue;
      const [a, b] = [labelOf(cells[column]), labelOf(across[index])];
      const place = { ...grid.place, row: number, column: b };
      const amount = reader.read(place, cell, rule);
      if (amount === 0 && draft.base.traffic.length === 0) continue;
      draft.add('traffic', { a, b, [name]: amount }, place, { isDirected: true });
    }
  }
}

function unitIn(caption: string): number | undefined {
  const unit = /(?<![a-z])[kmgt]b(?:it)?(?:ps|\/s)/i.exec(caption)?.[0];
  return unit === undefined ? undefined : unitFactor('rate', unit);
}
