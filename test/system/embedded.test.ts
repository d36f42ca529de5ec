import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eventually, scratchFolder, startMorn, startMornServer } from './mornProcess.js';
import { BRIEF_RUN, endOfRun, importHardNetwork, requestRun } from './operations.js';

test('the demo survives a first start that is killed, and is still there after a restart', async () => {
  const env = { MORN_DATA_DIR: await scratchFolder() };
  const unlucky = startMorn(['serve', '--port', '0', '--demo'], env);
  await eventually(() => existsSync(join(env.MORN_DATA_DIR, 'database.new', 'PG_VERSION')));
  await unlucky.end('SIGKILL');

  const answers = [];
  const logs = [];
  for (const [signal, MORN_LOG_LEVEL] of [
    ['SIGINT', ''],
    ['SIGTERM', 'info'],
  ] as const) {
    const server = await startMornServer(['--demo', '--quiet'], { ...env, MORN_LOG_LEVEL });
    const [, body] = await server.printed(/costs 89174\.96\. Try:\s+curl .* -d '(.*)'/);
    expect(JSON.stringify(await server.request(JSON.parse(body).query))).toContain('89174.96');
    answers.push(await server.request('{ network(key: "east") { headHash latestDesign { id } } }'));
    const { status, stderr } = await server.end(signal);
    expect(status).toBe(0);
    logs.push(stderr);
  }
  expect(answers[1]).toEqual(answers[0]);
  // --quiet holds unless a level is set, and an empty variable sets none.
  expect(logs).toEqual(['', expect.stringContaining('"msg":"stopping"')]);
});

test('a folder has one process, and a run cut off by kill -9 ends after the next start', async () => {
  const env = { MORN_DATA_DIR: await scratchFolder(), MORN_LEASE_SECONDS: '3600' };
  const first = await startMornServer([], env);
  const runId = await requestRun(first, await importHardNetwork(first), BRIEF_RUN);
  await first.logs('run started', 0);

  first.child.kill('SIGSTOP');
  const intruder = await startMorn(['serve', '--port', '0'], env).ended;
  expect(intruder.status).toBe(1);
  expect(intruder.stderr).toMatch(/Another morn process .* Stop it first, or set MORN_DATA_DIR/);

  await first.end('SIGKILL');
  const second = await startMornServer([], env);
  expect(await endOfRun(second, runId)).toMatchObject({
    status: 'SUCCEEDED',
    attempts: 2,
    designs: [{}],
  });
});
