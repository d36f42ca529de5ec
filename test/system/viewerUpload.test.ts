import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { FIBRE_MAP } from '../support/fibreMap.js';
import { ringNetwork } from '../support/ringNetwork.js';
import { scratchFolder } from './mornProcess.js';
import { card, download, expectText, follow, openViewer, press, upload } from './viewerSteps.js';

const SPANS = 'a,b,lengthKm\nX,Y,10\nY,Z,20\nZ,X,30\n';
const TRAFFIC = '{ network(key: "ring") { id traffic { nodes { key } } } }';

const dialog = (page: Page) => page.getByRole('dialog');

/** As a user does, since a browser treats a path that it already holds in its own way. */
async function choose(page: Page, label: string, path: string) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByLabel(label, { exact: true }).click(),
  ]);
  await chooser.setFiles(path);
}

describe('the upload dialog', { timeout: 600_000 }, () => {
  it('reads a mended file that is chosen again under the same name', async () => {
    const { page, complaints } = await openViewer();
    const path = join(await scratchFolder(), 'spans.csv');
    await writeFile(path, SPANS.replace('20', 'far'));
    await press(page, 'Upload a network');
    await choose(page, 'File', path);
    await press(page, 'Upload');
    await expectText(page.getByRole('alert'), 'far');

    await writeFile(path, SPANS);
    await choose(page, 'File', path);
    await page.getByRole('alert').waitFor({ state: 'detached' });
    await press(page, 'Upload');
    await expectText(dialog(page), 'Open the network');
    expect(complaints).toEqual([]);
  });

  it('cannot be cancelled while it stores, and so shows what it stored', async () => {
    const { page, complaints } = await openViewer();
    let release = () => {};
    const held = new Promise<void>((resolve) => (release = resolve));
    await page.route('/graphql', async (route) => {
      if (route.request().postDataJSON().operationName === 'Upload') await held;
      await route.continue();
    });
    await upload(page, 'spans', SPANS);
    await page.getByRole('button', { name: 'Cancel', disabled: true }).waitFor();
    for (let presses = 0; presses < 3; presses++) await page.keyboard.press('Escape');
    release();
    await expectText(dialog(page), 'Open the network');
    await page.keyboard.press('Escape');
    await dialog(page).waitFor({ state: 'detached' });
    expect(complaints).toEqual([]);
  });

  it('shows what a replacement would delete, and deletes nothing unconfirmed', async () => {
    const { page, complaints, server } = await openViewer();
    const traffic = async () =>
      (await server.request(TRAFFIC)).traffic.nodes.map(({ key }: { key: string }) => key);
    await upload(page, 'ring', ringNetwork());
    await press(page, 'Close');

    await upload(page, 'ring', SPANS, { 'If the key is taken': 'REPLACE' });
    await expectText(page.locator('tr.at-fault', { hasText: 'Traffic' }), 'Traffic 3 – 1');
    await press(page, 'Cancel');
    expect(await traffic()).toEqual(['AC']);

    // What someone adds while the question is open is not deleted unseen.
    await upload(page, 'ring', SPANS, { 'If the key is taken': 'REPLACE' });
    await expectText(dialog(page), 'Nothing is stored yet');
    await server.request(
      'mutation ($input: CreateTrafficInput!) { createTraffic(input: $input) { userErrors { message } } }',
      { input: { networkId: (await server.request(TRAFFIC)).id, key: 'BD', a: 'B', b: 'D' } },
    );
    await press(page, 'Replace the inputs');
    await expectText(page.getByRole('alert'), 'changed meanwhile');
    await expectText(page.locator('tr.at-fault', { hasText: 'Traffic' }), 'Traffic 3 – 2');
    expect(await traffic()).toEqual(['AC', 'BD']);

    await press(page, 'Replace the inputs');
    await expectText(dialog(page), 'Open the network');
    expect(await traffic()).not.toContain('AC');
    expect(complaints).toEqual([]);
  });

  it('opens the list of all that a warning is about', async () => {
    const { page, complaints } = await openViewer();
    const dataNodes = [...'EFGHIJKLMNOP'].map((key) => ({ key, station: 'A', chassisCost: 1 }));
    await upload(page, 'ring', ringNetwork({ dataNodes }));
    const warning = page.getByRole('listitem').filter({ hasText: '“Chassis cost” is not counted' });
    await warning.getByRole('button', { name: 'and 8 more' }).click();
    await expectText(warning, 'Data node O Data node P');
    expect(complaints).toEqual([]);
  });

  it('snaps the lines of a fibre map, and leaves out those that are planned', async () => {
    const { page, complaints } = await openViewer();
    const path = join(await scratchFolder(), 'map.geojson');
    await writeFile(path, FIBRE_MAP);
    await press(page, 'Upload a network');
    await choose(page, 'File', path);
    await page.getByLabel('Leave out spans that are only planned').check();
    await page.locator('details', { hasText: 'Detour factor' }).locator('summary').click();
    await page.getByLabel("Snap a map's lines within").fill('3');
    await press(page, 'Upload');
    await follow(page, 'Open the network');
    await follow(page, 'Inputs');
    await follow(page, 'Spans');
    await expectText(card(page, 'Spans'), 'Aldea Brezo');
    expect(await card(page, 'Spans').locator('tbody tr').count()).toBe(2);
    expect(complaints).toEqual([]);
  });

  it('takes corrections of a dry run, and uses them again from a file and from the network', async () => {
    const { page, complaints } = await openViewer();
    const folder = await scratchFolder();
    const [sheet, saved] = [join(folder, 'export7.csv'), join(folder, 'mapping.json')];
    const start = async (miles: number, key: string) => {
      await writeFile(sheet, `Hither,Yon,Stretch\nX,Y,${miles}\nY,Z,20\nZ,X,30\n`);
      await follow(page, 'Networks');
      await press(page, 'Upload a network');
      await choose(page, 'File', sheet);
      await page.getByLabel('Network key').fill(key);
    };
    const expectSpans = async (text: string) => {
      await follow(page, 'Open the network');
      await follow(page, 'Inputs');
      await follow(page, 'Spans');
      await expectText(card(page, 'Spans'), text);
    };

    await start(100, 'first');
    await press(page, 'Dry run');
    await expectText(card(page, 'How the sheets were read'), 'export7 Not recognised');
    await page.getByRole('combobox', { name: /^Table/ }).selectOption('TRANSPORT_LINK');
    await page.getByLabel('Field of Hither').selectOption('a');
    await page.getByLabel('Field of Yon').selectOption('b');
    await page.getByLabel('Field of Stretch').selectOption('lengthKm');
    await page.getByLabel('Unit of Stretch').fill('mi');
    await press(page, 'Dry run again');
    await card(page, 'Dry run').waitFor();
    await writeFile(saved, await download(page, 'Download the mapping'));
    await page.getByLabel('Save the mapping as').fill('survey');
    await press(page, 'Upload');
    await expectSpans('X Y 160.93');
    await expectText(page.locator('.network-bar'), 'Invented prices and traffic');

    await start(10, 'second');
    await page.getByText('Take a mapping from a file').click();
    await choose(page, 'Mapping file', saved);
    await expectText(dialog(page), 'A mapping of 1 sheet is in use');
    await press(page, 'Upload');
    await expectSpans('X Y 16.09');

    await start(1000, 'first');
    await page.getByLabel('If the key is taken').selectOption('REPLACE');
    await page.getByLabel('Saved mapping').selectOption('survey');
    await page.getByLabel('Save the mapping as').fill('yearly');
    await press(page, 'Save it without uploading');
    await page.getByLabel('Saved mapping').selectOption('yearly');
    await press(page, 'Delete “yearly”');
    await page.getByRole('option', { name: 'yearly' }).waitFor({ state: 'detached' });
    await page.getByRole('button', { name: 'Delete “survey”' }).waitFor();
    await press(page, 'Upload');
    await press(page, 'Replace the inputs');
    await expectSpans('X Y 1,609.34');
    expect(complaints).toEqual([]);
  });
});
