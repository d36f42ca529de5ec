/** People put totals, rules, subheadings and footnotes among the rows of a list. */
import { listSome, quote } from '../../model/finding.js';
import type { Draft } from '../reading/draft.js';
import { saysPlanned } from '../text/words.js';
import type { Header } from './findHeader.js';
import {
  isFigure,
  isRemark,
  isTotalLabel,
  plainText,
  type Cell,
  type Grid,
  type GridRow,
} from './grid.js';

const SUMMARY = /\b(?:(?:sub)?totals?|sum|average)\b/i;

/** Leaves out the other rows, with a warning. */
export function dataRows(
  draft: Draft,
  grid: Grid,
  { columns }: Header,
  rows: readonly GridRow[],
): GridRow[] {
  const ends = columns.filter(({ field }) => field === 'a' || field === 'b');
  const lacksEnd = ({ cells }: GridRow): boolean =>
    ends.some(({ index }) => (cells[index] ?? '') === '');
  const filledIn = ({ cells }: GridRow): Cell[] => cells.filter((cell) => cell !== '');

  function isNote(row: GridRow): boolean {
    if (ends.length > 0 && !lacksEnd(row) && !isRemark(row.cells[0])) return false;
    const filled = filledIn(row);
    if (filled.length > 1) return filled.every((cell) => /^[-–—=_]+$/.test(plainText(cell)));
    const isSubheading =
      lacksEnd(row) && columns.length > 2 && /^\p{L}+ \S/u.test(plainText(row.cells[0]));
    return isSubheading || isRemark(filled[0]);
  }

  /** Within the list, a row with both ends is data, since a site may be called Total. */
  function isTotal(row: GridRow, isLast: boolean): boolean {
    if (!lacksEnd(row)) return isLast && isTotalLabel(filledIn(row)[0]);
    const isBareSum =
      isLast &&
      rows.length > 2 &&
      row.cells[0] === '' &&
      ends.every(({ index }) => !row.cells[index]) &&
      filledIn(row).every(isFigure);
    return isBareSum || SUMMARY.test(plainText(filledIn(row)[0]));
  }

  const [kept, notes]: GridRow[][] = [[], []];
  for (const row of rows.toReversed()) {
    if (isTotal(row, kept.length === 0))
      draft.warn(
        { ...grid.place, row: row.number },
        'IGNORED_DATA',
        'This row of totals is ignored.',
      );
    else (isNote(row) ? notes : kept).push(row);
  }
  for (const { number, cells } of notes) {
    const text = plainText(cells[0]);
    if (isRemark(text) || !saysPlanned(text) || number > (kept[0]?.number ?? 0)) continue;
    const cause = `The rows below ${quote(text)} would be read as in service. Remove this subheading, and write "planned" in a column "Status".`;
    draft.fault({ ...grid.place, row: number }, 'INVALID_VALUE', cause);
  }
  if (notes.length > 0) {
    const numbers = notes.reverse().map(({ number }) => String(number));
    const cause = `Rows that hold only a subheading, a note or dashes are ignored: ${listSome(numbers, 10)}.`;
    draft.warn(grid.place, 'IGNORED_DATA', cause);
  }
  return kept.reverse();
}
