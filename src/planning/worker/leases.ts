/**
 * A worker holds a run by its attempt number and a lease on the database's clock. Every write names
 * the attempt, so a worker that has lost a run can change nothing.
 */
import { Prisma } from '../../db/generated/client.js';
import type { Priority } from '../../jobs/runQueue.js';
import type { RoadmapProgress } from '../../model/roadmap.js';
import type { Progress } from '../../model/solving.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { announceRun } from '../runs/announceRun.js';

export type AnyProgress = Progress | RoadmapProgress;

/** The columns of a run that no worker has. */
export const WAITING = {
  status: 'QUEUED',
  leaseUntil: null,
  startedAt: null,
  progress: Prisma.DbNull,
} as const;

export function priorityOf({ studyId }: Pick<RunRecord, 'studyId'>): Priority {
  return studyId === null ? 'INTERACTIVE' : 'STUDY';
}

/** Starts the next attempt of the first run in a queue. */
export function claimRun(
  { db, queue, config }: Planner,
  priority: Priority,
): Promise<RunRecord | undefined> {
  return db.transaction(async (tx) => {
    for (let job; (job = await queue.take(tx, priority));) {
      const claimed = await tx.$executeRaw`
        UPDATE "Run"
        SET status = 'RUNNING', attempt = attempt + 1, "jobId" = NULL, "startedAt" = now(),
            "leaseUntil" = clock_timestamp() + make_interval(secs => ${config.worker.leaseSeconds})
        WHERE id = ${job.runId}::uuid AND "jobId" = ${job.id}::uuid AND status = 'QUEUED'`;
      // A run that was cancelled while it waited leaves its job behind.
      if (claimed === 0) continue;
      const run = await tx.run.findUniqueOrThrow({ where: { id: job.runId } });
      await announceRun(db, tx, run);
      return run;
    }
    return undefined;
  });
}

/** Also stores any new progress. A single statement: a frozen worker leaves no row locked. */
export async function renewLease(
  { db, config }: Planner,
  run: RunRecord,
  progress: AnyProgress | undefined,
): Promise<'HELD' | 'CANCEL_REQUESTED' | 'LOST'> {
  const [held] = await db.prisma.$queryRaw<Pick<RunRecord, 'cancelRequested'>[]>`
    UPDATE "Run"
    SET "leaseUntil" = clock_timestamp() + make_interval(secs => ${config.worker.leaseSeconds}),
        progress = coalesce(${progress ? JSON.stringify(progress) : null}::text::jsonb, progress)
    WHERE id = ${run.id}::uuid AND attempt = ${run.attempt} AND status = 'RUNNING'
    RETURNING "cancelRequested"`;
  if (!held) return 'LOST';
  if (progress) await db.publish(db.prisma, { topic: 'run', id: run.id });
  return held.cancelRequested ? 'CANCEL_REQUESTED' : 'HELD';
}

/** Queues the run again, unless the attempt is over already. A `failure` counts against it. */
export function handBack(planner: Planner, run: RunRecord, failure?: string): Promise<boolean> {
  return planner.db.transaction(async (tx) => {
    const { count } = await tx.run.updateMany({
      where: { id: run.id, attempt: run.attempt, status: 'RUNNING' },
      data: { ...WAITING, error: failure, failedAttempts: { increment: failure ? 1 : 0 } },
    });
    if (count === 0) return false;
    await planner.queue.enqueue(tx, [run.id], priorityOf(run));
    await announceRun(planner.db, tx, run);
    return true;
  });
}

/**
 * Passes over a run whose result is being stored. After the server restarts, workers get a whole
 * lease in which to reconnect.
 */
export async function findLapsedRuns({ db, config }: Planner): Promise<RunRecord[]> {
  const lapsed = await db.prisma.$queryRaw<Pick<RunRecord, 'id' | 'attempt'>[]>`
    SELECT id, attempt FROM "Run"
    WHERE status = 'RUNNING' AND "leaseUntil" < now()
      AND pg_postmaster_start_time() + make_interval(secs => ${config.worker.leaseSeconds}) < now()
    FOR NO KEY UPDATE SKIP LOCKED`;
  return lapsed.length === 0 ? [] : db.prisma.run.findMany({ where: { OR: lapsed } });
}
