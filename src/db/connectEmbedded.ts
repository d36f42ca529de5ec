import { existsSync } from 'node:fs';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Connection } from './connection.js';
import { diskFullError, isDiskFull } from './embedded/diskSpace.js';
import { ThreadConnection, type Log } from './embedded/threadConnection.js';
import { lockFolder } from './lockFolder.js';
import { DEFAULT_SCHEMA } from './schemas.js';

/** The PostgreSQL inside PGlite. Users' folders are in its format, so it must not change. */
const POSTGRES_MAJOR = '19';

/**
 * Opens the PGlite database in `folder`, creating it if need be, for this process alone. It runs
 * on a thread of its own, which keeps the process alive until `close`.
 */
export async function connectEmbedded(folder: string, log?: Log): Promise<Connection> {
  const files = join(folder, 'database');
  await checkMajor(folder, join(files, 'PG_VERSION'));
  const connection = new ThreadConnection(folder, files, log);
  let unlock: (() => Promise<void>) | undefined;
  const close = (): Promise<void> => connection.close().finally(unlock);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(folder);
    await connection.open().catch((cause: unknown) => explainFailure(folder, files, cause));
  } catch (error) {
    await close();
    throw error;
  }
  return {
    kind: 'EMBEDDED',
    schema: DEFAULT_SCHEMA,
    adapter: connection.adapter,
    withSession: (work) => connection.withSession(work),
    listen: (channel, listener) => connection.listen(channel, listener),
    findFault: () => Promise.resolve(connection.findFault()),
    close,
  };
}

async function explainFailure(folder: string, files: string, cause: unknown): Promise<never> {
  const advice = isDiskFull(folder) ? ` ${diskFullError().message} Make room, and try again.` : '';
  // A first start that filled the disk must not leave it so.
  await rm(`${files}.new`, { recursive: true, force: true });
  const reason = (cause as Error).message.replace(/\.$/, '');
  throw new Error(`Cannot open the embedded database in ${folder}: ${reason}.${advice}`, { cause });
}

/** Comes before the lock, which writes in the folder. */
async function checkMajor(folder: string, versionFile: string): Promise<void> {
  if (!existsSync(versionFile)) return;
  const major = (await readFile(versionFile, 'utf8')).trim();
  if (major === POSTGRES_MAJOR) return;
  if (!/^\d+(\.\d+)?$/.test(major)) {
    throw new Error(
      `The embedded database in ${folder} is damaged: ${versionFile} names no PostgreSQL version. ` +
        'Set MORN_DATA_DIR to a new folder, and load a backup with `morn restore FILE`.',
    );
  }
  throw new Error(
    `The embedded database in ${folder} was written by PostgreSQL ${major}, and this morn ` +
      `has PostgreSQL ${POSTGRES_MAJOR}. The folder was not changed. ` +
      'Open it with the version of morn that wrote it. To move its data, run `morn backup FILE` ' +
      'with that version, set MORN_DATA_DIR to a new folder, and run `morn restore FILE` with this one.',
  );
}
