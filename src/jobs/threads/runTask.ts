import { Piscina } from 'piscina';
import { openReply, threadFile, type Reply } from './shared.js';
import type { TaskMessage, Tasks } from './tasks.js';

const MOST_THREADS = 2;
const IDLE_MILLISECONDS = 60_000;

let pool: Piscina<TaskMessage, Reply<unknown>> | undefined;

/** Does a short job on a pooled thread. An idle pool does not keep the process alive. */
export async function runTask<Name extends keyof Tasks>(
  name: Name,
  ...inputs: Parameters<Tasks[Name]>
): Promise<ReturnType<Tasks[Name]>> {
  pool ??= new Piscina({
    filename: threadFile('tasks').href,
    execArgv: [],
    minThreads: 0,
    maxThreads: MOST_THREADS,
    idleTimeout: IDLE_MILLISECONDS,
  });
  return openReply(await pool.run({ name, inputs })) as ReturnType<Tasks[Name]>;
}
