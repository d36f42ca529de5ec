import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { applyPatch, buildNetwork } from '../../src/model/inputs/patch.js';
import { between, spans } from '../support/ringNetwork.js';
import { card, expectText, follow, openNetwork, press } from './viewerSteps.js';

const METRICS = { AB: 1, AC: 50, CB: 50 };

/** Tunnels carry one row on each side. An IGP puts both on AB, until its metric ties with the detour. */
const TRIANGLE = buildNetwork({
  settings: { surviveSpanCuts: false },
  stations: [
    { key: 'A', latitude: 40, longitude: 0 },
    { key: 'B', latitude: 40, longitude: 2 },
    { key: 'C', latitude: 41, longitude: 1 },
  ],
  transportLinks: [
    { ...spans(10, 'AB')[0], route: 'LINESTRING (0 40, 0.5 39.5, 1.5 39.5, 2 40)' },
    ...spans(500, 'AC', 'CB'),
  ],
  dataNodes: [...'ABC'].map((key) => ({ key, station: key })),
  potentialEdges: between('AB', 'AC', 'CB'),
  technologies: [{ key: '100G', capacityMbps: 100_000, costPerKm: 1, invented: true }],
  traffic: ['one', 'two'].map((key) => ({ key, a: 'A', b: 'B', committedMbps: 60_000 })),
  existingLinks: Object.entries(METRICS).map(([key, metric]) => {
    return {
      key,
      potentialEdge: key,
      technology: '100G',
      path: [key],
      policy: 'MAY_UPGRADE',
      metric,
    };
  }),
});

const choose = (page: Page, label: string, value: string) =>
  page.getByRole('combobox', { name: label }).last().selectOption(value);
const arrows = (page: Page) => page.locator('.arrows text').allTextContents();

describe('the viewer, under IGP routing', { timeout: 600_000 }, () => {
  it('evaluates, traces, tunes and applies metrics', async () => {
    const existingLinks = Object.keys(METRICS).map((key) => ({ key, policy: 'KEEP' as const }));
    const { page, main, complaints } = await openNetwork(applyPatch(TRIANGLE, { existingLinks }));
    await follow(page, 'Evaluation');
    await expectText(main, 'Routing Tunnels Scenarios that fit 1 of 1 Peak load 60%');
    await choose(page, 'Routing', 'IGP');
    await press(page, 'Evaluate');
    await expectText(main, 'Routing IGP Scenarios that fit 0 of 1 Peak load 120%');
    const line = page.locator('.link', { hasText: 'A – B' }).locator('.line');
    expect((await line.getAttribute('d'))!.match(/[\d.]+/g)).toHaveLength(8);

    await follow(page, 'A – B');
    await expectText(card(page, 'Link A – B'), 'IGP metric 1');
    await expectText(card(page, 'Traffic on it'), 'A → B 100% 60 Gbps A → B 100% 60 Gbps');
    await follow(page, 'B → A');
    await expectText(card(page, 'Traffic one'), 'B → A AB 100% 10 km');
    // The rules select no cut, so this one is tried on its own.
    await press(page, 'Cut A – B');
    await expectText(card(page, 'Traffic one'), 'B → C → A CB, AC 100% 1,000 km');
    await press(page, 'Back to worst cases');

    await press(page, 'Tune metrics');
    await expectText(card(page, 'Tuned metrics'), 'Before 120% 0.833× After 60% 1.666×');
    await expect.poll(() => arrows(page), { timeout: 90_000 }).toEqual(['50%', '50%', '50%']);
    await expectText(main, 'A solve would not change the metrics');
    // Links that break a rule have no headroom.
    await press(page, 'Cut A – C');
    await expectText(card(page, 'Not planned for'), 'a growth factor of 0.833');
    await press(page, 'Back to worst cases');
    await press(page, 'Apply to the existing links…');
    await press(page, 'Cancel');
    await follow(page, 'Discard');
    await expectText(main, 'Peak load 120%');

    await press(page, 'Tune metrics');
    await press(page, 'Apply to the existing links…');
    await expectText(page.getByRole('dialog'), 'rules route by tunnels');
    await press(page, 'Apply');
    await expectText(main, 'Routing IGP Scenarios that fit 1 of 1 Peak load 60%');

    await follow(page, 'Inputs');
    await follow(page, 'Existing links');
    await press(page, 'Edit AC');
    await page.getByLabel('IGP metric').fill('777');
    await choose(page, 'Policy', 'MAY_UPGRADE');
    await press(page, 'Save');
    await expectText(card(page, 'Existing links'), 'May upgrade 777');
    await follow(page, 'Rules');
    await press(page, 'Edit the rules');
    await choose(page, 'Routing', 'IGP');
    await choose(page, 'IGP metrics', 'HOPS');
    await press(page, 'Save');
    await expectText(card(page, 'Rules'), 'Routing IGP IGP metrics By hops');
    expect(complaints).toEqual([]);
  });

  it('designs under both routings, and shows metrics and paths in place of tunnels', async () => {
    const { page, main, complaints } = await openNetwork(TRIANGLE);
    await follow(page, 'Studies');
    await press(page, 'New study');
    await page.getByLabel('Growth factors').fill('1');
    await choose(page, 'Routing', 'BOTH');
    await choose(page, 'IGP metrics', 'OPTIMIZED');
    await press(page, 'Start');
    await expectText(main, '2 of 2 cases done');
    await expectText(page.getByRole('note'), 'Invented prices');
    await page
      .getByRole('row', { name: /1× IGP/ })
      .getByRole('link', { name: 'Design' })
      .click();

    await expectText(main, 'IGP routing Invented prices Traffic growth; Routing Tunnels → IGP');
    const optimised = decodeURIComponent(page.url().split('/').at(-1)!);
    await choose(page, 'Show', 'nominal');
    await page.getByText('Trace a traffic row').click();
    await page.getByRole('row', { name: /two/ }).getByRole('link').click();
    await expectText(card(page, 'Traffic two'), 'Paths 2 Longest 1,000 km');
    expect(await arrows(page)).toEqual(['50%', '50%', '50%']);
    await card(page, 'Nothing down').waitFor();
    expect(await main.innerText()).not.toMatch(/tunnel(?!s → IGP)|moved/i);

    await follow(page, 'Links and cost');
    await expectText(card(page, 'Links'), 'Length Metric');
    await follow(page, 'Order list');
    await expectText(card(page, 'Metrics to change'), 'Metric before After');

    // With less traffic, the stated metrics will do.
    await press(page, 'Solve…');
    await page.getByLabel('Growth factor').fill('0.5');
    await choose(page, 'Routing', 'IGP');
    await press(page, 'Start');
    await follow(page, 'Open the design');
    await follow(page, 'Order list');
    await expectText(card(page, 'Metrics to change'), 'No metric changes');
    await follow(page, 'Compare');
    await choose(page, 'Changes from', optimised);
    await expectText(card(page, 'What changes'), 'New metric');
    expect(complaints).toEqual([]);
  });
});
