import { cp, readdir, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { connectEmbedded } from '../../src/db/connectEmbedded.js';
import { openDatabase, type Notice, type Reader } from '../../src/db/database.js';
import { databaseFault } from '../../src/planning/databaseFault.js';
import { canMount, smallDisk } from '../support/smallDisk.js';
import { eventually, migratedFolder, startMorn, startMornServer } from './mornProcess.js';

async function open(folder: string) {
  const logged: string[] = [];
  const note = (details: object, message: string) =>
    logged.push(`${message} ${JSON.stringify(details)}`);
  const connection = await connectEmbedded(folder, { info: note, error: note });
  const db = await openDatabase(connection);
  onTestFinished(() => db.close());
  await db.prisma.$executeRaw`CREATE TABLE IF NOT EXISTS kilobytes (text text)`;
  const logs = (pattern: RegExp) => eventually(() => logged.some((line) => pattern.test(line)));
  return { connection, db, logged, logs };
}

async function diskWithDatabase(sizeMb: number) {
  const disk = smallDisk(sizeMb);
  await cp(inject('migratedFolder'), disk.folder, { recursive: true });
  return disk;
}

const write = (to: Reader, rows: number) =>
  to.$executeRaw`INSERT INTO kilobytes SELECT repeat('x', 1000) FROM generate_series(1, ${rows}::int)`;
const count = async (from: Reader) =>
  (await from.$queryRaw<{ n: number }[]>`SELECT count(*)::int AS n FROM kilobytes`)[0].n;
const faultOf = (work: Promise<unknown>) => work.then(() => 'none', databaseFault);

/** Uses up two WAL segments, as one may have been made ahead. The next write needs a new one. */
async function useUpWal(to: Reader) {
  for (let segments = 0; segments < 2; segments++) {
    await to.$executeRaw`SELECT pg_logical_emit_message(false, 'test', 'not empty')`;
    await to.$executeRaw`SELECT pg_switch_wal()`;
  }
}

test('the thread works beside its caller, bounds its WAL, and is replaced after a crash', async () => {
  const folder = await migratedFolder();
  const wal = join(folder, 'database/pg_wal');
  const { connection, db, logs } = await open(folder);
  const heard: Notice[] = [];
  db.subscribe((notice) => heard.push(notice));

  await db.transaction(async (tx) => {
    let isDone = false;
    const slow = tx.$executeRaw`SELECT pg_sleep(0.5)`.then(() => (isDone = true));
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect([await db.findFault(), isDone]).toEqual([null, false]);
    await slow;
  });
  const second = await connection.adapter.connect();
  const { rows } = await second.queryRaw({ sql: 'SELECT 7', args: [], argTypes: [] });
  expect(rows).toEqual([[7]]);

  for (let segments = 0; segments < 12; segments += 2) await useUpWal(db.prisma);
  expect((await readdir(wal)).filter((name) => name.startsWith('0')).length).toBeLessThan(10);

  await write(db.prisma, 12);
  const cutOff = db.transaction(async (tx) => {
    await write(tx, 1);
    await rename(wal, `${wal}.away`);
    await useUpWal(tx);
  });
  expect(await faultOf(cutOff)).toBe('OUTAGE');
  await logs(/^embedded database stopped .*pg_wal/);
  await logs(/^embedded database not reopened .*pg_wal/);
  expect(await db.findFault()).toBe('database unavailable');
  expect(await faultOf(count(db.prisma))).toBe('OUTAGE');

  await rename(`${wal}.away`, wal);
  await eventually(() => db.isReady());
  expect(await count(db.prisma)).toBe(12);
  await db.publish(db.prisma, { topic: 'run', id: 'after' });
  await eventually(() => heard.length === 2);
  expect(heard).toEqual([{ topic: 'reconnected' }, { topic: 'run', id: 'after' }]);
});

describe.skipIf(!canMount)('a full disk', () => {
  test('undoes the transaction that meets it, and loses nothing', async () => {
    const disk = await diskWithDatabase(200);
    const { db, logged, logs } = await open(disk.folder);
    await write(db.prisma, 10);
    disk.fill(100);

    // One statement is larger than the disk. Dropping its WAL makes room again.
    const tooLarge = db.transaction(async (tx) => [await write(tx, 1), await write(tx, 200_000)]);
    expect(await faultOf(tooLarge)).toBe('DISK_FULL');
    await logs(/^disk full/);
    expect(await count(db.prisma)).toBe(10);
    await logs(/^disk has room again/);
    await eventually(() => db.isReady());
    await write(db.prisma, 1);

    // Another program takes all the room between two statements.
    const overtaken = db.transaction(async (tx) => {
      await write(tx, 1);
      disk.fill(0);
      await write(tx, 1);
    });
    expect(await faultOf(overtaken)).toBe('DISK_FULL');
    expect(await faultOf(write(db.prisma, 1))).toBe('DISK_FULL');
    expect(await count(db.prisma)).toBe(11);
    expect(await db.findFault()).toBe('disk full');
    expect(logged.join()).not.toContain('stopped');
    disk.makeRoom();

    // Only the commit finds that there is no room for the WAL, and PostgreSQL aborts.
    const uncommitted = db.transaction(async (tx) => {
      await useUpWal(tx);
      await write(tx, 1);
      disk.fill(0);
    });
    expect(await faultOf(uncommitted)).toBe('DISK_FULL');
    await logs(/^embedded database stopped .*No space left on device/);
    await logs(/^embedded database not reopened/);
    expect(await faultOf(count(db.prisma))).toBe('DISK_FULL');
    disk.makeRoom();
    await eventually(() => db.isReady());
    await write(db.prisma, 1);
    expect(await count(db.prisma)).toBe(12);

    // It closes while it cannot be opened.
    await useUpWal(db.prisma);
    const last = db.transaction(async (tx) => [await write(tx, 1), disk.fill(0)]);
    expect(await faultOf(last)).toBe('DISK_FULL');
    await db.close();
  });

  test('leaves a server reading, saying why it cannot write, and able to stop', async () => {
    const disk = await diskWithDatabase(120);
    const key = 'a-key-of-enough-length';
    const env = { MORN_DATA_DIR: disk.folder, MORN_BOOTSTRAP_KEY: key, MORN_API_KEY: key };
    await (await startMornServer([], env)).end('SIGTERM');
    disk.fill(10);
    const server = await startMornServer(['--demo'], env);
    const create = (key: string) =>
      server.request(`mutation { createNetwork(input: { key: "${key}" }) { network { id } } }`);
    const list = () => server.request('{ networks { nodes { key } } }');

    await expect(create('refused')).rejects.toThrow(/disk is full.*UNAVAILABLE/);
    await server.logs('database disk full', 0);
    const readiness = await fetch(`${server.origin}/readyz`);
    expect([readiness.status, await readiness.json()]).toEqual([503, { status: 'disk full' }]);

    disk.makeRoom();
    expect(await server.statusOf('/readyz')).toBe(200);
    const { network } = await create('kept');
    const solve = `mutation { solve(input: { networkId: "${network.id}", waitSeconds: 100 }) { run { attempts } } }`;
    expect(await server.request(solve)).toEqual({ run: { attempts: 1 } });
    disk.fill(0);
    expect(await list()).toEqual({ nodes: [{ key: 'kept' }] });
    expect((await server.end('SIGTERM')).status).toBe(0);

    disk.fill(0);
    const { status, stderr } = await startMorn(['keys', 'list'], env).ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/Cannot open .* The disk is full/)]);
  });
});
