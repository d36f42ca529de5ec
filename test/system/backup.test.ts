import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { startPostgres } from '../support/postgres.js';
import { scratchFolder, startMorn, startMornServer } from './mornProcess.js';
import { BRIEF_RUN, endOfRun, importHardNetwork, requestRun } from './operations.js';

const EVERYTHING = `{
  network(key: "hard") {
    id hash headHash sequence createdAt
    integrity { intact events snapshots designs }
    traffic { nodes { id key committedMbps excessMbps } }
    auditLog { nodes { hash at actor type } }
    runs { nodes { id status requestedAt finishedAt workDone snapshot { id hash } } }
    latestDesign {
      id hash cost document auditBundle
      links { nodes { id cost path { key lengthKm } worstCase { loadMbps scenario { key } } } }
    }
  }
}`;

test('a database moves from embedded to PostgreSQL and back, and answers the same', async () => {
  const folder = await scratchFolder();
  const server = await startPostgres();
  onTestFinished(() => server.stop());
  const original = { MORN_DATA_DIR: join(folder, 'original') };
  const shared = { DATABASE_URL: server.url, MORN_AUTH: 'open' };
  const copy = { MORN_DATA_DIR: join(folder, 'copy') };
  const [first, second] = [join(folder, 'first.backup'), join(folder, 'second.backup')];
  const morn = (env, ...args) => startMorn(args, env).ended;
  const contents = '1 network, 2 runs, 1 design and 0 API keys';

  const before = await startMornServer([], original);
  const networkId = await importHardNetwork(before);
  await endOfRun(before, await requestRun(before, networkId, BRIEF_RUN));
  await before.end('SIGTERM');
  const idle = await startMornServer(['--no-worker'], original);
  const waiting = await requestRun(idle, networkId, BRIEF_RUN);
  const answer = await idle.request(EVERYTHING);
  expect(answer.integrity).toMatchObject({ intact: true, designs: 1 });
  await idle.end('SIGTERM');

  expect((await morn(original, 'backup', first)).stdout).toBe(`Wrote ${contents} to ${first}.\n`);
  expect((await morn(shared, 'restore', first)).stdout).toBe(`Restored ${contents}.\n`);
  const moved = await startMornServer(['--no-worker'], shared);
  expect(await moved.request(EVERYTHING)).toEqual(answer);

  expect(await morn(shared, 'backup', first)).toMatchObject({ status: 2 });
  expect(await morn(copy, 'backup', second)).toMatchObject({ status: 2 });
  expect(await morn(shared, 'backup', second)).toMatchObject({ status: 0 });
  expect(await morn(copy, 'restore', second)).toMatchObject({ status: 0 });
  const returned = await startMornServer(['--no-worker'], copy);
  expect(await returned.request(EVERYTHING)).toEqual(answer);
  expect(finishedRows(second)).toEqual(finishedRows(first));

  startMorn(['worker'], shared);
  expect(await endOfRun(moved, waiting)).toMatchObject({ status: 'SUCCEEDED', designs: [{}] });
});

/** A queued run is left out, because each restore gives it a new job. */
function finishedRows(file: string) {
  const lines = gunzipSync(readFileSync(file)).toString().split('\n');
  return lines.filter((line) => line.startsWith('[') && !line.includes('"QUEUED"')).sort();
}
