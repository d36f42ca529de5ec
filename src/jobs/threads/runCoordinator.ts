/** Runs the thread that coordinates a solve or a roadmap, and passes on progress and a cancel. */
import { Worker } from 'node:worker_threads';
import { Flag, openReply, threadFile, threadOptions, type Reply } from './shared.js';
import { Watchdog } from './watchdog.js';

/** Generous: only a thread that hangs should meet these. */
const SLACK_SECONDS = 120;
const SECONDS_TO_CANCEL = 60;

export interface ThreadControls<Progress> {
  /** Aborting ends the search. The result is the best so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** The JavaScript heap of each thread. */
  readonly memoryLimitMb?: number;
}

export interface CoordinatorData<Request> {
  readonly request: Request;
  readonly cancelled: SharedArrayBuffer;
  readonly memoryLimitMb: number | undefined;
  /** Whether the bulk of the result comes packed. */
  readonly packs: boolean;
}

export type CoordinatorMessage<Progress, Result> = { readonly progress: Progress } | Reply<Result>;

/** @param timeLimitSeconds Null if the request has none. */
export async function runCoordinator<Progress, Result>(
  file: string,
  request: unknown,
  timeLimitSeconds: number | null,
  { signal, onProgress, memoryLimitMb }: ThreadControls<Progress>,
  packs = false,
): Promise<Result> {
  const cancelled = new Flag();
  const workerData: CoordinatorData<unknown> = {
    request,
    cancelled: cancelled.buffer,
    memoryLimitMb,
    packs,
  };
  const thread = new Worker(threadFile(file), { ...threadOptions(memoryLimitMb), workerData });
  const watchdog = new Watchdog();
  if (timeLimitSeconds !== null) watchdog.allow(2 * timeLimitSeconds + SLACK_SECONDS, 'it began');
  const cancel = (): void => {
    cancelled.raise();
    watchdog.allow(SECONDS_TO_CANCEL, 'it was cancelled');
  };
  if (signal?.aborted) cancel();
  signal?.addEventListener('abort', cancel);
  try {
    const reply = replyFrom<Progress, Result>(thread, onProgress);
    return openReply(await Promise.race([reply, watchdog.alarm]));
  } finally {
    signal?.removeEventListener('abort', cancel);
    watchdog.dismiss();
    await thread.terminate();
  }
}

function replyFrom<Progress, Result>(
  thread: Worker,
  onProgress: ThreadControls<Progress>['onProgress'],
): Promise<Reply<Result>> {
  return new Promise((resolve, reject) => {
    thread.on('message', (message: CoordinatorMessage<Progress, Result>) => {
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
