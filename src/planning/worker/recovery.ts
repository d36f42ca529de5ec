/** What becomes of a run whose attempt went wrong. */
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { attemptOf, failRun } from '../runs/finishRun.js';
import { findLapsedRuns, handBack } from './leases.js';

/** Queues the run again, or fails it for good once too many attempts have failed. */
export async function retryOrFail(planner: Planner, run: RunRecord, reason: string): Promise<void> {
  const failures = run.failedAttempts + 1;
  const attempt = attemptOf(run);
  if (failures < planner.config.worker.maxAttempts) {
    if (await handBack(planner, run, reason)) {
      planner.log.warn({ ...attempt, reason }, 'run queued again');
    }
    return;
  }
  const message = failures > 1 ? `Gave up after ${failures} failed attempts. ${reason}` : reason;
  if (await failRun(planner, attempt, message)) {
    planner.log.error({ ...attempt, reason }, 'run failed');
  }
}

/** Takes runs back from workers that were killed or frozen. */
export async function recoverLapsedRuns(planner: Planner): Promise<void> {
  const reason = `Its worker was silent for ${planner.config.worker.leaseSeconds} s.`;
  for (const run of await findLapsedRuns(planner)) await retryOrFail(planner, run, reason);
}

/** Only one process opens an embedded database, so at its start no lease is worth waiting for. */
export async function recoverInterruptedRuns(planner: Planner): Promise<void> {
  for (const run of await planner.db.prisma.run.findMany({ where: { status: 'RUNNING' } })) {
    await retryOrFail(planner, run, 'The process ended while it was solving.');
  }
}
