import { once } from 'node:events';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { Watchdog } from '../../../src/jobs/threads/watchdog.js';
import { refuse } from '../../../src/model/finding.js';
import { cancelRuns } from '../../../src/planning/runs/cancelRuns.js';
import { finishRun } from '../../../src/planning/runs/finishRun.js';
import { loadSolveRequest } from '../../../src/planning/runs/loadSolveRequest.js';
import { startStudy } from '../../../src/planning/studies/startStudy.js';
import { claimRun, handBack, renewLease } from '../../../src/planning/worker/leases.js';
import { startWorker } from '../../../src/planning/worker/startWorker.js';
import type { Solver } from '../../../src/planning/worker/work.js';
import { openTestPlanner } from '../../support/database.js';
import { AUTHOR, eastRuns, QUICK, solveHere } from './eastRuns.js';

const planner = await openTestPlanner({ MORN_MAX_ATTEMPTS: '2' });
afterAll(() => planner.close());
const { networkId, request, read, until, ended } = await eastRuns(planner);

const PROGRESS = {
  phase: 'IMPROVING',
  seconds: 1,
  work: 2,
  bestCost: 3,
  lowerBound: null,
} as const;

const solveUntilAborted: Solver = async (request, options) => {
  options!.onProgress!(PROGRESS);
  if (!options!.signal!.aborted) await once(options!.signal!, 'abort');
  return solveHere(request, options);
};

async function work(solve: Solver, on = planner) {
  const worker = await startWorker(on, solve);
  onTestFinished(() => worker.stop());
  return worker;
}

test('a run is not queued if its queue is missing', async () => {
  const id = await request();
  const queued = planner.db.transaction(async (tx) => {
    await tx.$executeRaw`SELECT pgboss.delete_queue('study-runs')`;
    await planner.queue.enqueue(tx, [id], 'STUDY');
  });
  await expect(queued).rejects.toThrow('The queue study-runs does not exist.');
  await cancelRuns(planner, AUTHOR, { networkId, id });
});

test('a job is taken once, from its own queue, and only if the transaction commits', async () => {
  const id = await request();
  const undone = planner.db.transaction(async (tx) => {
    await planner.queue.take(tx, 'INTERACTIVE');
    throw new Error('stop');
  });
  await expect(undone).rejects.toThrow('stop');
  expect(await claimRun(planner, 'STUDY')).toBeUndefined();
  const claims = await Promise.all([1, 2, 3].map(() => claimRun(planner, 'INTERACTIVE')));
  expect(claims.filter(Boolean)).toMatchObject([{ id, status: 'RUNNING', attempt: 1 }]);

  const first = claims.find(Boolean)!;
  const later = await request();
  expect(await handBack(planner, first)).toBe(true);
  expect(await claimRun(planner, 'INTERACTIVE')).toMatchObject({ id, attempt: 2 });

  const result = await solveHere(await loadSolveRequest(planner, first));
  expect(await renewLease(planner, first, PROGRESS)).toBe('LOST');
  expect(await handBack(planner, first)).toBe(false);
  expect(await finishRun(planner, { runId: id, attempt: 1 }, result)).toBe(false);
  expect(await finishRun(planner, { runId: id, attempt: 2 }, result)).toBe(true);
  expect((await read(id)).designs).toHaveLength(1);

  await cancelRuns(planner, AUTHOR, { networkId, id: later });
  expect(await claimRun(planner, 'INTERACTIVE')).toBeUndefined();
});

test('a run shows its progress, and stops when it is cancelled', async () => {
  await work(solveUntilAborted);
  const id = await request();
  expect((await until(id, (run) => run.progress)).progress).toMatchObject(PROGRESS);
  await cancelRuns(planner, AUTHOR, { networkId, id });
  expect(await ended(id)).toMatchObject({ status: 'CANCELLED', attempt: 1, leaseUntil: null });
});

test('a worker that stops hands its run back, which is no failure', async () => {
  const worker = await work(solveUntilAborted);
  const id = await request();
  await until(id, (run) => run.progress);
  await worker.stop();
  expect(await read(id)).toMatchObject({ status: 'QUEUED', failedAttempts: 0, progress: null });
  await work(solveHere);
  expect(await ended(id)).toMatchObject({ status: 'SUCCEEDED', attempt: 2, designs: [{}] });
});

test('the run of a worker that has died is taken over', async () => {
  const id = await request();
  const config = { ...planner.config, worker: { ...planner.config.worker, leaseSeconds: 0 } };
  await claimRun({ ...planner, config }, 'INTERACTIVE');
  config.worker.leaseSeconds = 3;
  await work(solveHere, { ...planner, config });
  expect(await ended(id)).toMatchObject({ status: 'SUCCEEDED', failedAttempts: 1, error: null });
});

test("a run that keeps crashing fails, without the error's own text", async () => {
  await work(() => Promise.reject(new TypeError('in /secret/path')));
  expect(await ended(await request())).toMatchObject({
    status: 'FAILED',
    attempt: 2,
    error:
      "Gave up after 2 failed attempts. The attempt crashed (TypeError). The worker's log has the cause, under the run's id.",
  });
});

test('a run that keeps hanging fails as hung', async () => {
  await work(() => {
    const watchdog = new Watchdog();
    watchdog.allow(0, 'it began');
    return watchdog.alarm;
  });
  expect(await ended(await request())).toMatchObject({
    status: 'FAILED',
    error:
      'Gave up after 2 failed attempts. The solver hung and was stopped: it had not finished 0 seconds after it began.',
  });
});

test('a run that the solver refuses fails at once', async () => {
  await work(async () => refuse('TOO_LARGE_FOR_EXACT', 'It is too large.'));
  const run = await ended(await request());
  expect(run).toMatchObject({ status: 'FAILED', attempt: 1, error: 'It is too large.' });
});

test('a study that fills the only worker does not hold up a single solve', async () => {
  await work((request, options) =>
    (request.options.seed > 100 ? solveUntilAborted : solveHere)(request, options),
  );
  const values = [101, 102, 103].map((seed) => ({ label: String(seed), options: { seed } }));
  const axes = [{ name: 'seed', values }];
  const study = await startStudy(planner, AUTHOR, { networkId, axes, options: QUICK });
  const cases = () =>
    planner.db.prisma.run.findMany({ where: { studyId: study.id }, orderBy: { status: 'desc' } });
  await expect.poll(async () => (await cases())[0].status, { timeout: 50_000 }).toBe('RUNNING');

  expect(await ended(await request())).toMatchObject({ status: 'SUCCEEDED' });
  expect((await cases()).map((run) => run.status)).toEqual(['RUNNING', 'QUEUED', 'QUEUED']);
});
