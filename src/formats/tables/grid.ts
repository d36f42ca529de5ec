import type { Place } from '../reading/place.js';

/** A spreadsheet cell that holds no usable value, such as `#REF!`. */
export interface BadCell {
  readonly cause: string;
}

/** Text is trimmed, and empty for an empty cell. Only a workbook has numbers. */
export type Cell = string | number | BadCell;

export interface GridRow {
  readonly number: number;
  /** Ends with a cell that is not empty. */
  readonly cells: readonly Cell[];
}

/** A CSV file or a sheet, without its empty rows. */
export interface Grid {
  readonly place: Pick<Place, 'file' | 'sheet'>;
  readonly rows: readonly GridRow[];
  /** Separated by semicolons, as where `1.500` is fifteen hundred. */
  readonly mayGroupWithPoints?: boolean;
  /** Came along in a workbook or an archive, so it may be no table at all. */
  readonly isIncidental: boolean;
}

export function cleanText(text: string): string {
  return text
    .replace(/[\u200B\uFEFF]/g, '')
    .replace(/[\u00A0\u202F]/g, ' ')
    .trim()
    .normalize();
}

export function plainText(cell: Cell | undefined): string {
  return typeof cell === 'object' ? '' : String(cell ?? '');
}

export function isTotalLabel(cell: Cell | undefined): boolean {
  return /^(?:(?:grand |sub)?totals?|sum):?$/i.test(plainText(cell));
}
