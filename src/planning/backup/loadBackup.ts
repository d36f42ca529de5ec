import { isDeepStrictEqual } from 'node:util';
import type { Transaction } from '../../db/database.js';
import { refuse } from '../../model/finding.js';
import type { Planner } from '../planner.js';
import { priorityOf, WAITING } from '../worker/leases.js';
import { readBackupFile, type Heading } from './backupFile.js';
import { describeContents } from './contents.js';
import { inBulkTransaction, listTables, type Table } from './tables.js';

const BATCH_CHARACTERS = 1_000_000;

/**
 * Loads all of a backup or none, and says what it held. The schema is the backup's, which may be
 * older than the Prisma client's: only columns of the first migration may be named here.
 */
export async function loadBackup(
  planner: Planner,
  file: string,
  headings: Heading[],
): Promise<string> {
  const tables = await listTables(
    planner.db.prisma,
    headings.map(({ table }) => table),
  );
  const expected = tables.map(({ name, columns }) => ({
    table: name,
    columns: columns.map((column) => column.name),
  }));
  if (!isDeepStrictEqual(headings, expected)) {
    refuse('BACKUP_VERSION', `The tables in ${file} are not those of this database.`);
  }
  return inBulkTransaction(planner, 'ReadCommitted', async (tx) => {
    await lockEmptyTables(tx, tables);
    await loadRows(tx, tables, file);
    await queueUnfinishedRuns(planner, tx);
    return describeContents(tx);
  });
}

async function lockEmptyTables(tx: Transaction, tables: Table[]): Promise<void> {
  const names = tables.map(({ name }) => `"${name}"`);
  const anyRow = names.map((name) => `EXISTS (SELECT FROM ${name})`).join(' OR ');
  const refuseIfInUse = async (): Promise<void> => {
    const [{ used }] = await tx.$queryRawUnsafe<{ used: boolean }[]>(`SELECT ${anyRow} AS used`);
    if (!used) return;
    refuse(
      'DATABASE_NOT_EMPTY',
      `The database already holds ${await describeContents(tx)}. ` +
        'Restore into a new one: set MORN_DATA_DIR to a new folder, or DATABASE_URL to an empty database.',
    );
  };
  // Asking before the lock as well spares a live database's writers the wait.
  await refuseIfInUse();
  await tx.$executeRawUnsafe(`LOCK TABLE ${names.join(', ')} IN EXCLUSIVE MODE`);
  await refuseIfInUse();
}

async function loadRows(tx: Transaction, tables: Table[], file: string): Promise<void> {
  let table = -1;
  let batch = '';
  const flush = async (): Promise<void> => {
    if (batch) await tx.$executeRawUnsafe(insertStatement(tables[table]), `[${batch}]`);
    batch = '';
  };
  for await (const entry of readBackupFile(file)) {
    if (typeof entry === 'string') {
      batch += batch ? `,${entry}` : entry;
      if (batch.length >= BATCH_CHARACTERS) await flush();
    } else {
      await flush();
      table++;
    }
  }
  await flush();
}

function insertStatement({ name, columns }: Table): string {
  const names = columns.map((column) => `"${column.name}"`);
  const values = columns.map(({ type }, at) => `(texts ->> ${at})::${type}`);
  return `INSERT INTO "${name}" (${names.join(', ')})
          SELECT ${values.join(', ')} FROM jsonb_array_elements($1::text::jsonb) AS texts`;
}

/** A backup holds neither the queue nor the workers that had these runs. */
async function queueUnfinishedRuns({ queue }: Planner, tx: Transaction): Promise<void> {
  await tx.run.updateMany({ where: { status: 'RUNNING' }, data: WAITING });
  const runs = await tx.run.findMany({
    where: { status: 'QUEUED' },
    orderBy: [{ requestedAt: 'asc' }, { sequence: 'asc' }],
    select: { id: true, studyId: true },
  });
  for (const run of runs) await queue.enqueue(tx, [run.id], priorityOf(run));
}
