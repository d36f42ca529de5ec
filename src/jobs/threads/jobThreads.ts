import { Worker } from 'node:worker_threads';
import type { ProblemMessage } from './jobThread.js';
import { threadFile, threadOptions } from './threadSetup.js';

/** The job threads that no solve is using. They hold compiled code, and no problem. */
export class JobThreads {
  private readonly idle: Worker[] = [];

  constructor(private readonly memoryLimitMb: number | undefined) {}

  /** Starts or ends threads until so many are idle. */
  keep(count: number): void {
    for (const thread of this.idle.splice(count)) void thread.terminate();
    while (this.idle.length < count) this.idle.push(this.start());
  }

  take(): Worker {
    return this.idle.shift() ?? this.start();
  }

  /** It must have answered every job. */
  release(thread: Worker): void {
    thread.postMessage({ problem: null, stopFlags: [] } satisfies ProblemMessage);
    this.idle.push(thread);
  }

  private start(): Worker {
    return new Worker(threadFile('jobThread'), threadOptions(this.memoryLimitMb));
  }
}
