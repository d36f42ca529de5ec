import { KINDS } from '../../model/inputs/kinds.js';
import type { Kind } from '../../model/inputs/types.js';
import { isPairKind } from '../reading/assignKeys.js';
import type { Grid } from './grid.js';
import { readHeadings } from './headings.js';
import { KEY_STAND_INS, matchColumns, type Column } from './matchColumns.js';

/** How far down a header may stand, below titles and export details. */
export const HEADER_SEARCH_ROWS = 30;

export interface Header {
  readonly kind: Kind;
  /** Its position among the grid's rows. */
  readonly at: number;
  readonly columns: Column[];
}

/** Each way to read one of the first rows as the header of a kind. */
export function possibleHeaders({ rows }: Pick<Grid, 'rows'>): Header[] {
  const headers = rows.slice(0, HEADER_SEARCH_ROWS).flatMap(({ cells }, at) => {
    const headings = readHeadings(cells);
    return KINDS.map((kind) => ({ kind, at, columns: matchColumns(kind, headings) }));
  });
  return headers.filter(identifiesRows);
}

/** The first row that names the most columns of a kind; several, if kinds tie. */
export function bestHeaders(headers: readonly Header[]): Header[] {
  const most = Math.max(...headers.map(evidenceFor));
  const best = headers.filter((header) => evidenceFor(header) === most);
  return best.filter(({ at }) => at === best[0].at);
}

const WEIGHTS = { MAPPED: 8, PLAIN: 8, LOOSE: 5, VAGUE: 0 };

/** How many of its columns speak for its kind. Two loose names count for more than a plain one. */
export function evidenceFor({ columns }: Header): number {
  return columns.reduce((sum, { match }) => sum + WEIGHTS[match], 0) / WEIGHTS.PLAIN;
}

export function hasColumn({ columns }: Pick<Header, 'columns'>, ...names: string[]): boolean {
  return columns.some(({ field }) => names.includes(field));
}

/** Existing links that are given by their two routers, not by a potential edge. */
export function listsBundles(header: Header): boolean {
  const hasEnd = hasColumn(header, 'a', 'b');
  return header.kind === 'existingLinks' && hasEnd && !hasColumn(header, 'potentialEdge');
}

/** Access links that lack the model's own keys, technologies or names for their ends. */
function listsAccessBundles(header: Header): boolean {
  if (header.kind !== 'existingAccessLinks' || !hasColumn(header, 'accessNode', 'edgeNode'))
    return false;
  const isOwn =
    hasColumn(header, 'key') && hasColumn(header, 'technology') && namesAccessEnds(header);
  return !isOwn || hasColumn(header, 'speedMbps', 'capacityMbps');
}

/** Whether its headings say which end is the access node. */
export function namesAccessEnds({ columns }: Header): boolean {
  const named = columns.filter(({ match }) => match !== 'LOOSE');
  return ['accessNode', 'edgeNode'].every((end) => hasColumn({ columns: named }, end));
}

/** The two columns of ends, where each row is a bundle as carriers list it. */
export function bundleEnds(header: Header): [string, string] | undefined {
  if (listsBundles(header)) return ['a', 'b'];
  return listsAccessBundles(header) ? ['accessNode', 'edgeNode'] : undefined;
}

export function identifiesRows(header: Header): boolean {
  const { kind, columns } = header;
  const has = (...names: string[]): boolean => hasColumn(header, ...names);
  if (has('key')) return true;
  const ends = isPairKind(kind) ? ['a', 'b'] : bundleEnds(header);
  if (ends) return ends.every((end) => has(end));
  if (kind === 'technologies') return has('speedMbps', 'capacityMbps') && has('portCost');
  return columns.some(({ field, match }) => field === KEY_STAND_INS[kind] && match !== 'LOOSE');
}
