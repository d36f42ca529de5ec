import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { buildNetwork } from '../../src/model/inputs/patch.js';
import { between, ringNetwork, spans } from '../support/ringNetwork.js';
import {
  card,
  download,
  expectText,
  follow,
  openViewer,
  press,
  solve,
  upload,
} from './viewerSteps.js';

const built = (key: string, members: number) => {
  return { key, potentialEdge: key, technology: '100G', members, path: [key] };
};

/**
 * With 250 Gbps from A to B, each side needs 3 members. AB and BC lack one, which takes a card and
 * a chassis at B. CA has two to spare.
 */
const TRIANGLE = buildNetwork({
  stations: [
    { key: 'A', x: 0, y: 0 },
    { key: 'B', x: 10, y: 1 },
    { key: 'C', x: 4, y: 9 },
  ],
  transportLinks: spans(10, 'AB', 'BC', 'CA').map((span) => ({ ...span, maxWavelengths: 5 })),
  dataNodes: [...'ABC'].map((key) => {
    return { key, station: key, slots: 1, chassisCost: 200, routerCost: key === 'C' ? 300 : 0 };
  }),
  potentialEdges: between('AB', 'BC', 'CA'),
  technologies: [
    {
      key: '100G',
      capacityMbps: 100_000,
      costPerKm: 100,
      maxMembers: 3,
      portsPerCard: 4,
      cardCost: 500,
    },
  ],
  existingLinks: [
    { ...built('AB', 2), policy: 'MAY_UPGRADE' },
    { ...built('BC', 2), policy: 'MAY_UPGRADE' },
    { ...built('CA', 5), policy: 'MAY_RETIRE' },
  ],
});

const MATRIX = 'Gbps,A,B\nA,-,250\nB,40,-\n';
const NARROWER_SPAN = 'key,a,b,lengthKm,maxWavelengths\nCA,C,A,10,3\n';

const mapLink = (page: Page, title: string) => page.locator('.link', { hasText: title });
const clickRouter = (page: Page, name: string) =>
  page.locator('.stations .major', { hasText: name }).click();

