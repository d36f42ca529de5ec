import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import { callsOver, type Call } from '../portCalls.js';
import type { ThreadCalls, ThreadData, ThreadEvent } from './databaseThread.js';

/** The thread runs the built code, whether the caller is in src/ or in dist/. */
const THREAD_FILE = new URL('../../../dist/db/embedded/databaseThread.js', import.meta.url);

export interface DatabaseThread {
  readonly call: Call<ThreadCalls>;
  /** For a `RemoteAdapter`. */
  readonly statements: MessagePort;
  /** Resolves when the thread has ended, with the reason if it crashed. */
  readonly ended: Promise<string | undefined>;
  /** Ends it at once. To the files, that is the same as `kill -9`. */
  stop(): Promise<string | undefined>;
}

/**
 * The thread touches no file until it is told to `open`.
 * @param endedError what calls fail with once it has ended.
 */
export function startThread(
  onEvent: (event: Exclude<ThreadEvent, { type: 'crash' }>) => void,
  endedError: () => Error,
): DatabaseThread {
  const calls = new MessageChannel();
  const statements = new MessageChannel();
  const worker = new Worker(THREAD_FILE, {
    // The parent's own flags, such as a TypeScript loader, would only slow it down.
    execArgv: [],
    workerData: { calls: calls.port2, statements: statements.port2 } satisfies ThreadData,
    transferList: [calls.port2, statements.port2],
  });
  let reason: string | undefined;
  worker.on('error', (error: Error) => (reason ??= error.message));
  worker.on('message', (event: ThreadEvent) => {
    if (event.type === 'crash') reason ??= event.reason;
    else onEvent(event);
  });
  const ended = new Promise<string | undefined>((resolve) =>
    worker.once('exit', () => resolve(reason)),
  );
  return {
    call: callsOver<ThreadCalls>(calls.port1, endedError),
    statements: statements.port1,
    ended,
    stop: () => worker.terminate().then(() => ended),
  };
}
