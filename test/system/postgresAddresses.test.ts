/** Both drivers reach the server in the way that DATABASE_URL says. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { connectPostgres } from '../../src/db/connectPostgres.js';
import { openDatabase } from '../../src/db/database.js';
import { hostsOf } from '../../src/db/findServer.js';
import { databaseFault } from '../../src/planning/databaseFault.js';
import { KEY_PASSWORD, writeCertificates } from '../support/certificates.js';
import { runStatement, startPostgres } from '../support/postgres.js';

const keys = mkdtempSync(join(tmpdir(), 'morn-certificates-'));
writeCertificates(keys);
const server = await startPostgres(
  `ssl = on\nssl_ca_file = 'root.crt'\nlisten_addresses = 'localhost'\nunix_socket_directories = '/tmp'`,
  {
    ...Object.fromEntries(
      ['server.crt', 'server.key', 'root.crt'].map((name) => [
        name,
        readFileSync(join(keys, name), 'utf8'),
      ]),
    ),
    'pg_hba.conf': `
      local     all all                trust
      host      all postgres  samehost trust
      hostssl   all encrypted samehost trust
      hostnossl all plain     samehost trust
      hostssl   all certified samehost cert
      host      all guarded   samehost scram-sha-256`,
  },
);
await runStatement(
  server.url,
  `CREATE USER encrypted; CREATE USER plain; CREATE USER certified; CREATE USER nearby;
   CREATE USER guarded PASSWORD 'p@ss/w?rd'`,
);
afterEach(() => void vi.unstubAllEnvs());
afterAll(async () => {
  await server.stop();
  rmSync(keys, { recursive: true });
});

const urlOf = (query: string, user = 'postgres', host = '127.0.0.1') =>
  `postgresql://${user}@${host}:${server.port}/postgres?${query.replaceAll('~', keys)}`;

async function open(url: string) {
  const warn = vi.fn();
  const settings = { url, poolSize: 10, statementSeconds: 60, idleTransactionSeconds: 30 };
  const connection = await connectPostgres(settings, warn);
  const db = await openDatabase(connection);
  onTestFinished(() => db.close());
  /** The value of an expression, on which the two drivers must agree. */
  async function ask(expression: string) {
    const text = `SELECT ${expression} AS answer`;
    const pooled = await db.prisma.$queryRawUnsafe<{ answer: unknown }[]>(text);
    expect(await connection.withSession((session) => session.query(text))).toEqual(pooled);
    return pooled[0].answer;
  }
  return { db, connection, ask, warn };
}

const transportOf = async (url: string) =>
  (await open(url)).ask(`
    (SELECT CASE WHEN inet_client_addr() IS NULL THEN 'socket' WHEN ssl THEN 'tls' ELSE 'plain' END
     FROM pg_stat_ssl WHERE pid = pg_backend_pid())`);

describe('TLS', () => {
  const CLIENT = 'sslmode=verify-full&sslrootcert=~/root.crt&sslcert=~/certified.crt';

  test.each([
    ['', 'postgres', 'tls'],
    ['', 'plain', 'plain'],
    ['sslmode=disable', 'postgres', 'plain'],
    ['sslmode=allow', 'postgres', 'plain'],
    ['sslmode=allow', 'encrypted', 'tls'],
    ['sslmode=prefer', 'postgres', 'tls'],
    ['sslmode=prefer', 'plain', 'plain'],
    ['sslmode=require', 'postgres', 'tls'],
    ['sslmode=no-verify', 'postgres', 'tls'],
    ['sslmode=require&channel_binding=require', 'guarded:p%40ss%2Fw%3Frd', 'tls'],
    ['sslmode=verify-ca&sslrootcert=~/root.crt&host=localhost', 'postgres', 'tls'],
    ['sslmode=verify-full&sslrootcert=~/root.crt', 'postgres', 'tls'],
    [`${CLIENT}&sslkey=~/certified.key`, 'certified', 'tls'],
    [`${CLIENT}&sslkey=~/certified.locked.key&sslpassword=${KEY_PASSWORD}`, 'certified', 'tls'],
    [
      `sslaccept=strict&sslcert=~/root.crt&sslidentity=~/certified.p12&sslpassword=${KEY_PASSWORD}`,
      'certified',
      'tls',
    ],
  ])('?%s as %s is %s', async (query, user, transport) => {
    expect(await transportOf(urlOf(query, user))).toBe(transport);
  });

  const UNTRUSTED = /self-signed certificate|unable to verify/;

  test.each([
    ['sslmode=disable', 'encrypted', 'no encryption'],
    ['sslmode=require', 'plain', 'SSL encryption'],
    ['sslmode=require', 'certified', 'requires a valid client certificate'],
    ['sslmode=require', 'guarded:secret', 'password authentication failed'],
    ['sslmode=require&sslrootcert=~/stranger.crt', 'postgres', UNTRUSTED],
    ['sslrootcert=~/stranger.crt', 'postgres', UNTRUSTED],
    ['sslmode=verify-ca&sslrootcert=~/stranger.crt', 'postgres', UNTRUSTED],
    ['sslmode=verify-ca', 'postgres', UNTRUSTED],
    ['sslmode=verify-full', 'postgres', UNTRUSTED],
    ['sslrootcert=system', 'postgres', UNTRUSTED],
    ['ssl=true', 'postgres', UNTRUSTED],
    ['sslaccept=strict', 'postgres', UNTRUSTED],
    ['sslmode=verify-full&sslrootcert=~/root.crt&host=localhost', 'postgres', 'does not match'],
    ['sslrootcert=~/secret', 'postgres', 'has an sslrootcert whose file cannot be read (ENOENT)'],
    ['sslrootcert=~/certified.p12', 'postgres', 'not a certificate in PEM format'],
    ['sslkey=~/certified.key', 'postgres', 'has an sslkey, but no sslcert'],
    [`${CLIENT}&sslkey=~/certified.locked.key&sslpassword=secret`, 'certified', 'cannot be used'],
  ])('?%s as %s is refused', async (query, user, reason) => {
    const opening = open(urlOf(query, user));
    await expect(opening).rejects.toThrow(reason);
    await expect(opening).rejects.not.toThrow('secret');
  });
});

