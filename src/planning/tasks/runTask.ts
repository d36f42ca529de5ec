/** Running use cases on task threads, whose statements go through this thread's connections. */
import { TaskLimitError, TaskPool, type Requester } from '../../jobs/threads/taskPool.js';
import { builtFile } from '../../jobs/threads/threadSetup.js';
import type { Planner } from '../planner.js';
import { performTask, type TaskTable } from './performTask.js';
import { openTaskReply, type TaskReply } from './taskReply.js';
import { TASKS } from './taskTable.js';
import type { TaskMessage } from './taskThread.js';

type TaskOf<Table extends TaskTable, Name extends keyof Table> = Name extends keyof Awaited<
  ReturnType<Table[Name]>
>
  ? Awaited<ReturnType<Table[Name]>>[Name] extends (
      planner: Planner,
      ...args: infer Args
    ) => infer Result
    ? { args: Args; result: Awaited<Result> }
    : never
  : never;

export type RunTask<Table extends TaskTable = typeof TASKS> = <Name extends keyof Table & string>(
  name: Name,
  ...args: TaskOf<Table, Name>['args']
) => Promise<TaskOf<Table, Name>['result']>;

/** Its message may be shown to callers. */
export class TaskStoppedError extends Error {}

/** A silent transaction lasts for one lease. */
const KEEP_ALIVES_PER_LEASE = 3;

/** By their limits. A process has one, unless it opens several planners. */
const pools = new Map<string, TaskPool<Omit<TaskMessage, 'port'>, TaskReply>>();

/** @param table the built module, without its extension, that exports the `TASKS`. */
export function onThreads<Table extends TaskTable = typeof TASKS>(
  { db, config }: Planner,
  requester: Requester,
  table = 'planning/tasks/taskTable',
): RunTask<Table> {
  const keepAliveMs = (1000 * config.worker.leaseSeconds) / KEEP_ALIVES_PER_LEASE;
  return async (name, ...args) => {
    const limits = JSON.stringify(config.tasks);
    const pool =
      pools.get(limits) ?? new TaskPool(builtFile('planning/tasks/taskThread'), config.tasks);
    pools.set(limits, pool);
    const task = { table: builtFile(table).href, name, args, config, database: db.remote };
    try {
      return openTaskReply(await pool.run(task, requester, (port) => db.lend(port, keepAliveMs)));
    } catch (error) {
      if (!(error instanceof TaskLimitError)) throw error;
      const { seconds, memoryMb } = config.tasks;
      throw new TaskStoppedError(
        error.limit === 'seconds'
          ? `The work was stopped after ${seconds} s, which is the limit (MORN_TASK_SECONDS).`
          : `The work needs more than ${memoryMb} MB of memory, which is the limit (MORN_TASK_MEMORY_MB).`,
      );
    }
  };
}

/** For a thread that has nothing else to do meanwhile. No limit applies. */
export function inline(planner: Planner): RunTask {
  return (name, ...args) => performTask(TASKS, name, planner, args) as Promise<never>;
}
