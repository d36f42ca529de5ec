import { existsSync } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Connection, Session } from './connection.js';
import { lockFolder } from './lockFolder.js';

/** Opens the PGlite database in `folder`, creating it if need be, for this process alone. */
export async function connectEmbedded(folder: string): Promise<Connection> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const unlock = await lockFolder(folder);
  try {
    const files = join(folder, 'database');
    if (!existsSync(files)) await createDatabase(files);
    const connection = await connectPGlite(await PGlite.create(files));
    return { ...connection, close: () => connection.close().finally(unlock) };
  } catch (error) {
    await unlock();
    throw error;
  }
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
