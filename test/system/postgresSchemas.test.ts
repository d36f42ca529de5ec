/** Installations in other schemas than `public`, roles with few rights, and PgBouncer. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import postgres from 'postgres';
import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { readMigrations, type Migration } from '../../src/db/migrate.js';
import { checkIntegrity } from '../../src/planning/audit/checkIntegrity.js';
import { backUp } from '../../src/planning/backup/backUp.js';
import { restore } from '../../src/planning/backup/restore.js';
import { openPlanner, type Planner } from '../../src/planning/planner.js';
import { startWorker } from '../../src/planning/worker/startWorker.js';
import { eastRuns, solveHere } from '../planning/worker/eastRuns.js';
import { testConfig } from '../support/database.js';
import {
  createDatabase,
  freePort,
  IS_ROOT,
  runStatement,
  startPostgres,
} from '../support/postgres.js';
import { scratchFolder } from './mornProcess.js';

const PGBOUNCER = '/usr/sbin/pgbouncer';

const server = await startPostgres('fsync = off');
await runStatement(server.url, 'CREATE USER planner; CREATE USER runner');
afterAll(() => server.stop());

async function open(url: string, migrations?: Migration[]) {
  const planner = await openPlanner(testConfig({ DATABASE_URL: url }), undefined, migrations);
  onTestFinished(() => planner.close());
  return planner;
}

/** A new database, and a superuser's session on it. */
async function prepare() {
  const { url } = await createDatabase(server.url);
  const sql = postgres(url, { max: 1 });
  onTestFinished(() => sql.end());
  return {
    url,
    sql,
    name: new URL(url).pathname.slice(1),
    as: (role: string) => url.replace('postgres@', `${role}@`),
    schemasWith: async (table: string) =>
      (
        await sql`SELECT schemaname FROM pg_tables WHERE tablename = ${table} ORDER BY 1`.values()
      ).flat(),
  };
}

/** Returns the function that queues another run. */
async function expectToSolve(planner: Planner) {
  const { networkId, request, ended } = await eastRuns(planner);
  const id = await request();
  const worker = await startWorker(planner, solveHere);
  expect(await ended(id).finally(() => worker.stop())).toMatchObject({ status: 'SUCCEEDED' });
  expect(await checkIntegrity(planner, networkId)).toMatchObject({ intact: true });
  return request;
}

const take = ({ db, queue }: Planner) => db.transaction((tx) => queue.take(tx, 'INTERACTIVE'));

/** The next notices that `planner` hears. */
function noticesOf(planner: Planner) {
  const heard: object[] = [];
  planner.db.subscribe((notice) => heard.push(notice));
  return heard;
}

const announce = ({ db }: Planner, id: string) =>
  db.transaction((tx) => db.publish(tx, { topic: 'run', id }));

test('two installations in one database share no rows, jobs or notices', async () => {
  const { url, schemasWith } = await prepare();
  const [first, second] = await Promise.all([open(url), open(`${url}?schema=second`)]);
  expect([first.db.schema, second.db.schema]).toEqual(['public', 'second']);
  expect(await schemasWith('job')).toEqual(['pgboss', 'pgboss_second']);

  const heard = noticesOf(first);
  const runId = await (await eastRuns(second)).request();
  expect(await first.db.prisma.network.count()).toBe(0);
  expect(await take(first)).toBeUndefined();
  expect(await take(second)).toMatchObject({ runId });
  await announce(first, 'own');
  await vi.waitUntil(() => heard.length > 0, 30_000);
  expect(heard).toEqual([{ topic: 'run', id: 'own' }]);
});

test('a backup moves between schemas, with names that need quotes', async () => {
  const { url, schemasWith } = await prepare();
  const [from, to] = ['Net-Plans', `the new.one's`];
  const urlOf = (schema: string) => `${url}?schema=${encodeURIComponent(schema)}`;
  const source = await open(urlOf(from));
  const request = await expectToSolve(source);
  const runId = await request();
  const file = join(await scratchFolder(), 'backup');
  const contents = await backUp(source, file);

  expect(await restore(file, (migrations) => open(urlOf(to), migrations))).toBe(contents);
  const target = await open(urlOf(to));
  const { id } = await target.db.prisma.network.findFirstOrThrow();
  expect(await checkIntegrity(target, id)).toMatchObject({ intact: true });
  expect(await take(target)).toMatchObject({ runId });
  expect(await schemasWith('Network')).toEqual([from, to]);
  await expect(open(urlOf('a"b'))).rejects.toThrow('a schema with a double quote');
});