describe('Unix sockets', () => {
  test.each([
    urlOf('host=/tmp', 'nearby'),
    urlOf('sslmode=verify-full', 'nearby', '%2Ftmp'),
    `postgresql://nearby@/postgres?host=/tmp&port=${server.port}`,
    urlOf('', 'nearby', ''),
  ])('address %#', async (url) => {
    expect(await transportOf(url)).toBe('socket');
  });

  test('an empty host is PGHOST, or else a default that exists', async () => {
    expect(hostsOf({ port: server.port })).toEqual(['localhost', '/tmp']);
    expect(await transportOf(urlOf('', 'plain', ''))).toBe('plain');
    vi.stubEnv('PGHOST', '/tmp');
    expect(await transportOf(urlOf('', 'plain', ''))).toBe('socket');
  });

  test('a socket that has gone is an outage', async () => {
    const { db } = await open(urlOf('host=/tmp'));
    await server.halt();
    const error = await db.prisma.$queryRaw`SELECT 1`.catch((error) => error);
    await server.resume();
    expect(databaseFault(error)).toBe('OUTAGE');
  });
});

describe('other parameters', () => {
  test('connection_limit and pool_timeout bound the pool', async () => {
    const { db } = await open(urlOf('connection_limit=2&pool_timeout=1'));
    const third = db.transaction(() => db.transaction(() => db.prisma.$queryRaw`SELECT 1`));
    await expect(third).rejects.toThrow('timeout exceeded');
  });

  test("the server's settings apply", async () => {
    const { ask, warn } = await open(urlOf('work_mem=7MB&application_name=planning'));
    expect(await ask(`current_setting('work_mem')`)).toBe('7MB');
    expect(await ask(`current_setting('application_name')`)).toBe('planning');
    expect(warn).not.toHaveBeenCalled();
  });

  test('those without effect are named in a warning', async () => {
    const { ask, warn } = await open(urlOf('pgbouncer=true&prepare=false&timezone=Asia/Tokyo'));
    expect(await ask(`current_setting('TimeZone')`)).toBe('UTC');
    expect(warn.mock.calls).toEqual([
      [{ parameters: ['pgbouncer', 'prepare', 'timezone'] }, expect.stringContaining('no effect')],
    ]);
  });

  test.each([
    ['pasword=secret', 'has the parameter pasword, which neither morn nor the server knows.'],
    ['work_mem=much', 'has the parameter work_mem, which the server refuses: invalid value'],
  ])('?%s is refused', async (query, message) => {
    await expect(open(urlOf(query))).rejects.toThrow(message);
  });

  test('a session that is cut off is not replaced by one without its settings', async () => {
    const { connection, db } = await open(urlOf(''));
    const work = connection.withSession(async (session) => {
      const [{ pid }] = await session.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
      await db.prisma.$queryRaw`SELECT pg_terminate_backend(${pid}, 30000)`;
      return session.query('SELECT 1');
    });
    await expect(work).rejects.toThrow();
  });
});
