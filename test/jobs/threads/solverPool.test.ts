import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { unpack } from '../../../src/jobs/threads/packed.js';
import { SolverPool } from '../../../src/jobs/threads/solverPool.js';
import { InputError } from '../../../src/model/finding.js';
import { resolveOptions } from '../../../src/model/solveOptions.js';
import { eastVariant, solveInline, substanceOf } from '../../support/solveInline.js';

const network = await eastVariant('east_hfm_charge_cap');
const other = await eastVariant('east_hfm');
const BUDGET = { seed: 5, workLimit: 40_000, timeLimitSeconds: 600, threads: 2 };
const options = resolveOptions(BUDGET);
const expected = substanceOf(await solveInline(network, BUDGET));

function openPool() {
  const pool = new SolverPool();
  onTestFinished(() => pool.close());
  return pool;
}

async function solveOn(pool: SolverPool) {
  const result = await pool.solve({ network, options }, {});
  return substanceOf({ ...result, designs: unpack(result.designs) });
}

/** The process numbers its threads in order. */
async function threadsStartedBy(work: () => Promise<unknown>) {
  const nextId = () => new Worker('', { eval: true }).threadId;
  const before = nextId();
  await work();
  return nextId() - before - 1;
}

test('a run starts no threads after another, and inherits neither its problem nor its cancel', async () => {
  const pool = openPool();
  const signal = AbortSignal.abort();
  const cancelled = () => pool.solve({ network: other, options }, { signal });
  expect(await threadsStartedBy(cancelled)).toBe(3);
  await pool.solve({ network: other, options }, {});
  expect(await threadsStartedBy(async () => expect(await solveOn(pool)).toEqual(expected))).toBe(0);
});

test('threads are not used again after a failure, or after a minute without work', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const pool = openPool();
  const thesis = { network, options: resolveOptions({ method: 'THESIS', workLimit: 100 }) };
  await expect(pool.solve({ ...thesis, replay: {} }, {})).rejects.toBeInstanceOf(InputError);
  const solve = () => pool.solve(thesis, {});
  expect(await threadsStartedBy(solve)).toBe(1);
  vi.advanceTimersByTime(59_000);
  expect(await threadsStartedBy(solve)).toBe(0);
  vi.advanceTimersByTime(60_000);
  expect(await threadsStartedBy(solve)).toBe(1);
});

test('runs at the same time get threads of their own', async () => {
  const pool = openPool();
  expect(await Promise.all([solveOn(pool), solveOn(pool)])).toEqual([expected, expected]);
});
