import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { Connection } from './connection.js';
import {
  parseDatabaseUrl,
  refuseUrl,
  type ConnectionParameters,
  type DatabaseUrl,
} from './databaseUrl.js';
import { findServer } from './findServer.js';
import { clientConfig, connectAlone, sessionOf, type Endpoint } from './postgresDrivers.js';
import { quoteName, schemaOnSearchPath } from './schemas.js';
import {
  applySettings,
  isOwnSetting,
  ownSettings,
  tryUrlSettings,
  type SessionSettings,
} from './sessionSettings.js';

interface PostgresSettings {
  readonly url: string;
  readonly poolSize: number;
  readonly statementSeconds: number;
  /** The server ends a transaction that is silent for this long: a frozen process's locks go too. */
  readonly idleTransactionSeconds: number;
}

type Warn = (fields: object, message: string) => void;

/** All that is settled by the first connection, and then holds for every other. */
interface Target {
  readonly endpoint: Endpoint;
  readonly parameters: ConnectionParameters;
  readonly schema: string;
  readonly settings: SessionSettings;
}

const NO_TIME_LIMITS: SessionSettings = [...ownSettings(0, 0), ['lock_timeout', '0']];

/** Prisma and pg-boss work through a `pg` pool. Migrations and LISTEN have postgres.js connections of their own. */
export async function connectPostgres(settings: PostgresSettings, warn: Warn): Promise<Connection> {
  const url = parseDatabaseUrl(settings.url, process.env);
  warnOfUnusedParameters(url, warn);
  const target = await findTarget(url);
  const { endpoint, parameters, schema } = target;
  const pool = createPool(target, settings, warn);
  const listening = connectAlone(endpoint, parameters);
  return {
    kind: 'POSTGRES',
    schema,
    adapter: new PrismaPg(pool, { schema }),
    async withSession(work) {
      const sql = connectAlone(endpoint, parameters);
      try {
        // Otherwise a lost connection would be replaced, without its search path and its locks.
        const reserved = await sql.reserve();
        const session = sessionOf(reserved);
        await applySettings(session, [...target.settings, ...NO_TIME_LIMITS]);
        return await work(session).finally(() => reserved.release());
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

function warnOfUnusedParameters(url: DatabaseUrl, warn: Warn): void {
  const ignored = [
    ...url.ignored,
    ...url.serverSettings.map(([name]) => name).filter(isOwnSetting),
  ];
  if (ignored.length > 0)
    warn({ parameters: ignored }, 'parameters of DATABASE_URL have no effect');
  const { channel_binding, require_auth } = url.parameters;
  if (channel_binding === 'require' || require_auth) {
    warn(
      {},
      'channel_binding and require_auth are enforced at start-up, but not on pooled connections',
    );
  }
}

async function findTarget({ parameters, serverSettings }: DatabaseUrl): Promise<Target> {
  const { endpoint, sql } = await findServer(parameters);
  try {
    const settings = serverSettings.filter(([name]) => !isOwnSetting(name));
    await tryUrlSettings(sessionOf(sql), settings);
    const schema = parameters.schema ?? (await schemaOnSearchPath(sessionOf(sql)));
    // Prisma does not escape it.
    if (schema.includes('"')) refuseUrl('leads to a schema with a double quote in its name');
    return {
      endpoint,
      // The drivers have different defaults for these.
      parameters: {
        ...parameters,
        user: sql.options.user as string,
        dbname: sql.options.database!,
      },
      schema,
      // Prisma names the schema in its statements. Raw SQL and migrations do not.
      settings: [...settings, ['search_path', quoteName(schema)]],
    };
  } finally {
    await sql.end({ timeout: 1 });
  }
}

function createPool(target: Target, settings: PostgresSettings, warn: Warn): pg.Pool {
  const { parameters } = target;
  const { max_idle_connection_lifetime: idleSeconds } = parameters;
  const own = ownSettings(settings.statementSeconds, settings.idleTransactionSeconds);
  const pool = new pg.Pool({
    ...clientConfig(target.endpoint, parameters),
    max: parameters.connection_limit ?? settings.poolSize,
    connectionTimeoutMillis: (parameters.pool_timeout ?? settings.statementSeconds) * 1000,
    maxLifetimeSeconds: parameters.max_connection_lifetime,
    idleTimeoutMillis: idleSeconds && idleSeconds * 1000,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool awaits it.
    async onConnect(client) {
      // A broken connection emits an error, which would end the process if nobody listened.
      client.on('error', ({ message }) => warn({ reason: message }, 'database connection lost'));
      const query = async <Row>(text: string, values?: unknown[]): Promise<Row[]> =>
        (await client.query(text, values)).rows as Row[];
      await applySettings({ query }, [...target.settings, ...own]);
    },
  });
  // The pool repeats the errors of its idle connections.
  pool.on('error', () => {});
  return pool;
}
