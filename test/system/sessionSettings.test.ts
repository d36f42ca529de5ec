/** morn's session settings hold on PostgreSQL, whatever the URL, the environment or a default says. */
import { setTimeout } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';
import postgres from 'postgres';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { connectPostgres } from '../../src/db/connectPostgres.js';
import { connectRemote } from '../../src/db/connectRemote.js';
import { openDatabase } from '../../src/db/database.js';
import { checkIntegrity } from '../../src/planning/audit/checkIntegrity.js';
import { openPlanner } from '../../src/planning/planner.js';
import { startWorker } from '../../src/planning/worker/startWorker.js';
import { eastRuns, solveHere } from '../planning/worker/eastRuns.js';
import { testConfig } from '../support/database.js';
import { createDatabase, startPostgres } from '../support/postgres.js';

const server = await startPostgres();
afterAll(() => server.stop());

const CONTRARY = Object.entries({
  TimeZone: 'Asia/Tokyo',
  DateStyle: 'German',
  extra_float_digits: '-10',
  bytea_output: 'escape',
  default_transaction_isolation: 'serializable',
  statement_timeout: '7s',
  idle_in_transaction_session_timeout: '7s',
});
const asOptions = (settings: string[][]) =>
  settings.map(([name, value]) => `-c ${name}=${value}`).join(' ');

/** A new database, and a session on it that is not morn's. */
async function prepare(options?: string) {
  const { url } = await createDatabase(server.url);
  const sql = postgres(url, { max: 1 });
  onTestFinished(() => sql.end());
  return { sql, url: options ? `${url}?options=${encodeURIComponent(options)}` : url };
}

/** Solves East through the queue, and checks what was stored. Returns the pool's `work_mem`. */
async function expectSoundRun({ url, sql }: Awaited<ReturnType<typeof prepare>>) {
  const planner = await openPlanner(testConfig({ DATABASE_URL: url }));
  onTestFinished(() => planner.close());
  const { networkId, request, ended } = await eastRuns(planner);
  const id = await request();
  const [job] = await sql`SELECT created_on FROM pgboss.job`;
  const worker = await startWorker(planner, solveHere);
  const run = await ended(id).finally(() => worker.stop());

  const [stored] = await sql`SELECT "requestedAt", "startedAt" FROM "Run"`;
  expect(run).toMatchObject({ ...stored, status: 'SUCCEEDED' });
  // A wrong zone would put them hours apart.
  expect(Math.abs(stored.requestedAt - job.created_on)).toBeLessThan(600_000);
  expect(await checkIntegrity(planner, networkId)).toMatchObject({ intact: true });
  const [{ memory, ...settings }] = await planner.db.prisma.$queryRaw<{ memory: string }[]>`
    SELECT current_setting('work_mem') AS memory,
           current_setting('statement_timeout') AS statement,
           current_setting('idle_in_transaction_session_timeout') AS idle,
           current_setting('transaction_isolation') AS isolation`;
  expect(settings).toEqual({ statement: '1min', idle: '30s', isolation: 'read committed' });
  return memory;
}

test("the URL's options apply, on a server that is not in UTC", async () => {
  expect(await expectSoundRun(await prepare('-c work_mem=7MB'))).toBe('7MB');
});

test("the URL's options do not displace morn's settings", async () => {
  await expectSoundRun(await prepare(asOptions(CONTRARY)));
});

test.each(['DATABASE', 'ROLE postgres IN DATABASE'])('nor does ALTER %s', async (target) => {
  const database = await prepare();
  const [{ name }] = await database.sql`SELECT current_database() AS name`;
  for (const [setting, value] of CONTRARY) {
    await database.sql.unsafe(`ALTER ${target} ${name} SET ${setting} = '${value}'`);
  }
  await expectSoundRun(database);
});

test('PGOPTIONS and PGTZ are not read', async () => {
  const database = await prepare();
  vi.stubEnv('PGOPTIONS', asOptions([...CONTRARY, ['work_mem', '7MB']]));
  vi.stubEnv('PGTZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await expectSoundRun(database)).not.toBe('7MB');
});

test("migrations run in UTC with no time limit, and with the URL's other options", async () => {
  const { url } = await prepare(
    asOptions([...CONTRARY, ['lock_timeout', '7s'], ['work_mem', '7MB']]),
  );
  const settings = { url, poolSize: 2, statementSeconds: 60, idleTransactionSeconds: 30 };
  const connection = await connectPostgres(settings, () => {});
  onTestFinished(() => connection.close());
  const shown = await connection.withSession((session) =>
    session.query(`
      SELECT current_setting('TimeZone') AS zone, current_setting('work_mem') AS memory,
             current_setting('statement_timeout') AS statement,
             current_setting('lock_timeout') AS lock`),
  );
  expect(shown).toEqual([{ zone: 'UTC', memory: '7MB', statement: '0', lock: '0' }]);
});

test("a task's transaction outlasts the limit on silence while the task works, and ends with its port", async () => {
  const { url, sql } = await prepare();
  const { db, close } = await openPlanner(
    testConfig({ DATABASE_URL: url, MORN_LEASE_SECONDS: '1' }),
  );
  onTestFinished(close);
  const connection = connectRemote(db.remote);
  const remote = await openDatabase(connection);
  const { port1, port2 } = new MessageChannel();
  const lent = db.lend(port1, 200);
  connection.adapter.attach(port2, () => new Error('Stopped'));
  const locks = async () => (await sql`SELECT FROM pg_locks WHERE locktype = 'advisory'`).length;

  const held: number[] = [];
  const work = remote.transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(1)`;
    await setTimeout(1500);
    held.push(await locks());
    port2.close();
    await lent;
    held.push(await locks());
  });
  await expect(work).rejects.toThrow('Stopped');
  expect(held).toEqual([1, 0]);
});
