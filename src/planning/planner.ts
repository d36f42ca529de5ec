import type { Logger } from 'pino';
import type { Connection } from '../db/connection.js';
import { openDatabase, type Database } from '../db/database.js';
import { migrate, type Migration } from '../db/migrate.js';
import { installQueue } from '../jobs/boss.js';
import { openRunQueue, type RunQueue } from '../jobs/runQueue.js';
import type { Config } from './config.js';
import { openLog } from './openLog.js';

/** What every use case works with. */
export interface Planner {
  readonly db: Database;
  readonly queue: RunQueue;
  readonly config: Config;
  readonly log: Logger;
  close(): Promise<void>;
}

/**
 * Opens the database that `config` names, or takes over the `given` connection, and applies the
 * `migrations`: all of them by default.
 */
export async function openPlanner(
  config: Config,
  given?: Connection,
  migrations?: Migration[],
): Promise<Planner> {
  const log = openLog(config);
  const connection = given ?? (await connect(config, log));
  try {
    await connection.withSession(async (session) => {
      for (const migration of await migrate(session, migrations, connection.schema))
        log.info({ migration }, 'migration applied');
      await installQueue(session, connection.schema);
    });
    const db = await openDatabase(connection);
    return { db, queue: openRunQueue(db), config, log, close: () => db.close() };
  } catch (error) {
    await connection.close();
    throw error;
  }
}

/** Loads only the driver in use. */
async function connect({ database, worker }: Config, log: Logger): Promise<Connection> {
  if (database.url === null) {
    const { connectEmbedded } = await import('../db/connectEmbedded.js');
    return connectEmbedded(database.folder, log);
  }
  const { connectPostgres } = await import('../db/connectPostgres.js');
  return connectPostgres(
    { ...database, url: database.url, idleTransactionSeconds: worker.leaseSeconds },
    (fields, message) => log.warn(fields, message),
  );
}
