import { describe, expect, it } from 'vitest';
import { ringNetwork } from '../support/ringNetwork.js';
import {
  card,
  downloadFile,
  expectText,
  fill,
  follow,
  openNetwork,
  press,
  save,
  solve,
} from './viewerSteps.js';

/** Each table, what its button adds, the new row's controls, and its cells. */
const ADDITIONS: [string, string, Record<string, string>, string][] = [
  ['Technologies', 'technology', { Capacity: '1 000', 'Cost per km': '1,5' }, '1,000 1.5'],
  ['Stations', 'station', { X: '-3', Y: '4' }, '-3 4'],
  ['Spans', 'span', { 'Station A': 'A', 'Station B': 'new', Length: '7' }, 'A new 7'],
  ['Data nodes', 'data node', { Station: 'new', 'Router cost': '5' }, 'new Edge No 5'],
  ['Potential edges', 'potential edge', { 'Data node A': 'A', 'Data node B': 'new' }, 'A new Free'],
  ['Traffic', 'traffic', { 'Data node A': 'new', 'Data node B': 'B', Committed: '2' }, 'new B 2'],
  ['Excess curve', 'curve point', { Sold: '10', Needed: '4' }, '10 4'],
  ['Risk groups', 'risk group', { Spans: 'new\nAB' }, 'AB, new'],
  ['Pairs of cuts', 'pair of cuts', { 'Span A': 'AB', 'Span B': 'CD' }, 'AB CD'],
  [
    'Existing links',
    'existing link',
    { 'Potential edge': 'new', Technology: 'new', Path: 'new' },
    'new new new Keep',
  ],
];

