/** pg-boss, on morn's own connections and inside its transactions. */
import PgBoss from 'pg-boss';
import type { Session } from '../db/connection.js';
import type { Database, Transaction } from '../db/database.js';
import { withSchemaLock } from '../db/migrate.js';

export const QUEUES = {
  interactiveRuns: 'interactive-runs',
  studyRuns: 'study-runs',
  webhooks: 'webhooks',
};

/** No job is ever active or finished, so pg-boss has nothing to supervise. */
const NO_TIMERS = { supervise: false, schedule: false };

/** Creates or upgrades pg-boss's own schema. */
export async function installQueue(session: Session): Promise<void> {
  const boss = new PgBoss({
    ...NO_TIMERS,
    db: { executeSql: async (text, values) => ({ rows: await session.query(text, values) }) },
  });
  await withSchemaLock(session, async () => {
    await boss.start();
    for (const name of Object.values(QUEUES)) await boss.createQueue(name);
  });
  await boss.stop({ graceful: false });
}

export function openBoss(db: Database): PgBoss {
  return new PgBoss({ ...NO_TIMERS, db: executorOf(db.prisma) });
}

export function executorOf(tx: Transaction): PgBoss.Db {
  return {
    executeSql: async (text, values: unknown[] = []) => ({
      rows: await tx.$queryRawUnsafe<object[]>(text, ...values.map((value) => value ?? null)),
    }),
  };
}
