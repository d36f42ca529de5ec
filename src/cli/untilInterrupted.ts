import { showStatus } from './output/progressLine.js';

/** The first Ctrl-C aborts the signal, so that `work` can end with its best so far. */
export async function untilInterrupted<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  interrupt = new AbortController(),
): Promise<Result> {
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop);
  try {
    return await work(interrupt.signal);
  } finally {
    process.off('SIGINT', stop);
    showStatus('');
  }
}
