import { HEADER_SEARCH_ROWS } from './findHeader.js';
import { isBlank, isFigure, plainText, type Cell, type Grid, type GridRow } from './grid.js';

/** Where a traffic matrix's top left corner is. */
export interface Corner {
  /** Among the grid's rows. */
  readonly at: number;
  readonly column: number;
}

/** Finds a row of labels of which most also head the rows of figures below it. */
export function findSquareMatrix({ rows }: Grid): Corner | undefined {
  return corners(rows).find(({ at, column }) => {
    const fold = (cell: Cell): string => plainText(cell).toLowerCase();
    const down = new Set(rows.slice(at + 1).map(({ cells }) => fold(cells[column])));
    const across = rows[at].cells.slice(column + 1).map(fold);
    return across.filter((label) => down.has(label)).length > across.length / 2;
  });
}

/** For traffic between two different sets of nodes: labels above figures are enough. */
export function findOblongMatrix({ rows }: Grid): Corner | undefined {
  return corners(rows).find(({ at, column }) => !rows[at].cells.slice(column + 1).some(isFigure));
}

const SAMPLED_ROWS = 3;

function corners(rows: readonly GridRow[]): Corner[] {
  return rows.slice(0, Math.min(rows.length - 1, HEADER_SEARCH_ROWS)).flatMap(({ cells }, at) => {
    const below = rows.slice(at + 1, at + 1 + SAMPLED_ROWS).map((row) => row.cells);
    const column = Math.min(...below.map((row) => row.findIndex((cell) => cell !== '')));
    const across = cells.slice(column + 1);
    // In a list, this column would hold the other end of each row.
    const hasFigures = below.filter((row) => isFigure(row[column + 1]) || isBlank(row[column + 1]));
    const isMatrix =
      across.length > 1 && !across.includes('') && hasFigures.length >= below.length / 2;
    return isMatrix ? [{ at, column }] : [];
  });
}
