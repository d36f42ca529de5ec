/**
 * The runs that wait for a worker, in pg-boss. A job is a ticket that is used up when a worker
 * takes it. From then on the run's row holds the lease, and a run that is handed back gets a new job.
 */
import { randomUUID } from 'node:crypto';
import type { Database, Transaction } from '../db/database.js';
import { executorOf, openBoss, QUEUES } from './boss.js';

export type Priority = 'INTERACTIVE' | 'STUDY';

export interface Job {
  readonly id: string;
  readonly runId: string;
}

export interface RunQueue {
  /** Queues a run whose row exists, and sets its `jobId`. Workers hear of it on commit. */
  enqueue(tx: Transaction, runId: string, priority: Priority): Promise<void>;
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
    async enqueue(tx, runId, priority) {
      const name = QUEUE_NAME[priority];
      const id = randomUUID();
      const { attempt } = await tx.run.update({
        where: { id: runId },
        data: { jobId: id },
        select: { attempt: true },
      });
      // A run that was handed back goes before those that have not started.
      const options = { id, priority: Math.sign(attempt), db: executorOf(tx) };
      const sent = await boss.send(name, { runId }, options);
      if (!sent) throw new Error(`The queue ${name} does not exist.`);
      await db.publish(tx, { topic: 'queue', id: name });
    },
    async take(tx, priority) {
      const name = QUEUE_NAME[priority];
      const options = { db: executorOf(tx), ignoreStartAfter: true };
      const [job] = await boss.fetch<{ runId: string }>(name, options);
      if (!job) return undefined;
      await boss.deleteJob(name, job.id, options);
      return { id: job.id, runId: job.data.runId };
    },
  };
}
