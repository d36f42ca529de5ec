import { describe, expect, it } from 'vitest';
import { threeRoutes } from '../../support/smallNetworks.js';
import {
  clockOf,
  eastVariant,
  solveInline,
  storedRecord,
  substanceOf,
} from '../../support/solveInline.js';

const network = await eastVariant('east_hfm_charge_cap');

describe.each(['AUTO', 'THESIS'] as const)('%s replays', (method) => {
  it('a run that the clock stopped', async () => {
    const options = { method, timeLimitSeconds: method === 'AUTO' ? 1 : 0.06, designCount: 2 };
    const run = await solveInline(network, options, { now: clockOf(0.002) });
    expect(run).toMatchObject({ outcome: 'FEASIBLE', statistics: { stoppedBy: 'TIME_LIMIT' } });
    const again = await solveInline(network, options, {
      replay: storedRecord(run),
      now: clockOf(9),
    });
    expect(substanceOf(again)).toEqual(substanceOf(run));
  });

  it('a run that was cancelled', async () => {
    let polls = 0;
    const run = await solveInline(network, { method }, { isCancelled: () => polls++ > 15 });
    expect(run).toMatchObject({ outcome: 'FEASIBLE', statistics: { stoppedBy: 'CANCELLED' } });
    const again = await solveInline(network, { method }, { replay: storedRecord(run) });
    expect(substanceOf(again)).toEqual(substanceOf(run));
  });
});

it('EXACT replays a run that finished', async () => {
  const run = await solveInline(threeRoutes(), { method: 'EXACT' });
  const again = await solveInline(
    threeRoutes(),
    { method: 'EXACT' },
    { replay: storedRecord(run) },
  );
  expect(substanceOf(again)).toEqual(substanceOf(run));
});

it.each([
  { starts: 'many' },
  { suggestions: [{ start: 1, links: [{ edge: 999, technology: 0, path: [] }] }] },
  { suggestions: [{ start: 1, links: [{ edge: 0, technology: 0, path: [0, 5] }] }] },
])('refuses a record with %j', async (damage) => {
  const replay = { ...storedRecord(await solveInline(threeRoutes(), {})), ...damage };
  await expect(solveInline(threeRoutes(), {}, { replay })).rejects.toMatchObject({
    findings: [{ code: 'INVALID_RECORD' }],
  });
});
