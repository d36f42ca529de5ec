import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Connection, Session } from './connection.js';
import { lockFolder } from './lockFolder.js';

/** The PostgreSQL inside PGlite. Users' folders are in its format, so it must not change. */
const POSTGRES_MAJOR = '19';

/** Opens the PGlite database in `folder`, creating it if need be, for this process alone. */
export async function connectEmbedded(folder: string): Promise<Connection> {
  const files = join(folder, 'database');
  await checkMajor(folder, join(files, 'PG_VERSION'));
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const unlock = await lockFolder(folder);
  try {
    if (!existsSync(files)) await createDatabase(files);
    const connection = await connectPGlite(await PGlite.create(files));
    return { ...connection, close: () => connection.close().finally(unlock) };
  } catch (error) {
    await unlock();
    throw error;
  }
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

/** The files appear whole or not at all, so a first start can be killed at any point. */
async function createDatabase(files: string): Promise<void> {
  const draft = `${files}.new`;
  await rm(draft, { recursive: true, force: true });
  await (await PGlite.create(draft)).close();
  await rename(draft, files);
}

export async function connectPGlite(pglite: PGlite): Promise<Connection> {
  // Prisma's adapters write and read times without an offset.
  await pglite.exec(`SET TIME ZONE 'UTC'`);
  const session: Session = {
    async query<Row>(text: string, values?: unknown[]) {
      const result = values ? await pglite.query(text, values) : (await pglite.exec(text)).at(-1);
      return (result?.rows ?? []) as Row[];
    },
  };
  return {
    kind: 'EMBEDDED',
    schema: 'public',
    adapter: new StrictPrismaPGlite(pglite),
    withSession: (work) => work(session),
    async listen(channel, listener) {
      await pglite.listen(channel, (payload) => listener.onMessage(payload));
    },
    async close() {
      // Queues behind any transaction in progress, which `close` would cut off.
      await pglite.exec('SELECT 1');
      await pglite.close();
    },
  };
}

/** The adapter ignores a failure of its own COMMIT, as on a full disk. This has Prisma send it. */
class StrictPrismaPGlite extends PrismaPGlite {
  override async connect(): ReturnType<PrismaPGlite['connect']> {
    const adapter = await super.connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolationLevel) =>
      Object.assign(await start(isolationLevel), { options: { usePhantomQuery: false } });
    return adapter;
  }
}
