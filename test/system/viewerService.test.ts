/** The viewer on PostgreSQL, with keys, and with a worker in another process. */
import { afterAll, expect, it } from 'vitest';
import { createDatabase, startPostgres } from '../support/postgres.js';
import { openPage } from './browser.js';
import { startMorn, startMornServer } from './mornProcess.js';
import { HARD_NETWORK } from './operations.js';
import { card, expectText, follow, press, signIn, solve, upload } from './viewerSteps.js';

const postgres = await startPostgres();
afterAll(() => postgres.stop());

async function openService() {
  const env = { DATABASE_URL: (await createDatabase(postgres.url)).url };
  const keys = (...args: string[]) => startMorn(['keys', ...args], env).ended;
  const createKey = async (name: string) =>
    JSON.parse((await keys('create', name, '--role', 'planner', '--json')).stdout);
  const ana = await createKey('ana');
  const { origin } = await startMornServer(['--no-worker'], env);
  const { page, complaints } = await openPage(origin);
  return { env, keys, createKey, ana, page, complaints, main: page.getByRole('main') };
}

it('follows a run from the queue, through a reload, to its cancelling', async () => {
  const { env, keys, ana, page, main, complaints } = await openService();
  await page.goto('/');
  await signIn(page, ana.secret);
  await expectText(main, 'No networks yet');
  complaints.length = 0;
  await upload(page, 'hard', HARD_NETWORK);
  await follow(page, 'Open the network');
  await solve(page, 600);
  await expectText(main, 'Waiting for a worker');
  await follow(page, 'Runs');
  await expectText(card(page, 'Runs'), 'Queued');
  startMorn(['worker'], env);
  await expectText(card(page, 'Runs'), 'Running');

  await card(page, 'Runs').getByRole('link').click();
  const steps = () =>
    page
      .locator('.series path')
      .evaluateAll((paths) => paths.map((path) => path.getAttribute('d')!.split('V').length - 1));
  const fewestSteps = async () => ((await steps()).length === 2 ? Math.min(...(await steps())) : 0);
  await expect.poll(fewestSteps, { timeout: 90_000 }).toBeGreaterThan(2);
  await page.reload();
  await page.locator('.series').first().waitFor();
  expect(await fewestSteps()).toBeGreaterThan(2);
  await press(page, 'Cancel the run');
  await expectText(main, 'Cancelled Feasible Open the design');
  expect(complaints).toEqual([]);

  // The page asks for nothing more: its socket alone tells it.
  await keys('revoke', ana.id);
  await expectText(page.getByRole('alert'), 'does not accept that key');
  expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
});

it("the explorer uses the viewer's sign-in, and keeps no key", async () => {
  const { createKey, ana, page, main } = await openService();
  const bo = await createKey('bo');
  const sockets: { sent: string; isClosed: () => boolean }[] = [];
  page.on('websocket', (socket) => {
    const seen = { sent: '', isClosed: () => socket.isClosed() };
    socket.on('framesent', ({ payload }) => (seen.sent += payload));
    sockets.push(seen);
  });
  const run = async (query: string, answer: string) => {
    await page
      .locator('.graphiql-query-editor .CodeMirror')
      .evaluate((editor, text) => editor.CodeMirror.setValue(text), query);
    // Its name follows the editor after a pause.
    await page.getByRole('tab', { name: /\w+ (\w+)/.exec(query)![1], selected: true }).waitFor();
    await page.getByRole('button', { name: /^Execute query/ }).click();
    await expectText(page.locator('.result-window'), answer);
  };

  await page.goto('/');
  await page.evaluate((headers) => {
    localStorage.setItem(
      'graphiql:queries',
      JSON.stringify({ queries: [{ query: '{ kept }', headers }] }),
    );
    localStorage.setItem('graphiql:headers', headers);
  }, `{"Authorization": "Bearer ${ana.secret}"}`);
  await page.goto('/graphql');
  await signIn(page, ana.secret);
  await run('query Who { caller { actor } }', '"ana"');
  await run('subscription Run { runProgress(runId: "x") { id } }', 'runId');
  await press(page, 'Sign out');
  await signIn(page, bo.secret);
  await run('subscription Study { studyProgress(studyId: "x") { id } }', 'studyId');
  expect(sockets[0].isClosed()).toBe(true);
  expect(sockets.map(({ sent }) => [ana, bo].map(({ secret }) => sent.includes(secret)))).toEqual([
    [true, false],
    [false, true],
  ]);

  await press(page, 'Sign out');
  await expectText(main, 'Sign in');
  const stored = await page.evaluate(() =>
    JSON.stringify([{ ...localStorage }, { ...sessionStorage }]),
  );
  expect(stored).toContain('{ kept }');
  expect([ana, bo].filter(({ secret }) => stored.includes(secret))).toEqual([]);
});
