import { SolverHungError } from '../../jobs/threads/watchdog.js';
import type { Config } from '../config.js';
import { TaskStoppedError } from '../tasks/runTask.js';

/** What a run's `error` says about a failed attempt. A crash's own text may hold SQL or paths. */
export function failureReason(error: unknown, { worker }: Config): string {
  if (error instanceof SolverHungError || error instanceof TaskStoppedError) return error.message;
  const { code, name } = error as Partial<NodeJS.ErrnoException>;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return `The solver ran out of memory: MORN_THREAD_MEMORY_MB allows ${worker.threadMemoryMb} MB.`;
  }
  return `The attempt crashed (${code ?? name}). The worker's log has the cause, under the run's id.`;
}
