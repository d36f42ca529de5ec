import { expect, it } from 'vitest';
import { ring } from '../support/api.js';
import { startMorn } from './mornProcess.js';
import { card, expectText, follow, openViewer, press } from './viewerSteps.js';

it('takes a plan from approval to built', { timeout: 600_000 }, async () => {
  const { page, complaints, server } = await openViewer();
  const mutate = (name: string, input: object, fields = '') =>
    server.request(
      `mutation ($input: ${name[0].toUpperCase()}${name.slice(1)}Input!) {
        ${name}(input: $input) { ${fields} userErrors { message } }
      }`,
      { input },
    );
  const morn = (...args: string[]) => startMorn([...args, '--url', server.origin], {}).ended;
  const networkId = (await mutate('createNetwork', { key: 'ring' }, 'network { id }')).network.id;
  await mutate('syncNetwork', { networkId, ...ring(3) });
  const solve = async (options: object) =>
    (await mutate('solve', { networkId, options, waitSeconds: 55 }, 'run { id design { id } }'))
      .run;
  const plain = await solve({});
  const whatIf = await solve({ rules: { surviveSpanCuts: false } });

  const exported = async (...choice: string[]) => {
    const { stdout, stderr } = await morn('export', 'ring', '--design', ...choice);
    return [JSON.parse(stdout).cost, stderr.includes('what-if')];
  };
  expect(await exported()).toEqual([20, true]);
  expect(await exported('latest')).toEqual([30, false]);
  expect(await morn('status', 'ring')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no plan of record'),
  });

  await mutate('approveDesign', { designId: whatIf.design.id });
  await mutate('replayRun', { runId: whatIf.id, waitSeconds: 55 });
  await page.goto('/networks/ring');
  await expectText(card(page, 'Plan of record'), 'What-if');
  await expectText(card(page, 'Latest design'), '30.00');
  await follow(page, 'Designs');
  await expectText(card(page, 'Designs'), 'Replay of a what-if');
  await page.getByLabel('Kind').selectOption('REPLAY');
  await expect.poll(() => card(page, 'Designs').getByRole('row').count()).toBe(2);
  await card(page, 'Designs').getByRole('row').getByRole('link').first().click();
  await follow(page, 'Provenance');
  await expectText(card(page, 'Decisions on the original'), 'Approved');

  await page.goto(`/networks/ring/designs/${plain.design.id}/provenance`);
  await press(page, 'Approve…');
  await expectText(page.getByRole('dialog'), 'Another design is approved already');
  await page.getByLabel('Supersede it').check();
  await press(page, 'Approve');
  await expectText(card(page, 'Approvals'), 'Approved');
  await follow(page, 'Designs');
  await expectText(card(page, 'Designs'), 'Superseded');

  await mutate('adoptDesign', { designId: plain.design.id });
  const built = { key: 'c0', potentialEdge: 'E0', technology: 'large', path: ['L0'] };
  await mutate('syncNetwork', { networkId, source: 'inventory', existingLinks: [built] });
  await follow(page, 'Plan');
  await expectText(card(page, 'What is built'), 'Built otherwise: 1 To build: 2');
  await page.getByRole('button', { name: 'Mark as built' }).first().click();
  await expectText(card(page, 'What is built'), 'To build: 1 Built: 1');
  const { stdout } = await morn('status', 'ring');
  expect(stdout).toMatch(/built otherwise +N0 - N1 +c0 +1 x small +1 x large/);
  expect(stdout).toContain('Links: 1 built otherwise, 1 to build, 1 built.');
  expect(complaints).toEqual([]);
});
