import type { Run } from '../../db/generated/client.js';
import type { solveInThreads } from '../../jobs/threads/solveInThreads.js';
import { InputError } from '../../model/finding.js';
import type { Planner } from '../planner.js';
import { failRun, finishRun } from '../runs/finishRun.js';
import { loadSolveRequest } from '../runs/loadSolveRequest.js';
import { failureReason } from './failureReason.js';
import { startHeartbeat, type Heartbeat } from './heartbeat.js';
import { handBack } from './leases.js';
import { outlastOutage } from './outlastOutage.js';
import { retryOrFail } from './recovery.js';

export type Solver = typeof solveInThreads;

export interface Workplace {
  readonly planner: Planner;
  readonly solve: Solver;
  /** Aborted when the worker is told to stop. */
  readonly stopping: AbortSignal;
}

/** Takes a claimed run to its end, or back to the queue. Never rejects. */
export async function attemptRun(workplace: Workplace, run: Run): Promise<void> {
  const { planner } = workplace;
  const attempt = { runId: run.id, attempt: run.attempt };
  const heartbeat = startHeartbeat(planner, run);
  planner.log.info(attempt, 'run started');
  try {
    await solveAndStore(workplace, run, heartbeat).catch((error: unknown) =>
      outlastOutage(workplace, () => recordFailure(planner, run, error)),
    );
  } catch (err) {
    planner.log.error({ ...attempt, err }, 'run left until its lease lapses');
  } finally {
    await heartbeat.stop();
  }
}

async function solveAndStore(workplace: Workplace, run: Run, heartbeat: Heartbeat): Promise<void> {
  const { planner, solve, stopping } = workplace;
  const attempt = { runId: run.id, attempt: run.attempt };
  const request = await outlastOutage(workplace, () => loadSolveRequest(planner, run));
  const result = await solve(request, {
    signal: AbortSignal.any([heartbeat.cancelled, heartbeat.lost, stopping]),
    onProgress: heartbeat.report,
    memoryLimitMb: planner.config.worker.threadMemoryMb,
  });
  const { stoppedBy, seconds } = result.statistics;
  // The result alone does not tell: the replay of a cancelled run also stops as CANCELLED.
  const interrupted = stopping.aborted && stoppedBy === 'CANCELLED' && !heartbeat.cancelled.aborted;
  const accepted = await outlastOutage(workplace, () =>
    interrupted ? handBack(planner, run) : finishRun(planner, attempt, result),
  );
  if (!accepted) planner.log.warn(attempt, 'late result dropped');
  else if (interrupted) planner.log.info(attempt, 'run handed back');
  else
    planner.log.info({ ...attempt, outcome: result.outcome, stoppedBy, seconds }, 'run finished');
}

async function recordFailure(planner: Planner, run: Run, err: unknown): Promise<void> {
  const attempt = { runId: run.id, attempt: run.attempt };
  if (err instanceof InputError) {
    // Another attempt would be refused too.
    await failRun(planner, attempt, err.message);
    planner.log.warn({ ...attempt, reason: err.message }, 'run failed');
    return;
  }
  planner.log.error({ ...attempt, err }, 'attempt failed');
  await retryOrFail(planner, run, failureReason(err, planner.config));
}
