import { afterAll, expect, test } from 'vitest';
import type { SolveResult } from '../../../src/model/solving.js';
import { checkIntegrity } from '../../../src/planning/audit/checkIntegrity.js';
import { cancelRuns } from '../../../src/planning/runs/cancelRuns.js';
import { finishRun } from '../../../src/planning/runs/finishRun.js';
import { loadSolveRequest } from '../../../src/planning/runs/loadSolveRequest.js';
import { replayRun } from '../../../src/planning/runs/replayRun.js';
import { whereToReproduce } from '../../../src/planning/runs/solverReleases.js';
import { claimRun } from '../../../src/planning/worker/leases.js';
import { openTestPlanner } from '../../support/database.js';
import { AUTHOR, eastRuns, solveHere } from './eastRuns.js';

const planner = await openTestPlanner();
afterAll(() => planner.close());
const { networkId, request, read } = await eastRuns(planner);

const WARNINGS = [{ code: 'NO_BOUND', message: 'There is no bound.' }];
const replay = async (id: string) => (await replayRun(planner, AUTHOR, { networkId, id })).id;

/** Does a worker's part for the run that is queued. `change` alters what the solver hands in. */
async function attempt(id: string, { cancel = false, change = {} as Partial<SolveResult> } = {}) {
  const run = (await claimRun(planner, 'INTERACTIVE'))!;
  if (cancel) await cancelRuns(planner, AUTHOR, { networkId, id });
  const signal = cancel ? AbortSignal.abort() : undefined;
  const result = await solveHere(await loadSolveRequest(planner, run), { signal });
  await finishRun(planner, { runId: id, attempt: run.attempt }, { ...result, ...change });
  return read(id);
}

const original = await attempt(await request());

test.each([
  ['was cancelled', { cancel: true }, 'CANCELLED'],
  ['could not do all of the recorded work', { change: { record: null, designs: [] } }, 'SUCCEEDED'],
])('a replay that %s records that nothing was compared', async (cause, how, status) => {
  expect(await attempt(await replay(original.id), how)).toMatchObject({
    status,
    replayResult: {
      identical: false,
      reproduced: false,
      verified: true,
      message: `The replay ${cause}, so nothing was compared. The stored design passes the verifier.`,
    },
  });
  expect(await checkIntegrity(planner, networkId)).toMatchObject({ intact: true });
});

test('a whole replay that differs says so', async () => {
  const { replayResult } = await attempt(await replay(original.id), { change: { designs: [] } });
  expect(replayResult).toMatchObject({
    identical: false,
    reproduced: true,
    message: expect.stringContaining('Solving again gave another result.'),
  });
});

test('the whole replay of a cancelled run is compared', async () => {
  const cancelled = await attempt(await request(), { cancel: true });
  expect(await attempt(await replay(cancelled.id))).toMatchObject({
    status: 'SUCCEEDED',
    statistics: { stoppedBy: 'CANCELLED' },
    replayResult: { identical: true, reproduced: true },
  });
});

test("a replay that only verifies keeps the run's warnings", async () => {
  const { id } = await attempt(await request(), { change: { record: null, warnings: WARNINGS } });
  expect(await read(await replay(id))).toMatchObject({
    warnings: WARNINGS,
    replayResult: { reproduced: false, verified: true },
  });
});

test('a run of another solver is refused by the worker, and replayed with advice', async () => {
  const { id } = await attempt(await request());
  await replay(id);
  const queued = (await claimRun(planner, 'INTERACTIVE'))!;
  await planner.db.transaction(async (tx) => {
    await tx.$executeRaw`SET LOCAL session_replication_role = replica`;
    await tx.run.update({ where: { id }, data: { solverVersion: 'other' } });
  });
  const advice = whereToReproduce('other');
  await expect(loadSolveRequest(planner, queued)).rejects.toThrow(advice);
  expect((await read(await replay(id))).replayResult).toMatchObject({
    reproduced: false,
    message: expect.stringContaining(advice),
  });
});

test('the advice names the release that has a solver', () => {
  expect(whereToReproduce('1')).toMatch(/^morn-planner 0\.1\.0 would reproduce it/);
  expect(whereToReproduce('constructor')).toMatch(/^No earlier release/);
});
