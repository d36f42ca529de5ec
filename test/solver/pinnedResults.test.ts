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
import { eastVariant, solveInline } from '../support/solveInline.js';

const east = await eastVariant('east_hfm_charge_cap');

const limitedInLength = applyPatch(await eastVariant('east_fm_cap'), {
  settings: { maxTunnelKm: 800 },
  technologies: east.technologies.slice(0, 5).map(({ key }) => ({ key, reachKm: 150 })),
});

const generated = (nodes: number) =>
  generateOperatorNetwork({ seed: 1, stations: 2 * nodes, nodes, demands: 2 * nodes, nearest: 4 });

/** The search alone, for so many starts: the record stands in for the prover. */
function search(network: Network, starts: number, workLimit: number) {
  const replay = {
    stoppedBy: 'WORK_LIMIT',
    lanes: 1,
    starts,
    interruptions: [],
    suggestions: [],
    lowerBound: 0,
  };
  return solveInline(network, { workLimit }, { replay });
}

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
      "BASIC_VNS": "cost 289508, work 150005, design 350884beb8ef55fc",
      "GENERAL_VNS": "cost 214114.5, work 150024, design 21258f99618804b3",
      "REDUCED_VNS": "cost 281528.6, work 150006, design 953e91488aa37cd6",
      "VND": "cost 214650.9, work 63890, design 59c7a536adc8355b",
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
    `"cost 152824.23, work 1200007, design b8a51f915fe45f55"`,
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
    `"cost 393640, work 442134, design c038efb1581e8fb0"`,
  );
});

it('AUTO above 80 nodes, where every start is a tour of regions', async () => {
  const result = await search(generated(84), 3, 1_400_000);
  const tours = result.statistics.moves.find(({ name }) => name === 'tour of regions');
  expect(tours).toMatchObject({ tried: 2, gain: expect.toSatisfy((gain) => gain > 0) });
  expect(summaryOf(result)).toMatchInlineSnapshot(
    `"cost 1820810.8, work 1161838, design 5127aa8e55484657"`,
  );
});

it('AUTO from existing links, after growth', async () => {
  const [{ document }] = (await search(east, 1, 100_000)).designs;
  const built = applyPatch(east, adoptionPatch(east, document.links, 'MAY_UPGRADE'));
  const grown = applyPatch(built, { settings: { growthFactor: 1.3 } });
  expect(summaryOf(await search(grown, 3, 300_000))).toMatchInlineSnapshot(
    `"cost 13976.5, work 166885, design 2ba59a0c8b55d38a"`,
  );
});
