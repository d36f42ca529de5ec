import { pause } from '../pause.js';

/** Does `work` now and after each pause, until `stopping` aborts. A failure ends only its turn. */
export async function repeat(
  work: () => Promise<void>,
  pauseMs: number,
  stopping: AbortSignal,
  onError: (error: unknown) => void,
): Promise<void> {
  while (!stopping.aborted) {
    await work().catch(onError);
    await pause(pauseMs, stopping);
  }
}
