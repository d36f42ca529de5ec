import { expect, test } from 'vitest';
import { remembered } from '../../../src/api/loaders/batch.js';

test.each([
  [undefined, 'abc'],
  [2, 'abcb'],
])('a loader that remembers at most %s keys fetches %s', async (most, expected) => {
  let fetched = '';
  const load = remembered(String, async (key: string) => (fetched += key), most);
  for (const key of 'abacab') await load(key);
  expect(fetched).toBe(expected);
});
