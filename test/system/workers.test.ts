import { afterAll, expect, test } from 'vitest';
import { createDatabase, freePort, startPostgres } from '../support/postgres.js';
import { eventually, startMorn, startMornServer } from './mornProcess.js';
import { endOfRun, importHardNetwork, readRun, requestRun } from './operations.js';

const postgres = await startPostgres();
afterAll(() => postgres.stop());

async function startService(workerSettings = {}) {
  const env = { DATABASE_URL: (await createDatabase(postgres.url)).url, MORN_AUTH: 'open' };
  const worker = startMorn(['worker'], { ...env, ...workerSettings });
  const api = await startMornServer(['--no-worker'], env);
  return { api, worker, networkId: await importHardNetwork(api) };
}

test('progress and cancel cross processes, even after the database has restarted', async () => {
  const { api, networkId } = await startService();
  const runId = await requestRun(api, networkId, {});
  await eventually(async () => (await readRun(api, runId)).progress?.bestCost);
  await postgres.restart();
  await eventually(async () => (await api.statusOf('/readyz')) === 200);
  await api.request(
    `mutation ($runId: ID!) { cancelRun(input: { runId: $runId }) { userErrors { code } } }`,
    { runId },
  );
  expect(await endOfRun(api, runId)).toMatchObject({
    status: 'CANCELLED',
    attempts: 1,
    designs: [{}],
  });
});

test('a run that runs out of memory fails with the reason, and its worker lives on', async () => {
  const { api, worker, networkId } = await startService({
    MORN_THREAD_MEMORY_MB: '1',
    MORN_MAX_ATTEMPTS: '2',
  });
  expect(await endOfRun(api, await requestRun(api, networkId, {}))).toMatchObject({
    status: 'FAILED',
    attempts: 2,
    error: expect.stringContaining('The solver ran out of memory'),
  });
  expect((await worker.end('SIGTERM')).status).toBe(0);
});

test('a worker that cannot start says why, without the password', async () => {
  const port = await freePort();
  const DATABASE_URL = `postgresql://morn:hunter2@127.0.0.1:${port}/plans`;
  const unreachable = await startMorn(['worker'], { DATABASE_URL }).ended;
  expect(unreachable.status).toBe(1);
  expect(unreachable.stderr).toContain(`Cannot open the database plans at 127.0.0.1:${port}`);
  expect(unreachable.stderr).not.toContain('hunter2');

  const misconfigured = await startMorn(['worker'], { MORN_WORKER_RUNS: '0' }).ended;
  expect(misconfigured.status).toBe(2);
  expect(misconfigured.stderr).toContain('MORN_WORKER_RUNS must be a whole number from 1 to 64.');
});
