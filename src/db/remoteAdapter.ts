/** Prisma's driver adapter across threads: one thread has the connections, and another the client. */
import { once } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import {
  statementOf,
  type Adapter,
  type AdapterFactory,
  type AdapterInfo,
  type AdapterTransaction,
  type Queryable,
  type Statement,
} from './adapter.js';
import { answerCalls, callsOver, type Call } from './portCalls.js';

type IsolationLevel = Parameters<Adapter['startTransaction']>[0];

/** A transaction is named by its number, and null is outside any. */
interface AdapterCalls {
  queryRaw(tx: number | null, statement: Statement): ReturnType<Adapter['queryRaw']>;
  executeRaw(tx: number | null, statement: Statement): Promise<number>;
  begin(level: IsolationLevel): Promise<number>;
  end(tx: number, how: 'commit' | 'rollback'): Promise<void>;
}

interface Serving {
  /** How often to tell the server that an open transaction's owner is still at work. */
  readonly keepAliveMs?: number;
  readonly onStatement?: (sql: string) => void;
}

/**
 * Runs the statements that arrive on `port`. The adapter's transactions must leave it to Prisma to
 * send COMMIT and ROLLBACK.
 * @returns when the port has closed, and what was still open is rolled back.
 */
export async function serveAdapter(
  port: MessagePort,
  adapter: Adapter,
  { keepAliveMs, onStatement }: Serving = {},
): Promise<void> {
  const open = new Map<number, ServedTransaction>();
  let count = 0;
  let isClosed = false;
  const within = (tx: number | null, { sql }: Statement): Queryable => {
    onStatement?.(sql);
    return tx === null ? adapter : open.get(tx)!;
  };
  answerCalls<AdapterCalls>(port, {
    queryRaw: (tx, statement) => within(tx, statement).queryRaw(statement),
    executeRaw: (tx, statement) => within(tx, statement).executeRaw(statement),
    async begin(level) {
      const transaction = new ServedTransaction(await adapter.startTransaction(level), keepAliveMs);
      if (isClosed) await transaction.abandon();
      else open.set(++count, transaction);
      return count;
    },
    end(tx, how) {
      const transaction = open.get(tx)!;
      open.delete(tx);
      return transaction.end(how);
    },
  });
  await once(port, 'close');
  isClosed = true;
  await Promise.all([...open.values()].map((transaction) => transaction.abandon()));
}

/** Sends one statement at a time, since two threads now speak on its connection. */
class ServedTransaction implements Queryable {
  private last: Promise<unknown> = Promise.resolve();
  private readonly keepAlive?: NodeJS.Timeout;

  constructor(
    private readonly tx: AdapterTransaction,
    keepAliveMs?: number,
  ) {
    if (keepAliveMs) this.keepAlive = setInterval(() => void this.send('SELECT 1'), keepAliveMs);
  }

  queryRaw(statement: Statement): ReturnType<Adapter['queryRaw']> {
    return this.inTurn(() => this.tx.queryRaw(statement));
  }

  executeRaw(statement: Statement): Promise<number> {
    return this.inTurn(() => this.tx.executeRaw(statement));
  }

  end(how: 'commit' | 'rollback'): Promise<void> {
    clearInterval(this.keepAlive);
    return this.inTurn(() => this.tx[how]());
  }

  async abandon(): Promise<void> {
    await this.send('ROLLBACK');
    await this.end('rollback').catch(() => {});
  }

  /** A connection that fails here also fails the owner's next statement, or is gone with its locks. */
  private send(sql: string): Promise<unknown> {
    return this.executeRaw(statementOf(sql)).catch(() => {});
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return (this.last = this.last.then(work, work));
  }
}

/** The client's side. It can move from one port to another between transactions. */
export class RemoteAdapter implements AdapterFactory {
  readonly provider = 'postgres';
  readonly adapterName = 'remote';
  private call!: Call<AdapterCalls>;

  constructor(private readonly info: AdapterInfo) {}

  /** @param closedError what statements fail with once the port is closed. */
  attach(port: MessagePort, closedError: () => Error): void {
    this.call = callsOver<AdapterCalls>(port, closedError);
  }

  connect(): Promise<Adapter> {
    const { provider, adapterName } = this;
    return Promise.resolve({
      provider,
      adapterName,
      queryRaw: (statement) => this.call('queryRaw', null, statement),
      executeRaw: (statement) => this.call('executeRaw', null, statement),
      executeScript: () => Promise.reject(new Error('Scripts need a session.')),
      startTransaction: (level) => this.begin(level),
      getConnectionInfo: () => this.info,
      dispose: () => Promise.resolve(),
    });
  }

  private async begin(level: IsolationLevel): Promise<AdapterTransaction> {
    const { provider, adapterName, call } = this;
    const tx = await call('begin', level);
    return {
      provider,
      adapterName,
      options: { usePhantomQuery: false },
      queryRaw: (statement) => call('queryRaw', tx, statement),
      executeRaw: (statement) => call('executeRaw', tx, statement),
      commit: () => call('end', tx, 'commit'),
      rollback: () => call('end', tx, 'rollback'),
    };
  }
}
