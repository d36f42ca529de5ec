import { mkdir, readdir, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { connectEmbedded } from '../../src/db/connectEmbedded.js';
import { scratchFolder } from '../system/mornProcess.js';

async function modificationTimes(folder: string) {
  const paths = ['.', ...(await readdir(folder, { recursive: true }))];
  return Promise.all(paths.map(async (path) => [path, (await stat(join(folder, path))).mtimeMs]));
}

it.each([
  [
    '17\n',
    /written by PostgreSQL 17, and this morn has PostgreSQL 19\..*morn backup.*morn restore/,
  ],
  ['20\n', /written by PostgreSQL 20, and this morn has PostgreSQL 19\./],
  ['', /is damaged: .*PG_VERSION names no PostgreSQL version.*morn restore/],
])('refuses a folder whose PG_VERSION is %j, and leaves it untouched', async (major, message) => {
  const folder = await scratchFolder();
  await mkdir(join(folder, 'database'));
  await writeFile(join(folder, 'database/PG_VERSION'), major);
  const before = await modificationTimes(folder);
  await expect(connectEmbedded(folder)).rejects.toThrow(message);
  expect(await modificationTimes(folder)).toEqual(before);
});
