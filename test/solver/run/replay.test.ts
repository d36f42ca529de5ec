import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { SOLVER_VERSION } from '../../../src/solver/version.js';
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

it('a record gives the design that it gave when this solver version was made', async () => {
  const replay = {
    stoppedBy: 'WORK_LIMIT',
    lanes: 2,
    starts: 3,
    interruptions: [],
    suggestions: [],
    lowerBound: 0,
  };
  const { designs } = await solveInline(network, { workLimit: 400_000 }, { replay });
  const { links, tunnels, scenarios } = designs[0].document;
  const hash = createHash('sha256').update(JSON.stringify([links, tunnels, scenarios]));
  // A new hash means that stored runs no longer replay: raise SOLVER_VERSION along with it.
  expect([SOLVER_VERSION, hash.digest('hex').slice(0, 16)]).toEqual(['1', '22e8f9235051a475']);
});
