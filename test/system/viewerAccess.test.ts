import { expect, it } from 'vitest';
import { dualHomedRing } from '../support/dualHomedRing.js';
import { accessRing, RING_LINKS } from '../support/smallNetworks.js';
import { card, expectText, follow, openViewer, press, solve, upload } from './viewerSteps.js';

const PATHS = { a: ['bc', 'ab'], e: ['cd', 'de'] };
const RING = accessRing({
  technologies: [{ key: 'tiny', capacityMbps: 2, costPerKm: 0.5 }],
  existingLinks: RING_LINKS.map((link) => ({ ...link, key: link.potentialEdge })),
  existingAccessLinks: Object.entries(PATHS).map(([edgeNode, path]) => ({
    key: `c-${edgeNode}`,
    accessNode: 'c',
    edgeNode,
    technology: 'tiny',
    path,
    planned: edgeNode === 'e',
  })),
});

it('the viewer lists, edits, evaluates and draws access links', { timeout: 600_000 }, async () => {
  const { page, complaints } = await openViewer();
  const main = page.getByRole('main');
  const choose = (name: string, value: string) =>
    page.getByRole('combobox', { name }).selectOption(value);
  await upload(page, 'ring', RING);
  await follow(page, 'Open the network');
  await follow(page, 'Evaluation');
  await expectText(main, 'Existing access links 2 Access links sized by the policy 4');
  await expectText(main, 'Peak load 200%');
  await expect.poll(() => page.locator('.link').count()).toBe(8);
  await follow(page, 'Nothing down');
  await expectText(card(page, 'Links above their ceiling'), 'C – A 4 Mbps 200%');

  await follow(page, 'Inputs');
  await follow(page, 'Existing access links');
  await press(page, 'Edit c-e');
  await choose('Policy', 'MAY_RETIRE');
  await press(page, 'Save');
  await expectText(main, 'c-e c e tiny cd, de May retire');
  await expectText(main, 'Planned Map History Edit');

  await follow(page, 'Rules');
  await press(page, 'Edit the rules');
  await choose('Access policy', 'DUAL_HOMED');
  await choose('Homes of access nodes', 'OPTIMIZED');
  await press(page, 'Save');
  await expectText(main, 'Access policy Dual-homed Homes of access nodes Optimised');
  expect(complaints).toEqual([]);
});

it('the viewer shows the home that a tunnel moves to', { timeout: 600_000 }, async () => {
  const { page, complaints } = await openViewer();
  await upload(page, 'dual', dualHomedRing());
  await follow(page, 'Open the network');
  await solve(page);
  await follow(page, 'Open the design');
  await press(page, 'Cut E – A');
  await expectText(card(page, 'Moved tunnels'), 'E – C 10 km F – C 12 km');
  expect(complaints).toEqual([]);
});