test('the search path chooses the schema, and ?schema= overrules it', async () => {
  const { url, sql } = await prepare();
  const onPath = `${url}?options=-c%20search_path%3Dplans`;
  await expect(open(onPath)).rejects.toThrow('DATABASE_URL leads to no schema');
  await sql`CREATE SCHEMA plans`;
  expect((await open(onPath)).db.schema).toBe('plans');
  expect((await open(`${url}?search_path=plans`)).db.schema).toBe('plans');
  expect((await open(`${onPath}&schema=public`)).db.schema).toBe('public');
  expect((await open(`${onPath},public`)).db.schema).toBe('plans');
});

test("`public` stays in use when the role's schema appears, even with 0.1's empty tables", async () => {
  const { url, sql } = await prepare();
  await open(url);
  await sql`CREATE SCHEMA postgres`;
  expect((await open(url)).db.schema).toBe('public');

  await sql.unsafe(`${readMigrations()[0].sql}; CREATE TABLE _prisma_migrations ()`);
  await expectToSolve(await open(url));
  expect(await sql`SELECT id FROM postgres."Network"`).toHaveLength(0);
});

/** Expects a refusal, and runs the first statement that it proposes. */
async function followAdvice(sql: postgres.Sql, url: string, advice: string) {
  const { message } = await open(url).then(
    () => expect.unreachable(),
    (error) => error,
  );
  expect(message).toContain(advice);
  await sql.unsafe(/`(.+?)`/.exec(message)![1]);
}

test("a role that owns only its own schema is told what it lacks, and leaves another's alone", async () => {
  const { url, sql, as, schemasWith } = await prepare();
  await open(url);
  await sql`CREATE SCHEMA AUTHORIZATION planner`;
  await followAdvice(sql, as('planner'), '`CREATE SCHEMA pgboss_planner AUTHORIZATION planner`');
  await expectToSolve(await open(as('planner')));
  expect(await schemasWith('Network')).toEqual(['planner', 'public']);
});

test('a role without CREATE is told what to grant, and needs none once another has migrated', async () => {
  const { sql, name, as } = await prepare();
  await expect(open(as('nobody'))).rejects.toThrow(/:\d+: role "nobody" does not exist/);
  await followAdvice(sql, as('planner'), '`GRANT CREATE ON SCHEMA public TO planner`');
  await followAdvice(sql, as('planner'), `\`GRANT CREATE ON DATABASE ${name} TO planner\``);
  await open(as('planner'));

  await followAdvice(sql, as('runner'), 'ON ALL TABLES IN SCHEMA public TO runner');
  await followAdvice(sql, as('runner'), 'ON ALL TABLES IN SCHEMA pgboss TO runner');
  await expectToSolve(await open(as('runner')));

  const later = [...readMigrations(), { name: '99990101000000_next', sql: 'SELECT 1' }];
  await expect(open(as('runner'), later)).rejects.toThrow('once as the role planner');
});

test.skipIf(!existsSync(PGBOUNCER))(
  'PgBouncer in session mode needs no other setting',
  async () => {
    const { url } = await prepare();
    const port = await freePort();
    const settings = join(await scratchFolder(), 'pgbouncer.ini');
    await writeFile(
      settings,
      `[databases]\n* = host=127.0.0.1 port=${server.port} user=postgres\n[pgbouncer]\n` +
        `listen_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\n` +
        'auth_type = any\npool_mode = session\n',
    );
    const pooler = spawn(PGBOUNCER, [...(IS_ROOT ? ['--user', 'postgres'] : []), settings]);
    const closed = once(pooler, 'close');
    onTestFinished(async () => void (pooler.kill('SIGKILL'), await closed));
    let log = '';
    pooler.stderr.on('data', (text) => (log += text));
    await vi.waitFor(() => expect(log).toContain('process up'), 30_000);

    const pooled = url.replace(`:${server.port}`, `:${port}`);
    const planner = await open(`${pooled}?schema=pooled&work_mem=7MB`);
    const heard = noticesOf(planner);
    await expectToSolve(planner);
    expect(heard).toContainEqual(expect.objectContaining({ topic: 'queue' }));
    expect(
      await planner.db.prisma.$queryRaw`
      SELECT current_setting('statement_timeout') AS time, current_setting('work_mem') AS memory`,
    ).toEqual([{ time: '1min', memory: '7MB' }]);
    await expect(open(`${pooled}?options=-c%20work_mem%3D7MB`)).rejects.toThrow(
      'unsupported startup parameter',
    );
    await expect(open(`${pooled}?sslmode=require`)).rejects.toThrow('does not support SSL');
  },
);
