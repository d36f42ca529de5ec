import { QUEUES } from '../../jobs/boss.js';
import type { Priority } from '../../jobs/runQueue.js';
import { SolverPool } from '../../jobs/threads/solverPool.js';
import { pause } from '../pause.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { Sleeper } from '../sleeper.js';
import { deliverWebhooks } from '../webhooks/deliverWebhooks.js';
import { releaseLeases } from '../webhooks/upkeep.js';
import { attemptRun } from './attemptRun.js';
import { claimRun, priorityOf } from './leases.js';
import { outlastOutage } from './outlastOutage.js';
import { recoverInterruptedRuns, recoverLapsedRuns } from './recovery.js';
import { repeat } from './repeat.js';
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
  const sleeper = new Sleeper(
    planner.db,
    ({ topic, id }) => topic === 'queue' && id !== QUEUES.webhooks,
    stopping,
  );

  while (!stopping.aborted) {
    const run = await claimNext(planner, [...attempts.values()], stopping).catch((err: unknown) =>
      planner.log.warn({ err }, 'queue not reached'),
    );
    if (!run) {
      await sleeper.sleep(POLL_MS);
      continue;
    }
    const attempt = attemptRun(workplace, run).then(() => {
      attempts.delete(attempt);
      sleeper.wake();
    });
    attempts.set(attempt, priorityOf(run));
  }
  sleeper.close();
  await Promise.all(attempts.keys());
}

/** Interactive runs go first, and have a spare slot for when studies fill all the others. */
async function claimNext(
  planner: Planner,
  running: readonly Priority[],
  stopping: AbortSignal,
): Promise<RunRecord | undefined> {
  if (running.length < planner.config.worker.runs) {
    return (await claimRun(planner, 'INTERACTIVE')) ?? claimRun(planner, 'STUDY');
  }
  if (running.includes('INTERACTIVE')) return undefined;
  await pause(SPARE_SLOT_DELAY_MS, stopping);
  return stopping.aborted ? undefined : claimRun(planner, 'INTERACTIVE');
}

function sweepLeases(planner: Planner, stopping: AbortSignal): Promise<void> {
  const pauseMs = (planner.config.worker.leaseSeconds * 1000) / SWEEPS_PER_LEASE;
  const warn = (err: unknown): void => planner.log.warn({ err }, 'leases not checked');
  return repeat(() => recoverLapsedRuns(planner), pauseMs, stopping, warn);
}
