import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import postgres from 'postgres';
import type { Connection, Session } from './connection.js';

export interface PostgresSettings {
  readonly url: string;
  readonly poolSize: number;
  readonly statementSeconds: number;
  /** The server ends a transaction that is silent for this long: a frozen process's locks go too. */
  readonly idleTransactionSeconds: number;
}

const APPLICATION_NAME = 'morn';
const CONNECT_SECONDS = 10;
const RECONNECT_SECONDS = 0.5;

/** Set once connected, so that no option in the URL and no role's or database's default wins. */
const SESSION_SETTINGS = `
  SET TimeZone = 'UTC'; -- Prisma's adapters write and read times without an offset.
  SET DateStyle = 'ISO'; -- The drivers read no other.
  SET extra_float_digits = 1; -- Floats come back exactly.
  SET bytea_output = 'hex';
  SET default_transaction_isolation = 'read committed'; -- A writer reads after it takes its lock.
`;
const NO_TIME_LIMITS = `
  SET statement_timeout = 0;
  SET lock_timeout = 0;
  SET idle_in_transaction_session_timeout = 0;
`;

/** Prisma and pg-boss work through a `pg` pool. Migrations and LISTEN have postgres.js connections of their own. */
export function connectPostgres(
  settings: PostgresSettings,
  onError: (error: Error) => void,
): Connection {
  const pool = createPool(settings, onError);
  const listening = connectAlone(settings.url);
  return {
    kind: 'POSTGRES',
    schema: 'public',
    adapter: new PrismaPg(pool),
    async withSession(work) {
      const sql = connectAlone(settings.url);
      try {
        await reach(sql);
        await sql.unsafe(SESSION_SETTINGS + NO_TIME_LIMITS);
        return await work(sessionOf(sql));
      } finally {
        await sql.end({ timeout: 1 });
      }
    },
    async listen(channel, listener) {
      let connections = 0;
      await listening.listen(
        channel,
        (payload) => listener.onMessage(payload),
        () => connections++ > 0 && listener.onReconnect(),
      );
    },
    async close() {
      await Promise.all([listening.end({ timeout: 1 }), pool.end()]);
    },
  };
}

function createPool(settings: PostgresSettings, onError: (error: Error) => void): pg.Pool {
  const pool = new pg.Pool({
    connectionString: settings.url,
    application_name: APPLICATION_NAME,
    max: settings.poolSize,
    connectionTimeoutMillis: settings.statementSeconds * 1000,
    keepAlive: true,
    // PostgreSQL applies these two after any `options`.
    statement_timeout: settings.statementSeconds * 1000,
    idle_in_transaction_session_timeout: settings.idleTransactionSeconds * 1000,
    // Without any, pg would read PGOPTIONS, which postgres.js ignores. The URL's replace these.
    options: '-c TimeZone=UTC',
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it.
    async onConnect(client) {
      // A broken connection emits an error, which would end the process if nobody listened.
      client.on('error', onError);
      await client.query(SESSION_SETTINGS);
    },
  });
  // The pool repeats the errors of its idle connections.
  pool.on('error', () => {});
  return pool;
}

function connectAlone(url: string): postgres.Sql {
  return postgres(url, {
    max: 1,
    connect_timeout: CONNECT_SECONDS,
    backoff: () => RECONNECT_SECONDS,
    connection: { application_name: APPLICATION_NAME },
    onnotice: () => {},
  });
}

/** Says which server it was, without the password. */
async function reach(sql: postgres.Sql): Promise<void> {
  try {
    await sql`SELECT 1`;
  } catch (cause) {
    const { host, port, database } = sql.options;
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new Error(
      `Cannot open the database ${database} at ${host[0]}:${port[0]}: ${message || code}. ` +
        'Check DATABASE_URL, and that the server is running.',
      { cause },
    );
  }
}

function sessionOf(sql: postgres.Sql): Session {
  return {
    query: async <Row>(text: string, values?: unknown[]) =>
      [...(await sql.unsafe(text, values as postgres.ParameterOrJSON<never>[]))] as Row[],
  };
}
