import { quote } from '../../model/finding.js';
import type { Draft } from '../reading/draft.js';
import type { Place } from '../reading/place.js';
import { TABLE_NAMES, TABLES, type TableName } from './layout.js';
import type { Statement } from './parseStatements.js';

export interface Tuple {
  readonly place: Place;
  /** In the layout's order. A row of the wrong width keeps only its id, for others to refer to. */
  readonly cells: readonly string[];
}

/** Undefined for a table that the file lacks. */
export type Tables = Record<TableName, Tuple[] | undefined>;

const OPTIONAL: readonly TableName[] = ['DataEdgeNodes', 'DataAccessNodes', 'ZetaQ'];

/** Takes the tables and their counts out of `statements`. */
export function parseTables(
  draft: Draft,
  file: string,
  statements: Map<string, Statement>,
): Tables {
  const entries = TABLE_NAMES.map((name) => {
    const table = takeStatement(statements, name);
    const count = takeStatement(statements, TABLES[name].count ?? '');
    if (!table && !OPTIONAL.includes(name)) {
      draft.fault({ file, line: count?.line }, 'MISSING_TABLE', `The table ${name} is missing.`);
    }
    if (table && count) checkCount(draft, file, count, table);
    return [name, table && tuplesOf(draft, file, table, TABLES[name].columns)];
  });
  return Object.fromEntries(entries) as Tables;
}

export function takeStatement(
  statements: Map<string, Statement>,
  name: string,
): Statement | undefined {
  const statement = statements.get(name.toLowerCase());
  statements.delete(name.toLowerCase());
  return statement;
}

export function textOf({ body }: Statement): string {
  return body.map(({ text }) => text).join(' ');
}

function checkCount(draft: Draft, file: string, count: Statement, table: Statement): void {
  const stated = textOf(count);
  if (Number(stated) === table.body.length) return;
  const shown = /^\d{1,20}$/.test(stated) ? stated : quote(stated);
  const cause = `${count.name} is ${shown}, but ${table.name} (line ${table.line}) has ${table.body.length} rows.`;
  draft.fault({ file, line: count.line }, 'WRONG_COUNT', cause);
}

function tuplesOf(
  draft: Draft,
  file: string,
  table: Statement,
  columns: readonly string[],
): Tuple[] {
  const order = columnOrder(table.columns ?? columns, columns);
  return table.body.map(({ text, line }) => {
    const place = { file, line };
    const cells = text.split(/\s+/);
    if (cells.length === columns.length) return { place, cells: order.map((at) => cells[at]) };
    const cause = `A row of ${table.name} has ${columns.length} values (${columns.join(', ')}), but this one has ${cells.length}.`;
    draft.fault(place, 'WRONG_COLUMN_COUNT', cause);
    return { place, cells: cells.slice(0, 1) };
  });
}

/** Follows the file's own column list if that is the standard one in another order. */
function columnOrder(declared: readonly string[], standard: readonly string[]): number[] {
  const names = declared.map((name) => name.toLowerCase());
  const order = standard.map((name) => names.indexOf(name.toLowerCase()));
  return order.includes(-1) || names.length > order.length ? [...standard.keys()] : order;
}
