/**
 * The runs that wait for a worker, in pg-boss. A job is a ticket that is used up when a worker
 * takes it. From then on the run's row holds the lease, and a run that is handed back gets a new job.
 */
import { randomUUID } from 'node:crypto';
import type { Database, Transaction } from '../db/database.js';
import { assertQueueExists, executorOf, openBoss, QUEUES, takeJob } from './boss.js';

export type Priority = 'INTERACTIVE' | 'STUDY';

interface Job {
  readonly id: string;
  readonly runId: string;
}

export interface RunQueue {
  /** Queues runs whose rows exist, in this order, and sets their `jobId`. Workers hear of it on commit. */
  enqueue(tx: Transaction, runIds: readonly string[], priority: Priority): Promise<void>;
  /** Removes and returns the next job. It is back in its place if the transaction fails. */
  take(tx: Transaction, priority: Priority): Promise<Job | undefined>;
}

const QUEUE_NAME: Record<Priority, string> = {
  INTERACTIVE: QUEUES.interactiveRuns,
  STUDY: QUEUES.studyRuns,
};

export function openRunQueue(db: Database): RunQueue {
  const boss = openBoss(db);

  return {
    async enqueue(tx, runIds, priority) {
      const name = QUEUE_NAME[priority];
      // Jobs of one transaction are taken in the order of their ids.
      const jobIds = runIds.map(() => randomUUID()).sort();
      const runs = await tx.$queryRaw<{ runId: string; id: string; attempt: number }[]>`
        UPDATE "Run" SET "jobId" = job.id
        FROM unnest(${runIds}::uuid[], ${jobIds}::uuid[]) AS job("runId", id)
        WHERE "Run".id = job."runId" RETURNING job.*, attempt`;
      // A run that was handed back goes before those that have not started.
      const jobs = runs.map(({ runId, id, attempt }) => {
        return { id, name, data: { runId }, priority: Math.sign(attempt) };
      });
      await assertQueueExists(db, tx, name);
      await boss.insert(jobs, { db: executorOf(tx) });
      await db.publish(tx, { topic: 'queue', id: name });
    },
    async take(tx, priority) {
      const name = QUEUE_NAME[priority];
      const job = await takeJob<{ runId: string }>(boss, tx, name, { ignoreStartAfter: true });
      return job && { id: job.id, runId: job.data.runId };
    },
  };
}