describe('the viewer, on a backbone', { timeout: 600_000 }, () => {
  it("takes a planner from today's bundles to the order list", async () => {
    const { page, complaints } = await openViewer();
    await upload(page, 'triangle', TRIANGLE);
    await press(page, 'Close');
    await upload(page, 'triangle', MATRIX, {
      'If the key is taken': 'MERGE',
      'differs by direction': 'KEEP',
    });
    await follow(page, 'Open the network');

    await follow(page, 'Inputs');
    await expectText(card(page, 'Traffic'), 'A B 250,000 0 40,000');
    await page.getByRole('button', { name: /^Edit / }).click();
    await page.getByLabel('Reverse committed').fill('60000');
    await press(page, 'Save');
    await expectText(card(page, 'Traffic'), 'A B 250,000 0 60,000');
    await follow(page, 'Existing links');
    await expectText(card(page, 'Existing links'), 'CA CA 100G 5 CA');

    // The rules select no router failure yet, so this one is tried on its own.
    await follow(page, 'Evaluation');
    await clickRouter(page, 'C');
    await card(page, 'Not planned for').waitFor();
    await expectText(
      card(page, 'Router C down'),
      'Does not fit Links down 2 Peak load 125% Unrouted 250 Gbps',
    );
    await expectText(
      card(page, 'Links above their ceiling'),
      'A → B 250 Gbps 125% B → A 60 Gbps 30%',
    );
    expect(await mapLink(page, 'A → B 125% used, B → A 30% used').count()).toBe(1);

    await follow(page, 'Inputs');
    await follow(page, 'Rules');
    await press(page, 'Edit the rules');
    await page.getByLabel('Survive each router failure').check();
    await press(page, 'Save');
    await expectText(card(page, 'Rules'), 'router failures');

    await follow(page, 'Evaluation');
    await expectText(
      page.getByRole('main'),
      'Scenarios that fit 2 of 7 Peak load 125% Links above their ceiling 2',
    );
    await expectText(page.getByRole('main'), 'Headroom: fits at 0.8×');
    await expectText(card(page, 'Most loaded links'), '2 × 100G 125%');
    await expectText(card(page, 'Worst scenarios'), '250 Gbps 125%');
    await expectText(card(page, 'Traffic excused as lost'), 'Router A down 250 Gbps');
    await page.getByLabel('Growth factor').fill('0.4');
    await press(page, 'Evaluate');
    await expectText(page.getByRole('main'), 'Scenarios that fit 7 of 7 Peak load 50%');
    await expectText(page.getByRole('main'), 'survive? Fits');

    // Spare members cost nothing, so only a lack of wavelengths is sure to free them.
    await follow(page, 'Networks');
    await upload(page, 'triangle', NARROWER_SPAN, { 'If the key is taken': 'MERGE' });
    await press(page, 'Merge the rows');
    await follow(page, 'Open the network');
    await solve(page);
    await follow(page, 'Open the design');
    await clickRouter(page, 'A');
    await expectText(card(page, 'Excused as lost'), 'A → B B → A 250 Gbps 60 Gbps');
    expect(await page.locator('.stations .failed-node').textContent()).toBe('A');
    expect(await page.locator('.line.dashed').count()).toBe(2);
    expect(await page.locator('.span.failed').count()).toBe(0);

    await follow(page, 'Links and cost');
    await expectText(
      card(page, 'Cost by item'),
      'Links, 100G 100 Gbps 3 30 km 9 members 9,000.00 2,000.00 70% Routers 3 300.00 0.00 2% ' +
        'Further chassis 3 600.00 200.00 5% Cards, 100G 6 3,000.00 500.00 23% Total 12,900.00 2,700.00',
    );
    await expectText(card(page, 'Links'), 'C – A Downsize from 5 × 100G 3 × 100G –');
    await expectText(card(page, 'Links'), '→ ← 83% 20% 83% 20%');
    await expectText(card(page, 'Cards and slots'), 'B 6 × 100G 2 × 100G 2 of 2 2 1,200.00');
    await expectText(card(page, 'Wavelengths'), 'C – A 1 3 of 3 100% A – B 1 3 of 5 60%');

    await follow(page, 'Order list');
    await expectText(card(page, 'To order'), '2,700.00 On links 2,000.00 At sites 700.00');
    await expectText(card(page, 'By site'), 'B 1 1 × 100G 2 × 100G 700.00');
    await expectText(card(page, 'Freed, by link'), 'CA C – A 2 × 100G 10 km 20 km');
    expect(await download(page, 'Download the order list')).toMatch(/chassis/i);
    await follow(page, 'AB');
    await page.locator('.labels').getByText('3 × 100G (1 to buy)').first().waitFor();
    await expectText(
      card(page, 'Link A – B'),
      'Built today 2 × 100G Members to add 1, for 1,000.00',
    );
    await expectText(card(page, 'Link A – B'), 'Worst case B → A 60 Gbps 20%');

    expect(complaints).toEqual([]);
  });

  it('compares designs whose link moves to a parallel edge, in another currency', async () => {
    const ring = (unused: string, committedMbps: number, cardCost: number, currency: string) =>
      ringNetwork(
        { potentialEdges: between('AB2') },
        {
          settings: { currency },
          potentialEdges: [{ key: unused, constraint: 'FORBIDDEN' }],
          technologies: [{ key: 'big', maxMembers: 2, portsPerCard: 4, cardCost }],
          traffic: [{ key: 'AC', committedMbps }],
        },
      );
    const { page, complaints } = await openViewer();
    for (const network of [ring('AB2', 40, 5, 'USD'), ring('AB', 150, 7, 'EUR')]) {
      await follow(page, 'Networks');
      await upload(page, 'ring', network, { 'If the key is taken': 'REPLACE' });
      if (network.settings.currency === 'EUR') await press(page, 'Replace the inputs');
      await follow(page, 'Open the network');
      await solve(page);
      await follow(page, 'Open the design');
    }
    await follow(page, 'Compare');

    const changes = card(page, 'What changes');
    await expectText(changes, "currency is USD, and the second's is EUR");
    await expectText(changes, 'Cost change +48.00 Added 0 Removed 0 Resized 4');
    await expectText(changes, 'A – B 1 × big → 2 × big +10.00');
    await expectText(changes, 'Cards at A 5.00 → 7.00 each +2.00');
    const costs = await changes.locator('td.right').allInnerTexts();
    expect(costs.reduce((total, cost) => total + Number(cost), 0)).toBe(48);
    expect(await mapLink(page, 'resized').count()).toBe(4);

    expect(complaints).toEqual([]);
  });
});
