/** Threads for work that would hold up the event loop, each task under a deadline and a memory cap. */
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { FairQueue } from './fairQueue.js';

export interface TaskLimits {
  readonly threads: number;
  /** For one task, from when it gets a thread. */
  readonly seconds: number;
  /** The JavaScript heap of each thread. */
  readonly memoryMb: number;
}

export interface Requester {
  /** Threads are shared out among these. */
  readonly caller: string | symbol;
  /** Aborted when the result is no longer wanted. */
  readonly signal?: AbortSignal;
}

export class TaskLimitError extends Error {
  constructor(readonly limit: 'seconds' | 'memoryMb') {
    super(`A task went past its limit of ${limit}.`);
  }
}

/** All threads but one end when they have been idle for this long. */
const IDLE_MS = 60_000;
/** A task that ends this soon after it was stopped keeps its thread, and what that remembers. */
const GRACE_MS = 250;

export class TaskPool<Task extends object, Result> {
  private readonly threads: Piscina<Task & { readonly port: MessagePort }, Result>;
  private readonly queue: FairQueue<Requester['caller']>;

  /** `file`'s default export does each task. An idle pool does not keep the process alive. */
  constructor(
    file: URL,
    private readonly limits: TaskLimits,
  ) {
    this.queue = new FairQueue(limits.threads);
    this.threads = new Piscina({
      filename: file.href,
      execArgv: [],
      minThreads: 1,
      maxThreads: limits.threads,
      idleTimeout: IDLE_MS,
      resourceLimits: { maxOldGenerationSizeMb: limits.memoryMb },
    });
    // A thread that fails between two tasks is replaced, and must not end the process.
    this.threads.on('error', () => {});
  }

  /**
   * The task also gets a port, whose other end `serve` has. It is closed when the task ends or is
   * stopped, and `serve` must then settle.
   * @throws TaskLimitError or the signal's reason, in place of whatever a stopped task gives.
   */
  run(
    task: Task,
    { caller, signal }: Requester,
    serve: (port: MessagePort) => Promise<void>,
  ): Promise<Result> {
    return this.queue.run(caller, signal, async () => {
      const { port1, port2: port } = new MessageChannel();
      const served = serve(port1);
      const [stop, terminate] = [new AbortController(), new AbortController()];
      const hangUp = (): void => stop.abort(signal!.reason);
      const deadline = setTimeout(
        () => stop.abort(new TaskLimitError('seconds')),
        1000 * this.limits.seconds,
      );
      let grace: NodeJS.Timeout | undefined;
      stop.signal.addEventListener('abort', () => {
        port1.close();
        grace = setTimeout(() => terminate.abort(), GRACE_MS);
      });
      signal?.addEventListener('abort', hangUp);
      try {
        signal?.throwIfAborted();
        const options = { transferList: [port], signal: terminate.signal };
        const result = await this.threads.run({ ...task, port }, options);
        stop.signal.throwIfAborted();
        return result;
      } catch (error) {
        stop.signal.throwIfAborted();
        const isOutOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
        throw isOutOfMemory ? new TaskLimitError('memoryMb') : error;
      } finally {
        signal?.removeEventListener('abort', hangUp);
        clearTimeout(deadline);
        clearTimeout(grace);
        port1.close();
        await served;
      }
    });
  }
}
