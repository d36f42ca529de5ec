import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { FairQueue } from '../../src/jobs/threads/fairQueue.js';

/** A job is named by its caller's letter and a number. */
function queueOf(places: number) {
  const queue = new FairQueue<string>(places);
  const running = new Map<string, () => void>();
  const add = (job: string, signal?: AbortSignal) =>
    queue.run(job[0], signal, () => new Promise<void>((end) => running.set(job, end)));
  const now = async () => (await setImmediate(), [...running.keys()]);
  const end = async (job: string) => (await now(), running.get(job)!(), running.delete(job), now());
  return { add, now, end };
}

test('a caller that asks for much leaves places to those that come later', async () => {
  const { add, now } = queueOf(6);
  for (const caller of 'abcd') for (const at of '12345') void add(caller + at);
  expect(await now()).toEqual(['a1', 'a2', 'a3', 'b1', 'b2', 'c1']);
});

test('callers that wait take turns', async () => {
  const { add, end } = queueOf(1);
  for (const job of ['a1', 'a2', 'a3', 'b1', 'b2', 'c1']) void add(job);
  const order = ['a1'];
  while (order.length < 6) order.push(...(await end(order.at(-1)!)));
  expect(order).toEqual(['a1', 'a2', 'b1', 'c1', 'a3', 'b2']);
});

test('a job that is given up while it waits never runs', async () => {
  const { add, end } = queueOf(1);
  const wanted = new AbortController();
  const [, second] = [add('a1'), add('a2', wanted.signal), add('a3')];
  wanted.abort(new Error('Gone'));
  await expect(second).rejects.toThrow('Gone');
  await expect(add('a4', wanted.signal)).rejects.toThrow('Gone');
  expect(await end('a1')).toEqual(['a3']);
  expect(await end('a3')).toEqual([]);
});
