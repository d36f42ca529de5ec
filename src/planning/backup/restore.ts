import { NewerDatabaseError, readMigrations, type Migration } from '../../db/migrate.js';
import { quote, refuse } from '../../model/finding.js';
import type { Planner } from '../planner.js';
import { inspectBackupFile } from './backupFile.js';
import { loadBackup } from './loadBackup.js';

/**
 * Builds the schema that the backup had, loads it, and upgrades it like any other database.
 * `open` opens the target and applies the migrations that it is given. Says what the backup held.
 * @throws InputError if the file is not a sound backup, or the database is not empty.
 */
export async function restore(
  file: string,
  open: (migrations: Migration[]) => Promise<Planner>,
  migrations = readMigrations(),
): Promise<string> {
  const { migration, headings } = await inspectBackupFile(file);
  const known = migrations.findIndex(({ name }) => name === migration) + 1;
  if (known === 0) {
    const message = `${file} is newer than this program: it has the migration ${quote(migration)}. Upgrade morn.`;
    refuse('BACKUP_VERSION', message);
  }
  const planner = await open(migrations.slice(0, known)).catch((error: unknown) => {
    if (!(error instanceof NewerDatabaseError)) throw error;
    return refuse(
      'DATABASE_NOT_EMPTY',
      `The database already has a later schema than ${file}. Restore into one that morn has never opened.`,
    );
  });
  const contents = await loadBackup(planner, file, headings).finally(() => planner.close());
  if (known < migrations.length) await (await open(migrations)).close();
  return contents;
}
