import { parse } from 'node:path';
import type { Place } from '../reading/place.js';

/** A spreadsheet cell that holds no usable value, such as `#REF!`. */
interface BadCell {
  readonly cause: string;
}

/** A number that its format shows with more than its digits, as `007` or `10 Gbps`. */
export interface FormattedNumber {
  readonly value: number;
  readonly text: string;
  readonly unit: string;
  /** The unit is that of `value / divisor`. */
  readonly divisor: number;
}

/** Text is trimmed, and empty for an empty cell. Only a workbook has numbers. */
export type Cell = string | number | FormattedNumber | BadCell;

export interface GridRow {
  readonly number: number;
  /** Ends with a cell that is not empty. */
  readonly cells: readonly Cell[];
  readonly isHidden?: boolean;
}

/** Cells that are merged down a column, which counts from 0. */
export interface Merge {
  readonly column: number;
  readonly firstRow: number;
  readonly lastRow: number;
}

/** A CSV file or a sheet, without its empty rows. */
export interface Grid {
  readonly place: Pick<Place, 'file' | 'sheet'>;
  readonly rows: readonly GridRow[];
  /** Separated by semicolons, as where `1.500` is fifteen hundred. */
  readonly mayGroupWithPoints?: boolean;
  /** Came along in a workbook or an archive, so it may be no table at all. */
  readonly isIncidental: boolean;
  readonly isHidden?: boolean;
  readonly isColumnHidden?: (index: number) => boolean;
  readonly merges?: readonly Merge[];
}

export function nameOfGrid({ place }: Grid): string {
  return place.sheet ?? parse(place.file).name;
}

export function isBadCell(cell: Cell | undefined): cell is BadCell {
  return typeof cell === 'object' && 'cause' in cell;
}

export function cleanText(text: string): string {
  return text
    .replace(/[\u200B\uFEFF]/g, '')
    .replace(/[\u00A0\u202F]/g, ' ')
    .trim()
    .normalize();
}

export function plainText(cell: Cell | undefined): string {
  if (isBadCell(cell)) return '';
  return typeof cell === 'object' ? cell.text : String(cell ?? '');
}

/** What people write where they have nothing to name. */
export function isPlaceholder(text: string): boolean {
  return /^(?:[-–—?]*|n\/?a|none|null|unknown|tb[cd])$/i.test(text);
}

const TOTAL =
  /^(?:(?:grand |sub|row |column )?totals?|sum)(?: \(?(?:in|out|ingress|egress|sent|received|traffic|length|km|[mgt]bps)\)?)?:?$/i;

export function isTotalLabel(cell: Cell | undefined): boolean {
  return TOTAL.test(plainText(cell));
}

/** A rule of dashes, or a footnote such as `Source: GIS`. */
export function isRemark(cell: Cell | undefined): boolean {
  return /^(?:[-–—=_]+$|(?:source|notes?|totals?|exported|generated|updated): )/i.test(
    plainText(cell),
  );
}

export function isFigure(cell: Cell | undefined): boolean {
  return /^[-+]?[\d.,]/.test(plainText(cell));
}

/** The ways to say that a pair has no figure. */
export function isBlank(cell: Cell | undefined): boolean {
  return typeof cell !== 'object' && /^[-–—x]?$/i.test(plainText(cell));
}
