import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { ringNetwork } from '../support/ringNetwork.js';
import { hasShared, sharedUrl } from '../support/shared.js';
import { card, expectText, fill, follow, openNetwork, press, save, solve } from './viewerSteps.js';

const RING = ringNetwork({
  stations: [
    { key: 'A', name: 'Gdańsk', latitude: 54.35, longitude: 18.65 },
    { key: 'B', name: 'Łódź', latitude: 51.76, longitude: 19.46 },
    { key: 'C', name: 'Wrocław', latitude: 51.11, longitude: 17.04 },
    { key: 'D', name: 'Szczecin', latitude: 53.43, longitude: 14.55 },
  ],
});
const [AB, CD] = ['Gdańsk – Łódź', 'Wrocław – Szczecin'];

/** The links that are drawn as down, and the cut that the side panel is about. */
async function expectCut(page: Page, name: string | null) {
  const shown = async () => ({
    down: await page.locator('.link:has(.dashed) title').allTextContents(),
    panels: await page.getByRole('heading', { name: /^(Cut |Worst failures)/ }).allInnerTexts(),
  });
  await expect.poll(shown, { timeout: 30_000 }).toEqual({
    down: name ? [expect.stringContaining(name)] : [],
    panels: [name ? `Cut ${name}` : 'Worst failures'],
  });
}

describe('the map', { timeout: 600_000 }, () => {
  it('follows the address, also back to where it was', async () => {
    const { page, complaints } = await openNetwork(RING);
    await solve(page);
    await follow(page, 'Open the design');
    const waysBack = [
      () => press(page, 'Back to worst cases'),
      () => page.keyboard.press('Escape'),
      () => page.goBack(),
    ];
    for (const mend of waysBack) {
      await press(page, `Cut ${AB}`);
      await expectCut(page, AB);
      await mend();
      await expectCut(page, null);
    }

    await page.goto(`${page.url()}?scenario=link:AB`);
    await expectCut(page, AB);
    await press(page, `Cut ${CD}`);
    await expectCut(page, CD);
    await page.goBack();
    await expectCut(page, AB);

    // Until a cut's own loads have come, no other's are shown under its name.
    await page.route('/graphql', () => {});
    await press(page, 'Cut Łódź – Wrocław');
    await page.getByText('Up, load not shown').waitFor();
    expect(await card(page, `Cut ${AB}`).count()).toBe(0);
    expect(complaints).toEqual([]);
  });

  it('lies on the coast, is searched, zoomed and edited from, and is reached from tables', async () => {
    const { page, complaints } = await openNetwork(RING);
    const isOnLand = (station: string, north: number) =>
      page.locator('.stations g', { hasText: station }).evaluate((site: SVGGElement, north) => {
        const { e: x, f: y } = site.transform.baseVal[0].matrix;
        return document.querySelector<SVGPathElement>('.land')!.isPointInFill({ x, y: y - north });
      }, north);
    await page.locator('.land').waitFor();
    expect([await isOnLand('Łódź', 0), await isOnLand('Gdańsk', 100)]).toEqual([true, false]);

    const lodz = async () =>
      (await page.locator('.stations g', { hasText: 'Łódź' }).boundingBox())!;
    const before = await lodz();
    await press(page, 'Zoom out');
    await expect.poll(async () => (await lodz()).x).toBeLessThan(before.x - 20);
    await page.locator('.canvas > svg').press('0');
    await page.keyboard.press('ArrowLeft');
    await expect.poll(async () => (await lodz()).x).toBeCloseTo(before.x + 60, 0);

    await page.getByLabel('Find on the map').fill(' lodz  gdansk');
    await press(page, `Span ${AB}`);
    await card(page, 'On AB').getByRole('button', { name: 'Edit AB' }).click();
    await fill(page, { Length: '12,5' });
    await save(page);
    await page.locator('.span.marked', { hasText: '12.5 km' }).waitFor({ state: 'attached' });
    await page.locator('.stations g', { hasText: 'Wrocław' }).click();
    await expectText(card(page, 'At C'), 'Traffic AC');

    await follow(page, 'Inputs');
    await page.getByLabel('Search').fill('wroclaw gdansk');
    await page.waitForURL(/search=/);
    await follow(page, 'Map');
    await card(page, 'At A and C').waitFor();
    await expect
      .poll(() => page.locator('.stations .marked title').allTextContents())
      .toEqual(['Gdańsk', 'Wrocław']);
    expect(complaints).toEqual([]);
  });

  it.skipIf(!hasShared)('lets every span of nobel-eu be cut, though links cover them', async () => {
    const network = readFileSync(sharedUrl('instances/nobel-eu.optmpls'), 'utf8');
    const { page, complaints } = await openNetwork(network);
    await solve(page, 3);
    await follow(page, 'Open the design');
    await page.locator('.cut-handle').first().waitFor();
    const onTop = await page.locator('.cut-handle').evaluateAll((handles) =>
      handles.map((handle) => {
        const { x, y, width, height } = handle.getBoundingClientRect();
        return handle.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      }),
    );
    expect(onTop).toEqual(Array(41).fill(true));
    expect(complaints).toEqual([]);
  });
});
