/** What a worker does with a job that it has claimed: solve a run, or plan a roadmap. */
import type { SearchControls } from '../../jobs/threads/coordinator.js';
import type { SolverPool } from '../../jobs/threads/solverPool.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import type { Attempt } from '../runs/finishRun.js';
import { withHistory } from '../runs/withHistory.js';
import { onThreads, type RunTask } from '../tasks/runTask.js';
import type { AnyProgress } from './leases.js';
import { outlastOutage } from './outlastOutage.js';

export type Solver = SolverPool['solve'];
export type RoadmapPlanner = SolverPool['planRoadmap'];

export interface Workplace {
  readonly planner: Planner;
  readonly solve: Solver;
  readonly planRoadmap: RoadmapPlanner;
  /** Aborted when the worker is told to stop. */
  readonly stopping: AbortSignal;
}

type Controls = Required<SearchControls<AnyProgress>>;

/** A result that is not stored yet. */
interface Work {
  readonly wasCutShort: boolean;
  /** For the log. */
  readonly summary: object;
  /** False if the attempt is stale. */
  readonly store: (attempt: Attempt) => Promise<boolean>;
}

const WORKER = Symbol('worker');

/** A server's requests and the worker's leases share this thread, which must stay free. */
function tasksOf({ planner }: Workplace): RunTask {
  return onThreads(planner, { caller: WORKER });
}

export async function workOnRun(
  workplace: Workplace,
  run: RunRecord,
  controls: Controls,
): Promise<Work> {
  const { solve } = workplace;
  const task = tasksOf(workplace);
  const request = await outlastOutage(workplace, () => task('loadSolveRequest', run));
  const result = await solve(request, {
    ...controls,
    onProgress: withHistory(controls.onProgress),
  });
  const { stoppedBy, seconds } = result.statistics;
  return {
    wasCutShort: stoppedBy === 'CANCELLED',
    summary: { outcome: result.outcome, stoppedBy, seconds },
    store: (attempt) => task('finishRun', attempt, result),
  };
}

export async function workOnRoadmap(
  workplace: Workplace,
  job: RunRecord,
  controls: Controls,
): Promise<Work> {
  const { planRoadmap } = workplace;
  const task = tasksOf(workplace);
  const request = await outlastOutage(workplace, () => task('loadRoadmapRequest', job));
  const result = await planRoadmap(request, controls);
  // The result does not tell: the best roadmap so far may be a whole one.
  const wasCutShort = controls.signal.aborted;
  return {
    wasCutShort,
    summary: { periods: request.periods.length, presentCost: result.presentCost },
    store: (attempt) =>
      task('finishRoadmap', attempt, result, wasCutShort ? 'CANCELLED' : 'SUCCEEDED'),
  };
}
