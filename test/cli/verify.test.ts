import { expect, onTestFinished, test } from 'vitest';
import { replayBundle } from '../../src/cli/replayBundle.js';
import type { AuditBundle } from '../../src/model/audit/bundle.js';
import { hashJson } from '../../src/model/audit/chain.js';
import { resolveOptions } from '../../src/model/solveOptions.js';
import { whereToReproduce } from '../../src/planning/runs/solverReleases.js';
import { SOLVER_VERSION } from '../../src/solver/version.js';
import { threeRoutes } from '../support/smallNetworks.js';
import { solveInline } from '../support/solveInline.js';

const network = threeRoutes();
const options = resolveOptions({ method: 'THESIS' });
const { designs, record } = await solveInline(network, options);

/** The parts of a bundle that a replay reads. */
const bundleWith = (run: Partial<AuditBundle['run']> = {}) =>
  ({
    run: { solverVersion: SOLVER_VERSION, options, workRecord: record, ...run },
    design: { rank: 1, hash: hashJson(designs[0].document) },
  }) as AuditBundle;

test("a bundle of another solver gets advice, unless no solver could redo the run's work", async () => {
  const advice = whereToReproduce('other');
  const replay = (run: object) =>
    replayBundle(bundleWith({ solverVersion: 'other', ...run }), network);
  expect(await replay({})).toEqual({ differs: false, message: expect.stringContaining(advice) });
  expect((await replay({ workRecord: null })).message).not.toContain(advice);
});

test('a replay that Ctrl-C stops compares nothing', async () => {
  expect(await replayBundle(bundleWith(), network)).toMatchObject({ differs: false });
  // A real signal would also reach the test runner's listeners.
  const interrupt = (event: string, listener: () => void) => {
    if (event === 'SIGINT') queueMicrotask(listener);
  };
  process.on('newListener', interrupt);
  onTestFinished(() => void process.off('newListener', interrupt));
  await expect(replayBundle(bundleWith(), network)).rejects.toThrow('nothing was compared');
});
