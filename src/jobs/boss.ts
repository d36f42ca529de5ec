/** pg-boss, on morn's own connections and inside its transactions. */
import PgBoss from 'pg-boss';
import type { Session } from '../db/connection.js';
import type { Database, Transaction } from '../db/database.js';
import { withSchemaLock } from '../db/migrate.js';
import { checkMayChange, openSchema } from '../db/privileges.js';
import { queueSchemaOf } from '../db/schemas.js';

export const QUEUES = {
  interactiveRuns: 'interactive-runs',
  studyRuns: 'study-runs',
  webhooks: 'webhooks',
};

/** No job is ever active or finished, so pg-boss has nothing to supervise. */
const NO_TIMERS = { supervise: false, schedule: false };

/** PostgreSQL wants CREATE on the database for this even if the schema exists, as it does by then. */
const CREATE_SCHEMA = /CREATE SCHEMA IF NOT EXISTS \w+/;
const TABLES = ['version', 'queue', 'job'];

/** Creates or upgrades pg-boss's own schema, for the installation in `tableSchema`. */
export async function installQueue(session: Session, tableSchema: string): Promise<void> {
  const schema = queueSchemaOf(tableSchema);
  const executeSql: PgBoss.Db['executeSql'] = async (text, values) => ({
    rows: await session.query(text.replace(CREATE_SCHEMA, ''), values),
  });
  const boss = new PgBoss({ ...NO_TIMERS, schema, db: { executeSql } });
  await withSchemaLock(session, async () => {
    await openSchema(session, schema, TABLES);
    const queues = (await boss.isInstalled()) ? await boss.getQueues() : [];
    const missing = Object.values(QUEUES).filter((name) => !queues.some((it) => it.name === name));
    if (missing.length > 0) await checkMayChange(session, schema, TABLES);
    await boss.start();
    for (const name of missing) await boss.createQueue(name);
  });
  await boss.stop({ graceful: false });
}

export function openBoss(db: Database): PgBoss {
  return new PgBoss({ ...NO_TIMERS, schema: queueSchemaOf(db.schema), db: executorOf(db.prisma) });
}

export function executorOf(tx: Transaction): PgBoss.Db {
  return {
    executeSql: async (text, values: unknown[] = []) => ({
      rows: await tx.$queryRawUnsafe<object[]>(text, ...values.map((value) => value ?? null)),
    }),
  };
}

/** Removes and returns a queue's next job. It is back in its place if the transaction fails. */
export async function takeJob<Data extends object>(
  boss: PgBoss,
  tx: Transaction,
  name: string,
  options: Pick<PgBoss.FetchOptions, 'ignoreStartAfter'> = {},
): Promise<PgBoss.Job<Data> | undefined> {
  const db = executorOf(tx);
  const [job] = await boss.fetch<Data>(name, { ...options, db });
  if (job) await boss.deleteJob(name, job.id, { db });
  return job;
}

/** pg-boss drops a job whose queue does not exist, and raises nothing. */
export async function assertQueueExists(
  db: Database,
  tx: Transaction,
  name: string,
): Promise<void> {
  const sql = `SELECT name FROM ${queueSchemaOf(db.schema)}.queue WHERE name = $1`;
  if ((await tx.$queryRawUnsafe<object[]>(sql, name)).length > 0) return;
  throw new Error(`The queue ${name} does not exist. Restart morn, which creates it.`);
}
