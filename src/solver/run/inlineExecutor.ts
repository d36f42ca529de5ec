import type { Problem } from '../core/problem.js';
import { JobRunner } from './jobRunner.js';
import type { Executor, Runtime } from './runtime.js';

/** Runs jobs one after another on the calling thread. */
export function inlineExecutor(problem: Problem, { now, isCancelled }: Runtime): Executor {
  let isInterrupted = false;
  let idle: Promise<unknown> = Promise.resolve();
  const runner = new JobRunner(problem, now, () => isInterrupted || !!isCancelled?.());
  return {
    threads: 1,
    run(name, input) {
      const result = idle.then(() => runner.run(name, input));
      idle = result.catch(() => {});
      return result;
    },
    interrupt() {
      isInterrupted = true;
    },
    async close() {
      isInterrupted = true;
      await idle;
      runner.close();
    },
  };
}
