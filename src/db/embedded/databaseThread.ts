/** The entry point of the thread that PGlite runs on. */
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { AdapterInfo } from '../adapter.js';
import type { Connection } from '../connection.js';
import { connectPGlite } from '../connectPGlite.js';
import { answerCalls } from '../portCalls.js';
import { serveAdapter } from '../remoteAdapter.js';
import { DiskGuard } from './diskGuard.js';
import { openPGlite } from './openPGlite.js';
import { readOnlyWhenFull } from './readOnlyWhenFull.js';

export interface ThreadData {
  readonly calls: MessagePort;
  readonly statements: MessagePort;
}

export interface ThreadCalls {
  open(files: string): Promise<AdapterInfo>;
  query(text: string, values?: unknown[]): Promise<object[]>;
  listen(channel: string): Promise<void>;
  close(): Promise<void>;
}

export type ThreadEvent =
  | { readonly type: 'notice'; readonly channel: string; readonly payload: string }
  | { readonly type: 'disk'; readonly isFull: boolean }
  | { readonly type: 'crash'; readonly reason: string };

const { calls, statements } = workerData as ThreadData;
let connection: Connection;

function tell(event: ThreadEvent): void {
  parentPort!.postMessage(event);
}

function crash(reason: string): never {
  tell({ type: 'crash', reason });
  // This ends only the thread, and no `catch` can hold it up.
  process.exit(1);
}

answerCalls<ThreadCalls>(calls, {
  async open(files) {
    const pglite = await openPGlite(files, crash);
    connection = await connectPGlite(pglite);
    const disk = new DiskGuard(pglite, files, (isFull) => tell({ type: 'disk', isFull }));
    const adapter = await connection.adapter.connect();
    void serveAdapter(statements, readOnlyWhenFull(adapter, disk));
    return adapter.getConnectionInfo!();
  },
  query: (text, values) => connection.withSession((session) => session.query(text, values)),
  listen: (channel) =>
    connection.listen(channel, {
      onMessage: (payload) => tell({ type: 'notice', channel, payload }),
      onReconnect() {},
    }),
  close: () => connection.close(),
});
