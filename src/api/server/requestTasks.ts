import type { Planner } from '../../planning/planner.js';
import type { TaskTable } from '../../planning/tasks/performTask.js';
import { onThreads, TaskStoppedError, type RunTask } from '../../planning/tasks/runTask.js';
import type { TASKS } from '../../planning/tasks/taskTable.js';
import type { Caller } from '../context.js';
import { hungUp, Refusal } from './refusal.js';

/** Runs a request's tasks in its caller's share of the threads, for as long as they are `wanted`. */
export function requestTasks<Table extends TaskTable = typeof TASKS>(
  planner: Planner,
  { actor }: Caller,
  wanted: AbortSignal,
  table?: string,
): RunTask<Table> {
  const run = onThreads<Table>(planner, { caller: actor, signal: wanted }, table);
  return (name, ...args) =>
    run(name, ...args).catch((error: unknown) => {
      if (error instanceof TaskStoppedError) throw new Refusal('LIMIT_EXCEEDED', error.message);
      throw error === wanted.reason ? hungUp() : error;
    });
}
