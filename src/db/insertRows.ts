import { Prisma } from './generated/client.js';
import type { Transaction } from './database.js';

const ROWS_PER_STATEMENT = 10_000;
const MANY_ROWS = 500;

/**
 * A connection keeps the plans of its foreign-key checks. One that was made while a table was small
 * scans all of it for each row, so a large write has them made again for the tables as they are.
 */
export async function replanForBulk(tx: Transaction, rowCount: number): Promise<void> {
  if (rowCount >= MANY_ROWS) await tx.$executeRaw`DISCARD PLANS`;
}

/**
 * Inserts many rows with one bind parameter a statement, and with floats exact. Each row has every
 * column. With a `conflictKey`, a row that exists is overwritten.
 */
export async function insertRows(
  tx: Transaction,
  table: string,
  rows: readonly object[],
  conflictKey?: readonly string[],
): Promise<void> {
  if (rows.length === 0) return;
  await replanForBulk(tx, rows.length);
  const name = Prisma.raw(`"${table}"`);
  const onConflict = conflictKey ? overwrite(Object.keys(rows[0]), conflictKey) : Prisma.empty;
  for (let from = 0; from < rows.length; from += ROWS_PER_STATEMENT) {
    const json = JSON.stringify(rows.slice(from, from + ROWS_PER_STATEMENT), spellBytes);
    await tx.$executeRaw`
      INSERT INTO ${name}
      SELECT * FROM json_populate_recordset(NULL::${name}, ${json}::text::json) ${onConflict}`;
  }
}

function overwrite(columns: readonly string[], conflictKey: readonly string[]): Prisma.Sql {
  const key = conflictKey.map((column) => `"${column}"`);
  const assignments = columns
    .filter((column) => !conflictKey.includes(column))
    .map((column) => `"${column}" = EXCLUDED."${column}"`);
  return Prisma.raw(`ON CONFLICT (${key.join()}) DO UPDATE SET ${assignments.join()}`);
}

/** Bytes must be a plain Uint8Array: a Buffer spells itself before this sees it. */
function spellBytes(_name: string, value: unknown): unknown {
  return value instanceof Uint8Array ? `\\x${Buffer.from(value).toString('hex')}` : value;
}
