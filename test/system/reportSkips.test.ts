import { spawnSync } from 'node:child_process';
import { cp, mkdir, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from './mornProcess.js';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const SET_UP = [
  'package.json',
  'vitest.config.js',
  'test/support/reportSkips.ts',
  'test/support/shared.ts',
];
const TESTS = `
  import { it } from 'vitest';
  import { hasShared } from './support/shared.js';
  it('needs nothing', () => {});
  it.skipIf(!hasShared)('needs a sample', () => {});`;

it('names a test that lacks ../shared, and fails for it only in CI', async () => {
  const checkout = join(await scratchFolder(), 'checkout');
  for (const file of SET_UP) await cp(join(ROOT, file), join(checkout, file));
  await symlink(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  await writeFile(join(checkout, 'test/some.test.ts'), TESTS);
  const vitest = (env: NodeJS.ProcessEnv) =>
    spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--reporter', 'dot'], {
      cwd: checkout,
      env,
      encoding: 'utf8',
    });

  const stderr = expect.stringMatching(
    /Skipped tests: 1\n {2}test\/some.test.ts > needs a sample\nThere is no \.\.\/shared/,
  );
  expect(vitest({})).toMatchObject({ status: 0, stderr });
  expect(vitest({ CI: 'true' })).toMatchObject({ status: 1, stderr });
  await mkdir(join(checkout, '../shared'));
  expect(vitest({ CI: 'true' })).toMatchObject({ status: 0, stderr: '' });
});
