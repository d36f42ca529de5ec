import { InputError } from '../../model/finding.js';
import { pause } from '../pause.js';
import type { Planner } from '../planner.js';
import { TaskStoppedError } from '../tasks/runTask.js';

const RETRY_MS = 250;
/** A restart can be over before anyone asks whether the database is up. */
const TRIES_WHILE_READY = 3;

/** Repeats idempotent `work` for as long as the database is down, or until the worker stops. */
export async function outlastOutage<T>(
  { planner, stopping }: { planner: Planner; stopping: AbortSignal },
  work: () => Promise<T>,
): Promise<T> {
  for (let failuresWhileReady = 0; ;) {
    try {
      return await work();
    } catch (error) {
      if (error instanceof InputError || error instanceof TaskStoppedError) throw error;
      if (await planner.db.isReady()) failuresWhileReady++;
      else if (stopping.aborted) throw error;
      if (failuresWhileReady === TRIES_WHILE_READY) throw error;
      await pause(RETRY_MS, stopping);
    }
  }
}
