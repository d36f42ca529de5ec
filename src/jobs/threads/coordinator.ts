import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { Commands } from './coordinatorThread.js';
import { Flag } from './flag.js';
import { openReply, type Reply } from './reply.js';
import { threadFile, threadOptions } from './threadSetup.js';
import { Watchdog } from './watchdog.js';

/** Generous: only a thread that hangs should meet these. */
const SLACK_SECONDS = 120;
const SECONDS_TO_CANCEL = 60;

export interface SearchControls<Progress> {
  /** Aborting ends the search. The result is the best so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** A coordinating thread, seen from outside. It runs one solve or roadmap at a time. */
export class Coordinator {
  private readonly thread: Worker;
  /** Why the thread has ended, once it has. */
  private readonly ended = new AbortController();

  /** @param memoryLimitMb The JavaScript heap of this thread, and of each that it starts. */
  constructor(memoryLimitMb?: number) {
    const options = { ...threadOptions(memoryLimitMb), workerData: memoryLimitMb };
    this.thread = new Worker(threadFile('coordinatorThread'), options)
      .on('error', (error) => this.ended.abort(error))
      .on('exit', (code) => {
        this.ended.abort(new Error(`The solver's thread exited with code ${code}.`));
      });
  }

  get hasEnded(): boolean {
    return this.ended.signal.aborted;
  }

  /**
   * After a rejection the threads may still be at work, and are fit only to be closed.
   * @param packs Whether the result's designs or periods come packed.
   */
  async run<Name extends keyof Commands>(
    name: Name,
    request: Commands[Name]['request'],
    { signal, onProgress }: SearchControls<Commands[Name]['progress']>,
    packs: boolean,
  ): Promise<Commands[Name]['result']> {
    const cancelled = new Flag();
    const watchdog = new Watchdog();
    const isReplay = 'replay' in request && request.replay;
    if (!isReplay) watchdog.allow(2 * request.options.timeLimitSeconds + SLACK_SECONDS, 'it began');
    const cancel = (): void => {
      cancelled.raise();
      watchdog.allow(SECONDS_TO_CANCEL, 'it was cancelled');
    };
    const { port1: replies, port2: port } = new MessageChannel();
    try {
      if (signal?.aborted) cancel();
      signal?.addEventListener('abort', cancel);
      this.thread.postMessage({ name, request, cancelled: cancelled.buffer, packs, port }, [port]);
      const reply = await Promise.race([this.replyOn(replies, onProgress), watchdog.alarm]);
      return openReply(reply) as Commands[Name]['result'];
    } finally {
      signal?.removeEventListener('abort', cancel);
      watchdog.dismiss();
      replies.close();
    }
  }

  /** Also ends the threads that it started. */
  async close(): Promise<void> {
    await this.thread.terminate();
  }

  private replyOn<Progress>(
    port: MessagePort,
    onProgress: SearchControls<Progress>['onProgress'],
  ): Promise<Reply<unknown>> {
    const { signal } = this.ended;
    let fail: () => void;
    return new Promise<Reply<unknown>>((resolve, reject) => {
      fail = () => reject(signal.reason as Error);
      signal.addEventListener('abort', fail);
      port.on('messageerror', reject);
      port.on('message', (message: { readonly progress: Progress } | Reply<unknown>) => {
        if (!('progress' in message)) return resolve(message);
        try {
          onProgress?.(message.progress);
        } catch (error) {
          // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- The caller gets what its listener threw.
          reject(error);
        }
      });
    }).finally(() => signal.removeEventListener('abort', fail));
  }
}
