import { setTimeout } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import type { Problem } from '../../solver/core/problem.js';
import type { JobInput, JobName, JobOutput } from '../../solver/run/jobRunner.js';
import { isSearch, type Executor } from '../../solver/run/runtime.js';
import { Flag } from './flag.js';
import type { JobMessage, ProblemMessage } from './jobThread.js';
import type { JobThreads } from './jobThreads.js';
import { now } from './now.js';
import { openReply, type Reply } from './reply.js';

/** How long HiGHS may go on after it was told to stop, before its job is abandoned. */
const PATIENCE_SECONDS = 0.5;
const WATCH_MILLISECONDS = 50;

interface Ticket {
  readonly job: JobMessage;
  readonly settle: (reply: Reply<unknown>) => void;
}

/**
 * Runs a solve's jobs on worker threads. The first thread holds the prover, and searches only when
 * that has nothing to do. A thread's crash is left to end the calling thread, and so the solve.
 */
export class ThreadExecutor implements Executor {
  private readonly workers: Worker[];
  private readonly interrupted = new Flag();
  private readonly waiting: Ticket[] = [];
  private readonly busy = new Map<Worker, Ticket>();
  /** Those on which a job has thrown. HiGHS may be broken there for good. */
  private readonly failed = new Set<Worker>();

  constructor(
    private readonly jobThreads: JobThreads,
    readonly threads: number,
    private readonly cancelled: Flag,
    problem: Problem,
  ) {
    this.workers = Array.from({ length: threads }, () => this.takeWorker());
    this.open(problem);
  }

  async reopen(problem: Problem): Promise<void> {
    await this.dropJobs();
    for (const worker of this.busy.keys()) {
      void worker.removeAllListeners('message').terminate();
      this.workers[this.workers.indexOf(worker)] = this.takeWorker();
    }
    for (const { settle } of this.busy.values()) settle({ value: null });
    this.busy.clear();
    // Whoever was waiting for those jobs may still interrupt, and must do so first.
    await setTimeout(0);
    this.interrupted.lower();
    this.open(problem);
  }

  async run<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobOutput<Name>> {
    let watch: NodeJS.Timeout | undefined;
    const reply = await new Promise<Reply<unknown>>((settle) => {
      if (!isSearch(name)) watch = this.whenOverdue(input.deadline, () => settle({ value: null }));
      this.waiting.push({ job: { name, input }, settle });
      this.dispatchSoon();
    });
    clearInterval(watch);
    return openReply(reply) as JobOutput<Name>;
  }

  interrupt(): void {
    this.interrupted.raise();
  }

  /** The result does not wait for a thread that is still busy: that is released when it answers. */
  close(): Promise<void> {
    this.waiting.length = 0;
    const workers = this.workers.splice(0);
    const late = workers.filter((worker) => this.busy.has(worker));
    for (const worker of workers) if (!late.includes(worker)) this.release(worker);
    void this.dropJobs().then(() => late.forEach((worker) => this.release(worker)));
    return Promise.resolve();
  }

  private open(problem: Problem): void {
    const stopFlags = [this.cancelled.buffer, this.interrupted.buffer];
    const message: ProblemMessage = { problem, stopFlags };
    for (const worker of this.workers) worker.postMessage(message);
  }

  /** Any thread that is busy afterwards has not stopped in time. */
  private async dropJobs(): Promise<void> {
    this.interrupt();
    for (const { settle } of this.waiting.splice(0)) settle({ value: null });
    const due = now() + PATIENCE_SECONDS;
    while (this.busy.size > 0 && now() < due) await setTimeout(1);
  }

  private takeWorker(): Worker {
    const worker = this.jobThreads.take();
    return worker.on('message', (reply: Reply<unknown>) => this.receive(worker, reply));
  }

  private release(worker: Worker): void {
    worker.removeAllListeners('message');
    if (this.busy.has(worker) || this.failed.has(worker)) void worker.terminate();
    else this.jobThreads.release(worker);
  }

  private receive(worker: Worker, reply: Reply<unknown>): void {
    if ('error' in reply) this.failed.add(worker);
    this.busy.get(worker)!.settle(reply);
    this.busy.delete(worker);
    this.dispatchSoon();
  }

  /** Not at once: whoever was waiting for the prover first gets the chance to ask for its next step. */
  private dispatchSoon(): void {
    setImmediate(() => {
      if (this.workers.length === 0) return;
      const [first, ...others] = this.workers;
      this.assign(first, ({ job }) => !isSearch(job.name));
      for (const worker of [...others, first]) this.assign(worker, ({ job }) => isSearch(job.name));
    });
  }

  private assign(worker: Worker, suits: (ticket: Ticket) => boolean): void {
    const at = this.waiting.findIndex(suits);
    if (at < 0 || this.busy.has(worker)) return;
    const [ticket] = this.waiting.splice(at, 1);
    this.busy.set(worker, ticket);
    worker.postMessage(ticket.job);
  }

  private whenOverdue(deadline: number, abandon: () => void): NodeJS.Timeout {
    let due = deadline;
    return setInterval(() => {
      if (this.cancelled.isRaised || this.interrupted.isRaised) due = Math.min(due, now());
      if (now() > due + PATIENCE_SECONDS) abandon();
    }, WATCH_MILLISECONDS);
  }
}
