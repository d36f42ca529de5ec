import { describe, expect, it } from 'vitest';
import { ringNetwork, spans } from '../support/ringNetwork.js';
import { HARD_NETWORK } from './operations.js';
import {
  card,
  download,
  expectText,
  follow,
  openViewer,
  press,
  signIn,
  solve,
  upload,
} from './viewerSteps.js';

const HOSTILE = '<img src=x onerror=alert(1)>';
const KEY = 'a-key-for-the-viewer-test';

const RING = ringNetwork({
  stations: [
    { key: 'A', x: 0, y: 0, name: HOSTILE },
    { key: 'B', x: 10, y: 1 },
    { key: 'C', x: 11, y: 11 },
    { key: 'D', x: 1, y: 10 },
  ],
  technologies: [{ key: 'huge', capacityMbps: 400, costPerKm: 2 }],
});

/** Station E hangs on one span, and has traffic. */
const RING_WITH_SPUR = ringNetwork({
  stations: [{ key: 'E' }],
  transportLinks: spans(5, 'DE'),
  dataNodes: [{ key: 'E', station: 'E' }],
  potentialEdges: [{ key: 'DE', a: 'D', b: 'E' }],
  traffic: [{ key: 'AE', a: 'A', b: 'E', committedMbps: 1 }],
});

describe('the viewer', { timeout: 600_000 }, () => {
  it('takes a planner from an upload to an approved design', async () => {
    const { page, complaints } = await openViewer({ MORN_BOOTSTRAP_KEY: KEY });
    await signIn(page, 'not-the-key');
    await expectText(page.getByRole('alert'), 'does not accept that key');
    // The browser itself logs the two refusals.
    expect(complaints.splice(0)).toEqual(Array(2).fill(expect.stringContaining('401')));
    await signIn(page, KEY);
    await expectText(page.getByRole('main'), 'No networks yet');

    await upload(page, 'ring 100%25/a.b?', RING);
    await follow(page, 'Open the network');
    await solve(page);
    await follow(page, 'Open the design');
    await expectText(page.getByRole('main'), 'Cost, USD one-off 40.00');

    // Names stay text, in the page and in the picture.
    await page.locator('.labels').getByText(HOSTILE.slice(0, 20)).waitFor();
    expect(await page.getByRole('main').locator('img').count()).toBe(0);
    const picture = await page.evaluate(
      (source) => {
        const parsed = new DOMParser().parseFromString(source, 'image/svg+xml');
        return {
          strays: parsed.querySelectorAll('img, parsererror').length,
          text: parsed.documentElement.textContent,
        };
      },
      await download(page, 'Save as SVG'),
    );
    expect(picture).toEqual({ strays: 0, text: expect.stringContaining(HOSTILE) });

    // The one tunnel takes one side of the ring or the other, so exactly one of these cuts moves it.
    const outcomes = [];
    for (const cut of ['Cut B – C', 'Cut C – D']) {
      await press(page, cut);
      await expectText(card(page, cut), 'Links down 1');
      outcomes.push(/Tunnels moved\s+(\d+)/.exec(await card(page, cut).innerText())![1]);
    }
    expect(outcomes.sort()).toEqual(['0', '1']);
    await page.reload();
    await card(page, 'Cut C – D').waitFor();
    await page.locator('.line.dashed').waitFor();
    await page.locator('.link', { hasText: 'B – C' }).locator('circle').first().click();
    await expectText(card(page, 'Link B – C'), 'Price 10.00 USD one-off');
    const firstDesign = new URL(page.url()).pathname;

    // Without bundles, directions or equipment, there are no columns for them.
    await follow(page, 'Links and cost');
    await expectText(
      card(page, 'Cost by technology'),
      'Technology Capacity Links Length Cost, USD one-off Share big',
    );
    await expectText(
      card(page, 'Links'),
      'Link Action Capacity Length Cost, USD one-off Nothing down Worst case',
    );
    await follow(page, 'Inputs');
    await follow(page, 'Technologies');
    await expectText(card(page, 'Technologies'), 'Fixed cost Open big');

    await follow(page, 'Traffic');
    await press(page, 'Edit AC');
    await page.getByLabel('Committed (Mbps)', { exact: true }).fill('150');
    await press(page, 'Save');
    await expectText(card(page, 'Traffic'), 'AC A C 150');
    await solve(page);
    await follow(page, 'Open the design');
    await follow(page, 'Compare');
    await expectText(card(page, 'What changes'), '+40.00 Added 0 Removed 0 Resized 4');
    expect(await page.locator('.link', { hasText: 'resized' }).count()).toBe(4);

    await page.goto(`${firstDesign}/provenance`);
    await expectText(card(page, 'Changed since'), 'Traffic AC Updated Committed (Mbps): 40 → 150');
    await expectText(
      card(page, 'Who changed the inputs'),
      'Edit Traffic AC updated Later bootstrap',
    );
    await press(page, 'Propose…');
    await press(page, 'Propose');
    await press(page, 'Approve…');
    await page.getByLabel('Approve it although').check();
    await press(page, 'Approve');
    await expectText(card(page, 'Approvals'), 'Approved while stale bootstrap');
    await press(page, 'Check the history');
    await expectText(card(page, 'Audit'), 'Intact');
    expect(await download(page, 'Download the audit bundle')).toContain('APPROVED');

    await follow(page, 'Studies');
    await press(page, 'New study');
    await page.getByLabel('Growth factors').fill('0.5, 1, 9');
    await press(page, 'Start');
    await expectText(
      card(page, 'Cases'),
      '0.5× Optimal 40.00 0% Design 1× Optimal 80.00 0% Design 9× Infeasible',
    );
    expect(await card(page, 'Cost').locator('rect').count()).toBe(2);

    expect(complaints).toEqual([]);
  });

  it('explains a bad file and an infeasible network, and cancels a run', async () => {
    const { page, complaints } = await openViewer();
    await upload(page, 'bad', '{ "stations": [');
    await expectText(page.getByRole('alert'), 'upload');
    await page.keyboard.press('Escape');

    await upload(page, 'spur', RING_WITH_SPUR);
    await follow(page, 'Open the network');
    await solve(page);
    await expectText(card(page, 'Why there is no design'), 'Span DE');
    await page.locator('.span.failed', { hasText: 'D – E' }).waitFor({ state: 'attached' });
    await follow(page, 'Span DE');
    await expectText(page.locator('tr.at-fault'), 'DE D E 5');

    await follow(page, 'Rules');
    await press(page, 'Edit the rules');
    await page.getByLabel('Plan around bridges').check();
    await press(page, 'Save');
    await expectText(card(page, 'Rules'), 'cuts off Excused');
    await follow(page, 'Overview');
    await expectText(card(page, 'Checks'), 'Nothing found that rules out a design');

    await follow(page, 'Networks');
    await upload(page, 'hard', HARD_NETWORK);
    await follow(page, 'Open the network');
    await solve(page, 600);
    await page.locator('.plot').getByText('Best cost', { exact: true }).waitFor();
    await press(page, 'Cancel the run');
    await expectText(page.getByRole('main'), 'Cancelled Feasible Open the design');

    expect(complaints).toEqual([]);
  });
});
