import { Worker } from 'node:worker_threads';
import type { Progress, SolveRequest, SolveResult } from '../../model/solving.js';
import { Flag, openReply, threadFile, threadOptions, type Reply } from './shared.js';
import type { SolveMessage, SolveThreadData } from './solveThread.js';
import { Watchdog } from './watchdog.js';

/** Generous: only a thread that hangs should meet these. A replay has no time limit. */
const SLACK_SECONDS = 120;
const SECONDS_TO_CANCEL = 60;

export interface ThreadedSolveOptions {
  /** Aborting ends the search. The result is the best design so far, with `stoppedBy` CANCELLED. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** The JavaScript heap of each thread. */
  readonly memoryLimitMb?: number;
}

/**
 * Solves on threads of its own, which are gone when it settles. The calling thread stays free.
 * Rejects with an InputError for bad input, a SolverHungError if a thread hangs, and another Error
 * if one crashes or runs out of memory.
 */
export async function solveInThreads(
  request: SolveRequest,
  { signal, onProgress, memoryLimitMb }: ThreadedSolveOptions = {},
): Promise<SolveResult> {
  const cancelled = new Flag();
  const workerData: SolveThreadData = { request, cancelled: cancelled.buffer, memoryLimitMb };
  const thread = new Worker(threadFile('solveThread'), {
    ...threadOptions(memoryLimitMb),
    workerData,
  });
  const watchdog = new Watchdog();
  if (!request.replay) {
    watchdog.allow(2 * request.options.timeLimitSeconds + SLACK_SECONDS, 'it began');
  }
  const cancel = (): void => {
    cancelled.raise();
    watchdog.allow(SECONDS_TO_CANCEL, 'it was cancelled');
  };
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  try {
    return openReply(await Promise.race([replyFrom(thread, onProgress), watchdog.alarm]));
  } finally {
    signal?.removeEventListener('abort', cancel);
    watchdog.dismiss();
    await thread.terminate();
  }
}

function replyFrom(
  thread: Worker,
  onProgress: ThreadedSolveOptions['onProgress'],
): Promise<Reply<SolveResult>> {
  return new Promise((resolve, reject) => {
    thread.on('message', (message: SolveMessage) => {
      if (!('progress' in message)) return resolve(message);
      try {
        onProgress?.(message.progress);
      } catch (error) {
        resolve({ error });
      }
    });
    thread.on('error', reject);
    thread.on('messageerror', reject);
    thread.on('exit', (code) => reject(new Error(`The solver's thread exited with code ${code}.`)));
  });
}
