/**
 * What a seed and a work limit give. A move or a rename changes none of it. A new figure means that
 * stored runs no longer replay: SOLVER_VERSION must then differ from the last release's.
 */
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { adoptionPatch } from '../../src/model/design/adoptionPatch.js';
import { generateOperatorNetwork } from '../../src/model/generate/operatorNetwork.js';
import { applyPatch } from '../../src/model/inputs/patch.js';
import type { Network } from '../../src/model/inputs/types.js';
import { SCHEMES, type SolveOptions, type SolveResult } from '../../src/model/solving.js';
import { eastVariant, searchInline, solveInline } from '../support/solveInline.js';

const east = await eastVariant('east_hfm_charge_cap');

const limitedInLength = applyPatch(await eastVariant('east_fm_cap'), {
  settings: { maxTunnelKm: 800 },
  technologies: east.technologies.slice(0, 5).map(({ key }) => ({ key, reachKm: 150 })),
});

const generated = (nodes: number) =>
  generateOperatorNetwork({ seed: 1, stations: 2 * nodes, nodes, demands: 2 * nodes, nearest: 4 });

const search = (network: Network, starts: number, workLimit: number) =>
  searchInline(network, starts, { workLimit });

function solved(network: Network, options: Partial<SolveOptions>) {
  return solveInline(network, options, { now: () => 0 });
}

function summaryOf({ designs: [{ document }], statistics }: SolveResult) {
  const { links, tunnels, scenarios } = document;
  const hash = createHash('sha256').update(JSON.stringify([links, tunnels, scenarios]));
  const cost = document.newCost ?? document.cost;
  return `cost ${cost}, work ${statistics.work}, design ${hash.digest('hex').slice(0, 16)}`;
}

const movesOf = ({ statistics }: SolveResult) => statistics.moves.map(({ name }) => name);

it('THESIS under each scheme', async () => {
  const summaries: Record<string, string> = {};
  for (const scheme of SCHEMES) {
    const options = { method: 'THESIS', scheme, workLimit: 150_000 } as const;
    summaries[scheme] = summaryOf(await solved(east, options));
  }
  expect(summaries).toMatchInlineSnapshot(`
    {
      "BASIC_VNS": "cost 289508, work 150005, design 1e4bc5347ac2e8b5",
      "GENERAL_VNS": "cost 214114.5, work 150024, design 5f2f536b5dc290e8",
      "REDUCED_VNS": "cost 281528.6, work 150006, design 5a4059f2a5f6f79d",
      "VND": "cost 214650.9, work 63890, design 42dc02d076a20c08",
    }
  `);
});

it('THESIS with limits on reach and tunnel length', async () => {
  const result = await solved(limitedInLength, { method: 'THESIS', workLimit: 300_000 });
  expect(summaryOf(result)).toMatchInlineSnapshot(
    `"cost 48566.6, work 208856, design 296b65d2c9307287"`,
  );
});

it('AUTO beside its prover', async () => {
  const result = await solved(await eastVariant('east_hfm'), { workLimit: 1_200_000 });
  expect(result.record!.suggestions).not.toEqual([]);
  expect(result.designs[0].document.lowerBound).toBeCloseTo(129_320.7, 2);
  expect(summaryOf(result)).toMatchInlineSnapshot(
    `"cost 152824.23, work 1200007, design b68a523b339ba9a7"`,
  );
});

it('AUTO with limits on reach and tunnel length', async () => {
  const result = await search(limitedInLength, 4, 600_000);
  expect(movesOf(result)).toContain('ruin and rebuild');
  expect(summaryOf(result)).toMatchInlineSnapshot(
    `"cost 48566.6, work 296674, design 7f1ea2ceba377bfd"`,
  );
});

it('AUTO above 24 nodes, where a tour of regions comes first', async () => {
  const result = await search(generated(30), 3, 700_000);
  expect(movesOf(result)).toContain('tour of regions');
  expect(summaryOf(result)).toMatchInlineSnapshot(
    `"cost 394201.6, work 444357, design d433966431f5a36c"`,
  );
});

it('AUTO above 80 nodes, where every start is a tour of regions', async () => {
  const result = await search(generated(84), 3, 1_400_000);
  const tours = result.statistics.moves.find(({ name }) => name === 'tour of regions');
  expect(tours).toMatchObject({ tried: 2, gain: expect.toSatisfy((gain) => gain > 0) });
  expect(summaryOf(result)).toMatchInlineSnapshot(
    `"cost 1894152.2, work 1229916, design e3b685c7edf3f740"`,
  );
});

it('AUTO under IGP routing, with metrics of its own', async () => {
  const settings = { routing: 'IGP', igpMetrics: 'OPTIMIZED' } as const;
  const result = await search(applyPatch(generated(6), { settings }), 14, 1_000_000);
  expect(summaryOf(result)).toMatchInlineSnapshot(
    `"cost 66102.4, work 284277, design fd43bbebdd11b234"`,
  );
});

it('AUTO from existing links, after growth', async () => {
  const [{ document }] = (await search(east, 1, 100_000)).designs;
  const built = applyPatch(east, adoptionPatch(east, document, 'MAY_UPGRADE'));
  const grown = applyPatch(built, { settings: { growthFactor: 1.3 } });
  expect(summaryOf(await search(grown, 3, 300_000))).toMatchInlineSnapshot(
    `"cost 13976.5, work 166885, design 0ef17f9d6bbd46ee"`,
  );
});