describe('the viewer', { timeout: 600_000 }, () => {
  it('adds inputs of each kind, and shows what goes with one before it deletes it', async () => {
    const { page, main, complaints } = await openNetwork(ringNetwork());
    await follow(page, 'Inputs');
    for (const [table, noun, values, cells] of ADDITIONS) {
      await follow(page, table);
      await press(page, `Add ${noun}`);
      await fill(page, { Key: 'new', ...values });
      await save(page);
      await expectText(card(page, table), `new ${cells}`);
    }

    await follow(page, 'Stations');
    await press(page, 'Edit new');
    await press(page, 'Delete…');
    await expectText(page.getByRole('dialog').last(), 'the 6 other inputs that need it');
    await page.keyboard.press('Escape');
    await page.getByRole('dialog', { name: 'Delete station new?' }).waitFor({ state: 'detached' });
    await press(page, 'Cancel');
    await press(page, 'Edit new');
    await press(page, 'Delete…');
    await save(page, 'Delete');
    await follow(page, 'Existing links');
    await expectText(main, 'There are none');
    expect(complaints).toEqual([]);
  });

  it("refuses what is unclear in the screen's words, and keeps what is typed", async () => {
    const { page, main, server, complaints } = await openNetwork(
      ringNetwork({ settings: { growthFactor: 2 } }),
    );
    const alert = page.getByRole('alert');
    await follow(page, 'Inputs');
    await press(page, 'Edit AC');
    await fill(page, { Committed: '1,500' });
    await press(page, 'Save');
    await expectText(alert, 'Committed (Mbps): "1,500" could be 1500 or 1.5');
    await fill(page, { Committed: '1,5' });
    const { id } = await server.request('{ network(key: "net") { id } }');
    await server.request(
      `mutation { updateTraffic(input: { networkId: "${id}", key: "AC", excessMbps: 3 }) { userErrors { message } } }`,
    );
    await expectText(card(page, 'Traffic'), 'AC A C 40 3');
    await press(page, 'Save');
    await expectText(alert, 'Someone has changed traffic "AC" meanwhile.');
    await press(page, 'Cancel');

    await follow(page, 'Studies');
    await press(page, 'New study');
    await expectText(
      page.getByRole('dialog'),
      "as entered, in place of the rules' growth factor of 2",
    );
    await fill(page, { 'Growth factors': '1,5 3' });
    await press(page, 'Start');
    await expectText(alert, '"1,5" could be one number or several');
    await press(page, 'Cancel');

    await press(page, 'Solve…');
    await page.getByText('The other rules').click();
    await fill(page, { 'Highest utilisation': '120' });
    await press(page, 'Start');
    await expectText(alert, 'Highest utilisation must be from 0 to 100%, not 120.');
    await fill(page, { 'Highest utilisation': '95,5' });
    await page.getByLabel('Survive each span cut').uncheck();
    await press(page, 'Start');
    await page.getByRole('link', { name: 'Open the design' }).waitFor();
    for (const list of ['Runs', 'Designs']) {
      await follow(page, list);
      await expectText(
        card(page, list),
        'What-if Optimal Survive each span cut Yes → No; Highest utilisation 100% → 95.5%',
      );
    }
    await follow(page, 'Inputs');
    await follow(page, 'Rules');
    await expectText(main, 'Survives span cuts');
    expect(complaints).toEqual([]);
  });

  it('traces an input from a design, through its edits, to its file', async () => {
    const { page, main, complaints } = await openNetwork(ringNetwork());
    const edit = async (mbps: number) => {
      await follow(page, 'Inputs');
      await press(page, 'Edit AC');
      await fill(page, { Committed: String(mbps) });
      await save(page);
    };
    await press(page, 'Upload into it…');
    const files = {
      'more.csv': 'key,a,b,committedMbps\nBD,B,D,1\n',
      'prices.csv': 'key,capacityMbps,costPerKm\nhuge,900,9\n',
    };
    await page.getByLabel('File', { exact: true }).setInputFiles(
      Object.entries(files).map(([name, text]) => ({
        name,
        mimeType: 'text/csv',
        buffer: Buffer.from(text),
      })),
    );
    await press(page, 'Upload');
    await press(page, 'Close');
    for (const mbps of [41, 42, 43, 44]) await edit(mbps);
    await solve(page);
    await page.getByRole('link', { name: 'Open the design' }).waitFor();
    await edit(45);

    await follow(page, 'Designs');
    await follow(page, 'Stale');
    await expectText(card(page, 'Changed since'), 'Traffic AC Updated Committed (Mbps): 44 → 45');
    await expect
      .poll(() => card(page, 'Who changed the inputs').locator('td.right').allInnerTexts())
      .toEqual(['Later', 'Yes', 'Replaced', 'Replaced', 'Replaced', 'Yes', '18 of 19']);

    await follow(page, 'Inputs used');
    const row = (key: string) => page.getByRole('row', { name: new RegExp(`^${key} `) });
    await expectText(row('AC'), 'AC A C 44 0 anonymous, Edit');
    await expectText(row('AC'), 'Committed (Mbps): 44 → 45');
    expect(await row('BD').innerText()).toMatch(
      /Upload of more.csv\s.*\d:\d\d:\d\d [A-Z]{3}\S*\s+Same/,
    );
    await row('AC').getByRole('link', { name: 'History' }).click();
    await expectText(
      page.locator('tr.selected'),
      '5 In the design Updated Committed (Mbps): 43 → 44',
    );
    await page.goBack();
    await follow(page, 'Upload of more.csv');
    await expectText(main, 'Technology huge Created Capacity (Mbps): 900');
    expect(complaints).toEqual([]);
  });

  it('prices a router, supersedes, adopts, renames, clones, archives and replays', async () => {
    const { page, main, complaints } = await openNetwork(ringNetwork());
    await solve(page);
    await follow(page, 'Open the design');
    const first = page.url();
    await follow(page, 'Inputs');
    await follow(page, 'Data nodes');
    await press(page, 'Edit B');
    await fill(page, { 'Router cost': '7' });
    await save(page);
    await solve(page);
    await page.getByRole('link', { name: 'Open the design' }).waitFor();
    const run = page.url();
    await follow(page, 'Open the design');
    await follow(page, 'Compare');
    await expectText(card(page, 'What changes'), 'Router at B 0.00 → 7.00 each +7.00');
    await follow(page, 'Links and cost');
    await expectText(card(page, 'Cost by item'), '7.00 15% Total 47.00');
    const hash = await main.locator('small code').innerText();
    expect((await downloadFile(page, 'Download as JSON')).name).toBe(`net-${hash}-design.json`);
    await press(page, 'Adopt…');
    await press(page, 'Adopt');
    await follow(page, 'Open the existing links');
    await expectText(main, 'AB AB big AB May upgrade Planned');

    await page.goto(`${first}/provenance`);
    await press(page, 'Supersede…');
    await page.getByLabel('Replaced by').selectOption({ index: 1 });
    await save(page, 'Supersede');
    await expectText(card(page, 'Approvals'), 'Superseded while stale by another design');

    await follow(page, 'Overview');
    await press(page, 'Rename…');
    await fill(page, { Name: 'Côte Nord' });
    await save(page);
    await page.getByRole('heading', { name: 'Côte Nord' }).waitFor();
    await press(page, 'Archive…');
    await save(page, 'Archive');
    await press(page, 'Clone…');
    await save(page, 'Clone');
    await page.getByRole('heading', { name: 'Côte Nord (copy)' }).waitFor();
    for (const address of [run, first]) {
      await page.goto(address.replace('/net/', '/net-copy/'));
      await expectText(main, 'There is nothing at this address');
    }

    await follow(page, 'Networks');
    await follow(page, 'Archived');
    await page.getByLabel('Search networks').fill('nord cote');
    await page.waitForURL(/search=/);
    await page.getByRole('link', { name: /47.00/ }).click();
    await follow(page, 'Provenance');
    await press(page, 'Replay the run');
    await expectText(main, 'identical result');
    expect(complaints).toEqual([]);
  });
});
