/** The same endpoint and parameters, in the terms of `pg` and of postgres.js. */
import { Socket } from 'node:net';
import type pg from 'pg';
import postgres from 'postgres';
import type { Session } from './connection.js';
import type { ConnectionParameters } from './databaseUrl.js';
import type { Tls } from './tlsChoices.js';

export interface Endpoint {
  /** A name, an address, or the folder of a Unix socket. */
  readonly host: string;
  readonly port: number;
  readonly tls: Tls;
}

/** The two drivers spell these alike. */
type SharedOptions = Pick<
  ConnectionParameters,
  'host' | 'port' | 'user' | 'password' | 'sslnegotiation'
> & { ssl: Tls; database?: string };

const APPLICATION_NAME = 'morn';
const CONNECT_SECONDS = 10;
const RECONNECT_SECONDS = 0.5;
const KEEP_ALIVE_SECONDS = 60;

/** One postgres.js connection, which opens at its first statement. */
export function connectAlone(endpoint: Endpoint, parameters: ConnectionParameters): postgres.Sql {
  const { options, target_session_attrs: wanted } = parameters;
  return postgres({
    ...sharedOptions(endpoint, parameters),
    channel_binding: parameters.channel_binding,
    require_auth: parameters.require_auth,
    target_session_attrs: wanted === 'any' ? undefined : wanted,
    connect_timeout: parameters.connect_timeout ?? CONNECT_SECONDS,
    keep_alive: keepAliveSeconds(parameters),
    connection: { application_name: applicationNameOf(parameters), ...(options && { options }) },
    max: 1,
    backoff: () => RECONNECT_SECONDS,
    onnotice: () => {},
  });
}

export function sessionOf(sql: Pick<postgres.Sql, 'unsafe'>): Session {
  return {
    query: async <Row>(text: string, values?: unknown[]) =>
      [...(await sql.unsafe(text, values as postgres.ParameterOrJSON<never>[]))] as Row[],
  };
}

export function clientConfig(
  endpoint: Endpoint,
  parameters: ConnectionParameters,
): pg.ClientConfig {
  const keepAlive = keepAliveSeconds(parameters);
  return {
    ...sharedOptions(endpoint, parameters),
    enableChannelBinding: parameters.channel_binding !== 'disable',
    keepAlive: keepAlive > 0,
    keepAliveInitialDelayMillis: keepAlive * 1000,
    application_name: applicationNameOf(parameters),
    // Without any, pg would read PGOPTIONS, which postgres.js ignores. PgBouncer refuses even a blank.
    options: parameters.options ?? (process.env.PGOPTIONS && ' '),
    stream: openSocket,
  };
}

/** A server that stops removes its Unix socket. That is an outage, not a missing file. */
function openSocket(): Socket {
  return new Socket().on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') error.code = 'ECONNREFUSED';
  });
}

function sharedOptions(
  { host, port, tls }: Endpoint,
  parameters: ConnectionParameters,
): SharedOptions {
  const { user, password, dbname: database } = parameters;
  const sslnegotiation = (tls && parameters.sslnegotiation) || 'postgres';
  return { host, port, ssl: tls, sslnegotiation, user, password, database };
}

function keepAliveSeconds({ keepalives, keepalives_idle }: ConnectionParameters): number {
  return keepalives === 0 ? 0 : keepalives_idle || KEEP_ALIVE_SECONDS;
}

function applicationNameOf(parameters: ConnectionParameters): string {
  return parameters.application_name ?? parameters.fallback_application_name ?? APPLICATION_NAME;
}
