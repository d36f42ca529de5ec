/** What the cells and the neighbouring columns say about headings that could mean two things. */
import { quote } from '../../model/finding.js';
import type { Draft } from '../reading/draft.js';
import { AMOUNTS } from '../reading/foldDirections.js';
import type { Place } from '../reading/place.js';
import { isBlank } from './findMatrix.js';
import { plainText, type GridRow } from './grid.js';
import { dimensionOf, type Column } from './matchColumns.js';

const NUMBER = /^[-+−]?\d[\d.,'’\s]*$/;
const RATE = /^[-+−]?[\d.,]/;

/** @param place The header's. */
export function settleColumns(
  draft: Draft,
  place: Place,
  columns: readonly Column[],
  rows: readonly GridRow[],
): Column[] {
  return columns.flatMap((column) => {
    const { field, heading, index, isVague } = column;
    const texts = rows.map(({ cells }) => cells[index]).filter((cell) => !isBlank(cell));
    const warn = (code: string, cause: string): void => {
      if (texts.length > 0) draft.warn({ ...place, column: heading }, code, cause);
    };
    // "Members" may list interfaces, and "Slots" may name positions.
    const figure = dimensionOf(field) === 'rate' ? RATE : NUMBER;
    const hasOnlyText = rows.some(({ cells }) => cells[index]) && !texts.some(isLike(figure));
    if (isVague && hasOnlyText) {
      warn('IGNORED_DATA', `This column holds no numbers, so it is not read as ${field}.`);
      return [];
    }
    if (isVague && field === 'maxWavelengths') {
      const cause = `This is read as the most members that a span may carry, existing ones included. Call it maxWavelengths if that is right, or rename it if it counts those in use.`;
      warn('ASSUMED_MEANING', cause);
    }
    const forward = forwardOf(column, columns);
    if (!forward?.unit || column.unit || draft.defaults.trafficUnitMbps != null) return [column];
    if (texts.some(isLike(NUMBER)))
      warn('ASSUMED_MEANING', `This has no unit, so it takes that of ${quote(forward.heading)}.`);
    return [{ ...column, unit: forward.unit }];
  });
}

function isLike(pattern: RegExp): (cell: GridRow['cells'][number]) => boolean {
  return (cell) => pattern.test(plainText(cell));
}

function forwardOf({ field }: Column, columns: readonly Column[]): Column | undefined {
  const amount = AMOUNTS.find(({ reverse }) => reverse === field);
  return columns.find((other) => other.field === amount?.forward);
}
