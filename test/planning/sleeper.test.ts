import { expect, onTestFinished, test } from 'vitest';
import type { Notice } from '../../src/db/database.js';
import { Sleeper } from '../../src/planning/sleeper.js';

const DAY_MS = 86_400_000;

function open() {
  const listeners = new Set<(notice: Notice) => void>();
  const subscribe = (listener: (notice: Notice) => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const sleeper = new Sleeper({ subscribe }, ({ id }) => id === 'ours', stop.signal);
  const send = (notice: Notice) => listeners.forEach((listener) => listener(notice));
  /** Whether a sleep ends within a turn of the event loop. */
  const wakes = (meanwhile = () => {}) => {
    const woken = sleeper.sleep(DAY_MS).then(() => true);
    meanwhile();
    return Promise.race([woken, new Promise((resolve) => setImmediate(resolve, false))]);
  };
  return { sleeper, listeners, stop, send, wakes };
}

test('a sleep ends at its own notice, a reconnection or a stop, and at no other notice', async () => {
  const { stop, send, wakes } = open();
  expect(await wakes(() => send({ topic: 'run', id: 'ours' }))).toBe(true);
  expect(await wakes(() => send({ topic: 'reconnected' }))).toBe(true);
  expect(await wakes(() => send({ topic: 'run', id: 'theirs' }))).toBe(false);
  expect(await wakes(() => stop.abort())).toBe(true);
});

test('a notice that comes between two sleeps ends the next one, and only that', async () => {
  const { send, wakes } = open();
  send({ topic: 'run', id: 'ours' });
  expect(await wakes()).toBe(true);
  expect(await wakes()).toBe(false);
});

test('closing unsubscribes', () => {
  const { sleeper, listeners } = open();
  sleeper.close();
  expect(listeners.size).toBe(0);
});
