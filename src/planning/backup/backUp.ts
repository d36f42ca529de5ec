import type { Transaction } from '../../db/database.js';
import { Prisma } from '../../db/generated/client.js';
import type { Planner } from '../planner.js';
import { writeBackupFile, type Entry } from './backupFile.js';
import { describeContents } from './contents.js';
import { inBulkTransaction, listTables, type Table } from './tables.js';

const ROWS_PER_FETCH = 2000;
/** For the tables whose rows can be large. */
const FEWER_ROWS_PER_FETCH: Record<string, number> = {
  DesignDocument: 1,
  DesignScenario: 100,
  Run: 100,
};

/** Writes the database as it was at one moment, while others go on writing. Says what it held. */
export function backUp(planner: Planner, file: string): Promise<string> {
  return inBulkTransaction(planner, 'RepeatableRead', async (tx) => {
    await writeBackupFile(file, entriesOf(tx));
    return describeContents(tx);
  });
}

async function* entriesOf(tx: Transaction): AsyncIterable<Entry> {
  for (const table of await listTables(tx, Object.values(Prisma.ModelName))) {
    yield { table: table.name, columns: table.columns.map(({ name }) => name) };
    yield* rowsOf(tx, table);
  }
}

async function* rowsOf(tx: Transaction, { name, columns }: Table): AsyncIterable<string> {
  const texts = columns.map((column) => `"${column.name}"::text`).join(', ');
  // A replay refers to an earlier run, which must be restored first.
  const order = name === 'Run' ? 'ORDER BY "networkId", sequence' : '';
  await tx.$executeRawUnsafe(
    `DECLARE backup NO SCROLL CURSOR FOR
     SELECT to_json(ARRAY[${texts}])::text AS line FROM "${name}" ${order}`,
  );
  const fetch = `FETCH ${FEWER_ROWS_PER_FETCH[name] ?? ROWS_PER_FETCH} FROM backup`;
  for (;;) {
    const rows = await tx.$queryRawUnsafe<{ line: string }[]>(fetch);
    if (rows.length === 0) break;
    for (const { line } of rows) yield line;
  }
  await tx.$executeRaw`CLOSE backup`;
}
