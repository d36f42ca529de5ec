import type { Run } from '../../db/generated/client.js';
import { QUEUES } from '../../jobs/boss.js';
import type { Priority } from '../../jobs/runQueue.js';
import { SolverPool } from '../../jobs/threads/solverPool.js';
import type { Planner } from '../planner.js';
import { deliverWebhooks } from '../webhooks/deliverWebhooks.js';
import { releaseLeases } from '../webhooks/upkeep.js';
import { attemptRun } from './attemptRun.js';
import { claimRun, priorityOf } from './leases.js';
import { outlastOutage } from './outlastOutage.js';
import { pause } from './pause.js';
import { recoverInterruptedRuns, recoverLapsedRuns } from './recovery.js';
import type { RoadmapPlanner, Solver, Workplace } from './work.js';

export interface Worker {
  /** Stores the results that are ready, and hands the other runs and deliveries back to the queue. */
  stop(): Promise<void>;
}

/** Notices wake the worker. Polling only covers those that are lost. */
const POLL_MS = 5000;
/** Lets an idle worker take an interactive run before a busy one does. */
const SPARE_SLOT_DELAY_MS = 100;
const SWEEPS_PER_LEASE = 3;

export async function startWorker(
  planner: Planner,
  solve?: Solver,
  planRoadmap?: RoadmapPlanner,
): Promise<Worker> {
  const stop = new AbortController();
  const pool = new SolverPool(planner.config.worker.threadMemoryMb);
  const workplace = {
    planner,
    solve: solve ?? pool.solve.bind(pool),
    planRoadmap: planRoadmap ?? pool.planRoadmap.bind(pool),
    stopping: stop.signal,
  };
  const embedded = planner.db.kind === 'EMBEDDED';
  const recover = async (): Promise<void> => {
    await recoverInterruptedRuns(planner);
    await releaseLeases(planner);
  };
  // A server on a full disk must start all the same, and answer reads.
  const mustWait = embedded && !(await planner.db.isReady());
  if (embedded && !mustWait) await recover();

  async function work(): Promise<void> {
    if (mustWait) {
      await outlastOutage(workplace, recover).catch((err: unknown) =>
        planner.log.warn({ err }, 'interrupted runs not recovered'),
      );
    }
    const loops = [takeRuns(workplace), deliverWebhooks(planner, stop.signal)];
    if (!embedded) loops.push(sweepLeases(planner, stop.signal));
    await Promise.all(loops);
  }

  const working = work().finally(() => pool.close());
  return {
    stop() {
      stop.abort();
      return working;
    },
  };
}

async function takeRuns(workplace: Workplace): Promise<void> {
  const { planner, stopping } = workplace;
  const attempts = new Map<Promise<void>, Priority>();
  let woken = new AbortController();
  const wake = (): void => woken.abort();
  stopping.addEventListener('abort', wake);
  const unsubscribe = planner.db.subscribe((notice) => {
    const isRunQueued = notice.topic === 'queue' && notice.id !== QUEUES.webhooks;
    if (isRunQueued || notice.topic === 'reconnected') wake();
  });

  while (!stopping.aborted) {
    woken = new AbortController();
    const run = await claimNext(planner, [...attempts.values()], stopping).catch((err: unknown) =>
      planner.log.warn({ err }, 'queue not reached'),
    );
    if (!run) {
      await pause(POLL_MS, woken.signal);
      continue;
    }
    const attempt = attemptRun(workplace, run).then(() => {
      attempts.delete(attempt);
      wake();
    });
    attempts.set(attempt, priorityOf(run));
  }
  unsubscribe();
  await Promise.all(attempts.keys());
}

/** Interactive runs go first, and have a spare slot for when studies fill all the others. */
async function claimNext(
  planner: Planner,
  running: readonly Priority[],
  stopping: AbortSignal,
): Promise<Run | undefined> {
  if (running.length < planner.config.worker.runs) {
    return (await claimRun(planner, 'INTERACTIVE')) ?? claimRun(planner, 'STUDY');
  }
  if (running.includes('INTERACTIVE')) return undefined;
  await pause(SPARE_SLOT_DELAY_MS, stopping);
  return stopping.aborted ? undefined : claimRun(planner, 'INTERACTIVE');
}

async function sweepLeases(planner: Planner, stopping: AbortSignal): Promise<void> {
  while (!stopping.aborted) {
    await recoverLapsedRuns(planner).catch((err: unknown) =>
      planner.log.warn({ err }, 'leases not checked'),
    );
    await pause((planner.config.worker.leaseSeconds * 1000) / SWEEPS_PER_LEASE, stopping);
  }
}
