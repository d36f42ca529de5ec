import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Prisma } from '../../../src/db/generated/client.js';
import { readMigrations } from '../../../src/db/migrate.js';
import { backUp } from '../../../src/planning/backup/backUp.js';
import { readBackupFile, writeBackupFile } from '../../../src/planning/backup/backupFile.js';
import { restore } from '../../../src/planning/backup/restore.js';
import { importNetwork } from '../../../src/planning/networks/importNetwork.js';
import { openPlanner } from '../../../src/planning/planner.js';
import { replayRun } from '../../../src/planning/runs/replayRun.js';
import { claimRun } from '../../../src/planning/worker/leases.js';
import { startWorker } from '../../../src/planning/worker/startWorker.js';
import { connectInMemory, openTestPlanner, testConfig } from '../../support/database.js';
import { AUTHOR, eastRuns, solveHere } from '../worker/eastRuns.js';

const [source, target] = [await openTestPlanner(), await openTestPlanner()];
const folder = mkdtempSync(join(tmpdir(), 'morn-backup-'));
afterAll(async () => {
  await Promise.all([source.close(), target.close()]);
  rmSync(folder, { recursive: true });
});

const keptOpen = (planner) => ({ ...planner, close: async () => {} });
const restoreToTarget = (file: string) => restore(file, async () => keptOpen(target));

const AWKWARD = 'NULL, {"a"} \\N \'é\' \u2028 🌐';
const stations = [{ key: AWKWARD, name: 'two\nlines', x: 0.1 + 0.2, y: 5e-324 }];
const files = [{ name: 'odd.json', content: JSON.stringify({ stations }) }];
await importNetwork(source, AWKWARD, { key: 'odd', files });

const { networkId, request, ended } = await eastRuns(source);
const worker = await startWorker(source, solveHere);
const solved = await ended(await request());
await worker.stop();
const replay = await replayRun(source, AUTHOR, { networkId, id: solved.id });
await claimRun(source, 'INTERACTIVE');
const queuedId = await request();

const file = join(folder, 'plans.backup');
await backUp(source, file);
const bytes = readFileSync(file);
const text = gunzipSync(bytes).toString();

test('a backup is private, and leaves nothing else behind', () => {
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(readdirSync(folder)).toEqual(['plans.backup']);
});

test.each([
  ['is not gzipped', text, 'is damaged, or is not a morn backup'],
  ['is empty', '', 'is damaged, or is not a morn backup'],
  ['is cut short', bytes.subarray(0, -100), 'unexpected end of file'],
  ['lacks its last line', gzipSync(text.replace(/.*\n$/, '')), 'it ends early'],
  ['has a changed value', gzipSync(text.replace('"east"', '"west"')), 'checksum does not match'],
  ['is there twice', Buffer.concat([bytes, bytes]), 'it goes on after its checksum'],
  ['is newer', gzipSync(text.replace('"version":1', '"version":2')), 'has format 2'],
])('a file that %s is refused', async (_, content, reason) => {
  const damaged = join(folder, 'damaged');
  writeFileSync(damaged, content);
  await expect(restoreToTarget(damaged)).rejects.toThrow(reason);
});

test('a missing file is refused', async () => {
  await expect(restoreToTarget(join(folder, 'missing'))).rejects.toThrow('Cannot read');
});

test('a restore that fails at its last row leaves nothing', async () => {
  async function* withLastRowTwice() {
    let last;
    for await (const entry of readBackupFile(file)) yield (last = entry);
    yield typeof last === 'string' ? last : '[]';
  }
  await writeBackupFile(join(folder, 'broken'), withLastRowTwice());
  await expect(restoreToTarget(join(folder, 'broken'))).rejects.toThrow(/constraint/i);
  expect(await target.db.prisma.network.count()).toBe(0);
});

test('a restore brings back every row, queues unfinished runs, and cannot be repeated', async () => {
  const contents = '2 networks, 3 runs, 1 design and 0 API keys';
  expect(await restoreToTarget(file)).toBe(contents);
  for (const model of Object.values(Prisma.ModelName)) {
    const rowsOf = ({ db }) =>
      db.prisma.$queryRawUnsafe(
        `SELECT stored::text FROM "${model}" stored
         ${model === 'Run' ? 'WHERE "finishedAt" IS NOT NULL' : ''} ORDER BY 1`,
      );
    expect(await rowsOf(target), model).toEqual(await rowsOf(source));
  }
  expect(await claimRun(target, 'INTERACTIVE')).toMatchObject({ id: replay.id, attempt: 2 });
  expect(await claimRun(target, 'INTERACTIVE')).toMatchObject({ id: queuedId, attempt: 1 });
  await expect(restoreToTarget(file)).rejects.toThrow(`The database already holds ${contents}.`);
});

test('a later program restores the backup and then upgrades it; an earlier one refuses', async () => {
  const connection = await connectInMemory();
  onTestFinished(() => connection.close());
  const open = (migrations) => openPlanner(testConfig({}), keptOpen(connection), migrations);
  const sql = `ALTER TABLE "Network" RENAME key TO label; UPDATE "Network" SET label = upper(label)`;
  const later = [...readMigrations(), { name: '99990101000000_shout', sql }];

  await expect(restore(file, open, [])).rejects.toThrow('is newer than this program');
  await restore(file, open, later);
  expect(
    await connection.withSession((session) =>
      session.query('SELECT label FROM "Network" ORDER BY 1'),
    ),
  ).toEqual([{ label: 'EAST' }, { label: 'ODD' }]);
  await expect(restore(file, open, later)).rejects.toThrow('already has a later schema');
});
