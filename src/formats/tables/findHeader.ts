import { KINDS } from '../../model/inputs/kinds.js';
import type { Kind } from '../../model/inputs/types.js';
import { isPairKind } from '../reading/assignKeys.js';
import type { Grid } from './grid.js';
import { matchColumns, readHeadings, type Column } from './matchColumns.js';

/** How far down a header may stand, below titles and export details. */
export const HEADER_SEARCH_ROWS = 30;

export interface Header {
  readonly kind: Kind;
  /** Its position among the grid's rows. */
  readonly at: number;
  readonly columns: Column[];
}

/** The first row that names the most columns of a kind; several, if kinds tie. */
export function findHeaders(grid: Grid, kinds: readonly Kind[] = KINDS): Header[] {
  const headers = grid.rows.slice(0, HEADER_SEARCH_ROWS).flatMap(({ cells }, at) => {
    const headings = readHeadings(cells);
    return kinds.map((kind) => ({ kind, at, columns: matchColumns(kind, headings) }));
  });
  const usable = headers.filter(identifiesRows);
  const most = Math.max(...usable.map(evidenceFor));
  const best = usable.filter((header) => evidenceFor(header) === most);
  return best.filter(({ at }) => at === best[0].at);
}

/** How many of its columns speak for its kind. */
export function evidenceFor({ columns }: Header): number {
  return columns.filter(({ isVague }) => !isVague).length;
}

/** The column that gives keys where no column is called so. */
export const KEY_STAND_INS: Partial<Record<Kind, string>> = {
  stations: 'name',
  dataNodes: 'station',
  excessCurve: 'soldMbps',
  riskGroups: 'name',
  existingLinks: 'potentialEdge',
};

function identifiesRows({ kind, columns }: Header): boolean {
  const has = (name?: string): boolean => columns.some(({ field }) => field === name);

  return has('key') || has(KEY_STAND_INS[kind]) || (isPairKind(kind) && has('a') && has('b'));
}
