/** What backup and restore share. Columns come from the catalogue, so that none is forgotten. */
import type { Transaction } from '../../db/database.js';
import type { Planner } from '../planner.js';

export interface Table {
  readonly name: string;
  readonly columns: readonly { readonly name: string; readonly type: string }[];
}

const WEEK_MS = 7 * 86_400_000;

/** A transaction with no time limit and one spelling for every value. */
export function inBulkTransaction<T>(
  { db }: Planner,
  isolationLevel: 'RepeatableRead' | 'ReadCommitted',
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  return db.transaction(
    async (tx) => {
      await tx.$executeRaw`
        SELECT set_config(name, value, true)
        FROM (VALUES ('statement_timeout', '0'), ('idle_in_transaction_session_timeout', '0'),
                     ('DateStyle', 'ISO'), ('bytea_output', 'hex'), ('extra_float_digits', '1')
             ) AS setting (name, value)`;
      return work(tx);
    },
    { isolationLevel, timeout: WEEK_MS },
  );
}

/** Each table comes after those that it refers to. */
export async function listTables(tx: Transaction, names: string[]): Promise<Table[]> {
  const tables = await tx.$queryRaw<(Table & { parents: string[] })[]>`
    SELECT relname::text AS name,
      (SELECT json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod))
                       ORDER BY attname)
       FROM pg_attribute WHERE attrelid = class.oid AND attnum > 0 AND NOT attisdropped) AS columns,
      ARRAY(SELECT parent.relname::text
            FROM pg_constraint JOIN pg_class parent ON parent.oid = confrelid
            WHERE conrelid = class.oid AND confrelid <> class.oid) AS parents
    FROM pg_class class
    WHERE relnamespace = quote_ident(current_schema())::regnamespace
      AND relname = ANY(${names}::text[])
    ORDER BY relname`;
  const ordered = new Map<string, Table>();
  const place = ({ name, columns, parents }: (typeof tables)[number]): void => {
    if (ordered.has(name)) return;
    tables.filter((table) => parents.includes(table.name)).forEach(place);
    ordered.set(name, { name, columns });
  };
  tables.forEach(place);
  return [...ordered.values()];
}
