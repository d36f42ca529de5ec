import type { PGlite } from '@electric-sql/pglite';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import { statementOf, type Adapter } from './adapter.js';
import type { Connection, Session } from './connection.js';
import { DEFAULT_SCHEMA } from './schemas.js';

/** A connection on the thread that `pglite` runs on. */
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
    schema: DEFAULT_SCHEMA,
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

class StrictPrismaPGlite extends PrismaPGlite {
  override async connect(): Promise<Adapter> {
    const adapter = await super.connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolationLevel) => {
      // The adapter would set the level before BEGIN, where it has no effect.
      const tx = await start();
      if (isolationLevel) {
        const sql = `SET TRANSACTION ISOLATION LEVEL ${isolationLevel}`;
        await tx.executeRaw(statementOf(sql)).catch(async (error: unknown) => {
          await tx.rollback();
          throw error;
        });
      }
      // The adapter ignores a failure of its own COMMIT. This has Prisma send it.
      return Object.assign(tx, { options: { usePhantomQuery: false } });
    };
    return adapter;
  }
}
