import type { Problem } from '../core/problem.js';
import type { Executor, Runtime } from './runtime.js';
import { Workbench } from './jobRunner.js';

/** Runs jobs one after another on the calling thread. */
export function inlineExecutor(problem: Problem, { now, isCancelled }: Runtime): Executor {
  let isInterrupted = false;
  let idle: Promise<unknown> = Promise.resolve();
  const workbench = new Workbench(problem, now, () => isInterrupted || !!isCancelled?.());
  return {
    threads: 1,
    run(name, input) {
      const result = idle.then(() => workbench.run(name, input));
      idle = result.catch(() => {});
      return result;
    },
    interrupt() {
      isInterrupted = true;
    },
    async close() {
      isInterrupted = true;
      await idle;
      workbench.close();
    },
  };
}
