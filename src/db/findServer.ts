/** Where a URL leaves a choice of socket or of TLS, the first that the server accepts. */
import { existsSync } from 'node:fs';
import type postgres from 'postgres';
import type { ConnectionParameters } from './databaseUrl.js';
import { connectAlone, type Endpoint } from './postgresDrivers.js';
import { tlsChoices } from './tlsChoices.js';

const DEFAULT_PORT = 5432;
/** libpq is built with one of the two folders. Any user can write in /tmp, so it comes last. */
const DEFAULT_HOSTS = ['/var/run/postgresql', 'localhost', '/tmp'];
/** These say nothing about TLS, so they must not decide against it. */
const UNREACHABLE =
  /^(ECONNREFUSED|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH|CONNECT_TIMEOUT|53...|57P..)$/;

/** Returns the endpoint with its open connection, which the caller must end. */
export async function findServer(
  parameters: ConnectionParameters,
): Promise<{ endpoint: Endpoint; sql: postgres.Sql }> {
  const reasons = new Map<string, Set<string>>();
  let database = '';
  for (const host of hostsOf(parameters)) {
    const choices = isFolder(host) ? [false as const] : tlsChoices(parameters);
    for (const tls of choices) {
      const endpoint = { host, port: portOf(parameters), tls };
      const sql = connectAlone(endpoint, parameters);
      database = sql.options.database!;
      try {
        await sql`SELECT 1`;
        return { endpoint, sql };
      } catch (error) {
        await sql.end({ timeout: 1 });
        const { message, code = '' } = error as NodeJS.ErrnoException;
        // Where TLS is optional, its absence is not the reason for a failure.
        if (code === 'SSL_NOT_SUPPORTED' && choices.length > 1) continue;
        const place = `${host}:${endpoint.port}`;
        reasons.set(place, (reasons.get(place) ?? new Set<string>()).add(message || code));
        if (UNREACHABLE.test(code)) break;
      }
    }
  }
  const places = [...reasons].map(([place, found]) => `${place}: ${[...found].join('; then ')}`);
  throw new Error(
    `Cannot open the database ${database} at ${places.join('; or at ')}. ` +
      'Check DATABASE_URL, and that the server is running.',
  );
}

export function hostsOf(parameters: ConnectionParameters): string[] {
  if (parameters.host) return [parameters.host];
  const socket = `.s.PGSQL.${portOf(parameters)}`;
  return DEFAULT_HOSTS.filter((host) => !isFolder(host) || existsSync(`${host}/${socket}`));
}

function portOf({ port }: ConnectionParameters): number {
  return port ?? DEFAULT_PORT;
}

function isFolder(host: string): boolean {
  return host.startsWith('/');
}
