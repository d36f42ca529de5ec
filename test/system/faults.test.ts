import { setTimeout } from 'node:timers/promises';
import postgres from 'postgres';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readNetwork } from '../../src/formats/readNetwork.js';
import { parseDocument } from '../../src/model/design/parseDocument.js';
import { verifyDesign } from '../../src/model/verify/verifyDesign.js';
import { startPostgres } from '../support/postgres.js';
import { eventually, startMorn, startMornServer } from './mornProcess.js';
import {
  BRIEF_RUN,
  endOfRun,
  HARD_NETWORK,
  importHardNetwork,
  requestRun,
  type Server,
} from './operations.js';

const RUNS = 30;
const MOST_WRITES = 2000;

/** Adds stations until it is stopped, and then says which the server acknowledged. */
function keepWriting(api: Server, networkId: string) {
  const acknowledged: string[] = [];
  let stopped = false;
  const writing = (async () => {
    for (let write = 0; write < MOST_WRITES && !stopped; write++) {
      const key = `added ${write}`;
      await api
        .request(
          `mutation ($input: CreateStationInput!) { createStation(input: $input) { userErrors { code } } }`,
          { input: { networkId, key } },
        )
        .then(() => acknowledged.push(key))
        .catch(() => {});
      await setTimeout(250);
    }
    return acknowledged;
  })();
  const stop = () => {
    stopped = true;
    return writing;
  };
  onTestFinished(async () => void (await stop()));
  return { acknowledged, stop };
}

test('30 runs each end once, while workers are killed and frozen and the database crashes', async () => {
  const database = await startPostgres();
  const sql = postgres(database.url, { max: 1, onnotice: () => {} });
  onTestFinished(() => sql.end().finally(database.stop));
  const env = {
    DATABASE_URL: database.url,
    MORN_AUTH: 'open',
    MORN_LEASE_SECONDS: '4',
    MORN_MAX_ATTEMPTS: '10',
  };
  const startWorker = () => startMorn(['worker'], env);
  const [killed, frozen, stopped] = [startWorker(), startWorker(), startWorker()];
  const api = await startMornServer(['--no-worker'], env);
  await Promise.all([killed, frozen, stopped].map((worker) => worker.logs('worker started', 0)));
  const applied = [api, killed, frozen, stopped].flatMap((one) => one.logged('migration applied'));
  expect(applied).toHaveLength((await sql`SELECT FROM _prisma_migrations`).length);

  const networkId = await importHardNetwork(api);
  const writer = keepWriting(api, networkId);
  const runIds: string[] = [];
  /** Work is queued just before each fault, so that however fast the machine, some is under way. */
  async function requestRuns(count: number) {
    for (const last = runIds.length + count; runIds.length < last;) {
      const options = { ...BRIEF_RUN, seed: runIds.length };
      const request = () => requestRun(api, networkId, options, `run ${options.seed}`);
      runIds.push(await vi.waitFor(request, { timeout: 60_000, interval: 500 }));
    }
  }
  /** Sends the signal just after the worker takes a run. Returns that attempt. */
  async function interrupt(worker: typeof killed, signal: NodeJS.Signals) {
    const interrupting = worker.logs('run started').then((attempt) => {
      worker.child.kill(signal);
      return attempt;
    });
    await requestRuns(7);
    return interrupting;
  }
  const attemptsOf = async ({ runId }) =>
    (await sql`SELECT attempt FROM "Run" WHERE id = ${runId}`)[0].attempt;

  const cutOff = await interrupt(killed, 'SIGKILL');
  const replacement = startWorker();

  const overtaken = await interrupt(frozen, 'SIGSTOP');
  await eventually(async () => (await attemptsOf(overtaken)) > overtaken.attempt);
  frozen.child.kill('SIGCONT');
  await eventually(() =>
    frozen.logged('late result dropped').some(({ runId }) => runId === overtaken.runId),
  );

  const handedBack = await interrupt(stopped, 'SIGTERM');
  expect((await stopped.ended).status).toBe(0);
  expect(stopped.logged('run handed back')).toMatchObject([{ runId: handedBack.runId }]);
  const latecomer = startWorker();
  await latecomer.logs('worker started', 0);

  await requestRuns(5);
  await database.halt('immediate');
  expect([await api.statusOf('/healthz'), await api.statusOf('/readyz')]).toEqual([200, 503]);
  await setTimeout(5000);
  await database.resume();
  await eventually(async () => (await api.statusOf('/readyz')) === 200);
  const writesBefore = writer.acknowledged.length;
  await requestRuns(RUNS - runIds.length);
  await eventually(() => writer.acknowledged.length > writesBefore);

  const { network } = await readNetwork([{ name: 'hard.optmpls', content: HARD_NETWORK }]);
  for (const id of runIds) {
    const run = await endOfRun(api, id);
    expect(run).toMatchObject({ status: 'SUCCEEDED', stoppedBy: 'WORK_LIMIT', designs: [{}] });
    expect(verifyDesign(network, parseDocument(run.designs[0].document)).valid).toBe(true);
  }
  const acknowledged = await writer.stop();
  const endings = await sql`
    SELECT (SELECT count(*)::int FROM "Event" WHERE "subjectId" = id AND type = 'RUN_FINISHED')
    FROM "Run"`.values();
  expect(endings.flat()).toEqual(Array(RUNS).fill(1));
  for (const first of [cutOff, overtaken, handedBack]) {
    expect(await attemptsOf(first)).toBeGreaterThan(first.attempt);
  }
  const stations = await sql`SELECT key FROM "Station"`.values();
  expect(stations.flat()).toEqual(expect.arrayContaining(acknowledged));
  expect(await api.request(`{ network(key: "hard") { integrity { intact designs } } }`)).toEqual({
    integrity: { intact: true, designs: RUNS },
  });

  const survivors = await Promise.all(
    [api, frozen, replacement, latecomer].map((one) => one.end('SIGTERM')),
  );
  expect(survivors.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
}, 600_000);
