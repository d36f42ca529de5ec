import { setTimeout } from 'node:timers/promises';
import type { MessagePort } from 'node:worker_threads';
import type { RemoteDatabase } from './connectRemote.js';
import type { Connection, DatabaseKind } from './connection.js';
import { PrismaClient, type Prisma } from './generated/client.js';
import { listenForNotices, publishNotice, type Notice } from './notices.js';
import { serveAdapter } from './remoteAdapter.js';

export type { Notice };
export type Transaction = Prisma.TransactionClient;
/** A transaction, or the plain client. */
export type Reader = Transaction;

interface TransactionOptions {
  readonly isolationLevel?: Prisma.TransactionIsolationLevel;
  /** Milliseconds for the whole transaction. */
  readonly timeout?: number;
}

export interface Database {
  readonly kind: DatabaseKind;
  /** The one that holds morn's tables. */
  readonly schema: string;
  readonly prisma: PrismaClient;
  /** Inside `work` use only `tx`: on the embedded database `prisma` waits for it to end. */
  transaction<T>(work: (tx: Transaction) => Promise<T>, options?: TransactionOptions): Promise<T>;
  /** Delivered on commit, to every process. */
  publish(tx: Transaction, notice: Notice): Promise<void>;
  /** Returns the function that unsubscribes. */
  subscribe(listener: (notice: Notice) => void): () => void;
  /** Reports each SQL statement that Prisma sends. Returns the function that stops it. */
  onStatement(listener: (sql: string) => void): () => void;
  /** What another thread needs to open it through `lend`. */
  readonly remote: RemoteDatabase;
  /** Runs another thread's statements until `port` closes, and then rolls back what is open. */
  lend(port: MessagePort, keepAliveMs: number): Promise<void>;
  /** Why the database cannot work now, or null. Never rejects, and never takes long. */
  findFault(): Promise<string | null>;
  isReady(): Promise<boolean>;
  close(): Promise<void>;
}

const TRANSACTION_LIMITS_MS = { maxWait: 120_000, timeout: 600_000 };
const READY_WITHIN_MS = 2000;
const UNAVAILABLE = 'database unavailable';

/** Takes over a connection to a migrated database. */
export async function openDatabase(connection: Connection): Promise<Database> {
  const subscribe = await listenForNotices(connection);
  const prisma = new PrismaClient({
    adapter: connection.adapter,
    errorFormat: 'minimal',
    log: [{ emit: 'event', level: 'query' }],
    transactionOptions: TRANSACTION_LIMITS_MS,
  });
  const statementListeners = new Set<(sql: string) => void>();
  const onStatement = (sql: string): void => statementListeners.forEach((it) => it(sql));
  prisma.$on('query', ({ query }) => onStatement(query));
  const { kind, schema } = connection;
  const adapter = await connection.adapter.connect();
  const findFault = (): Promise<string | null> =>
    connection.findFault?.() ??
    Promise.race([
      prisma.$queryRaw`SELECT 1`.then(() => null).catch(() => UNAVAILABLE),
      setTimeout(READY_WITHIN_MS, UNAVAILABLE, { ref: false }),
    ]);
  let closing: Promise<void> | undefined;

  return {
    kind,
    schema,
    prisma,
    transaction: (work, options) => prisma.$transaction(work, options),
    publish: publishNotice,
    subscribe,
    onStatement(listener) {
      statementListeners.add(listener);
      return () => statementListeners.delete(listener);
    },
    remote: { kind, schema, info: adapter.getConnectionInfo!() },
    lend: (port, keepAliveMs) => serveAdapter(port, adapter, { keepAliveMs, onStatement }),
    findFault,
    isReady: async () => (await findFault()) === null,
    close: () => (closing ??= prisma.$disconnect().finally(() => connection.close())),
  };
}
