import { InputError } from '../../model/finding.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { attemptOf, failRun } from '../runs/finishRun.js';
import { isRoadmapJob } from '../runs/roadmapJob.js';
import { failureReason } from './failureReason.js';
import { startHeartbeat, type Heartbeat } from './heartbeat.js';
import { handBack } from './leases.js';
import { outlastOutage } from './outlastOutage.js';
import { retryOrFail } from './recovery.js';
import { workOnRoadmap, workOnRun, type Workplace } from './work.js';

/** Takes a claimed run to its end, or back to the queue. Never rejects. */
export async function attemptRun(workplace: Workplace, run: RunRecord): Promise<void> {
  const { planner } = workplace;
  const attempt = attemptOf(run);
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

async function solveAndStore(
  workplace: Workplace,
  run: RunRecord,
  heartbeat: Heartbeat,
): Promise<void> {
  const { planner, stopping } = workplace;
  const attempt = attemptOf(run);
  const workOn = isRoadmapJob(run) ? workOnRoadmap : workOnRun;
  const { wasCutShort, summary, store } = await workOn(workplace, run, {
    signal: AbortSignal.any([heartbeat.cancelled, heartbeat.lost, stopping]),
    onProgress: heartbeat.report,
  });
  // The result alone does not tell: the replay of a cancelled run also stops as CANCELLED.
  const interrupted = stopping.aborted && wasCutShort && !heartbeat.cancelled.aborted;
  const accepted = await outlastOutage(workplace, () =>
    interrupted ? handBack(planner, run) : store(attempt),
  );
  if (!accepted) planner.log.warn(attempt, 'late result dropped');
  else if (interrupted) planner.log.info(attempt, 'run handed back');
  else planner.log.info({ ...attempt, ...summary }, 'run finished');
}

async function recordFailure(planner: Planner, run: RunRecord, err: unknown): Promise<void> {
  const attempt = attemptOf(run);
  if (err instanceof InputError) {
    // Another attempt would be refused too.
    await failRun(planner, attempt, err.message);
    planner.log.warn({ ...attempt, reason: err.message }, 'run failed');
    return;
  }
  planner.log.error({ ...attempt, err }, 'attempt failed');
  await retryOrFail(planner, run, failureReason(err, planner.config));
}
