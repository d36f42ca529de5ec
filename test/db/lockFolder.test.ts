import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { lockFolder } from '../../src/db/lockFolder.js';

const scratch = await mkdtemp(join(tmpdir(), 'morn-lock-'));
afterAll(() => rm(scratch, { recursive: true }));

test.each([
  ['a short', 'short'],
  ['a very long', 'long'.repeat(50)],
])('one of several racers locks a folder with %s path, until it unlocks', async (_, name) => {
  const folder = join(scratch, name);
  await mkdir(folder);
  const tries = await Promise.allSettled([1, 2, 3].map(() => lockFolder(folder)));
  const refusals = tries.filter((outcome) => outcome.status === 'rejected');
  expect(refusals.map(({ reason }) => reason.message)).toEqual(
    Array(2).fill(expect.stringMatching(/Another morn process .* Stop it first/)),
  );
  await tries.find((outcome) => outcome.status === 'fulfilled')!.value();
  const unlock = await lockFolder(folder);
  await unlock();
});
