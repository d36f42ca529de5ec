/** Bundles, directions and order lists on the command line. */
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeJson } from '../../src/formats/json/writeJson.js';
import { document, network } from '../formats/bundledDesign.js';
import { morn, saved, scratchFolder } from '../system/mornProcess.js';

async function savedTables(tables: Record<string, string>) {
  const folder = await scratchFolder();
  return Promise.all(
    Object.entries(tables).map(async ([name, text]) => {
      const path = join(folder, `${name}.csv`);
      await writeFile(path, text);
      return path;
    }),
  );
}

const wordsOf = (text: string) => text.replace(/ +/g, ' ');

it('fits 90 Gbps each way on a link, once both directions are kept', async () => {
  const files = await savedTables({
    spans: 'key,a,b,lengthKm\nAH,A,H,10\nBH,B,H,10\nHC,H,C,10',
    potentialEdges: 'key,a,b\nAH,A,H\nBH,B,H\nHC,H,C',
    technologies: 'key,capacityMbps,fixedCost,costPerKm\n100G,100000,1000,0\n400G,400000,3000,0',
    existingLinks: 'potentialEdge,technology,path\nAH,100G,AH\nBH,100G,BH\nHC,100G,HC',
    traffic: 'Gbps,A,B,C\nA,-,0,80\nB,0,-,10\nC,10,80,-',
  });
  const evaluate = (...flags) => morn('evaluate', ...files, '--no-survive-span-cuts', ...flags);

  const kept = await evaluate('--directions', 'keep');
  expect(kept.status).toBe(0);
  expect(wordsOf(kept.stdout)).toContain(
    'HC H C 100G 1000.00 90% 90% nominal\nAH A H 100G 1000.00 80% 10%',
  );
  expect(kept.stdout).toMatch(/^FITS.*\nHeadroom: a growth factor of 1\.1\d? is known to fit/m);

  const larger = await evaluate();
  expect(larger).toMatchObject({ status: 1, stderr: expect.stringContaining('--directions keep') });
  expect(wordsOf(larger.stdout)).toMatch(/^nominal DOES_NOT_FIT 160% \d+ HC 160%$/m);
});

it('adds one member to each of two bundles, and adopts them', async () => {
  const files = await savedTables({
    spans: 'key,a,b,lengthKm\nS1,A,B,100\nS2,A,B,100',
    potentialEdges: 'key,a,b\nE1,A,B\nE2,A,B',
    technologies:
      'key,capacityMbps,fixedCost,costPerKm,maxMembers\n100G,100000,17000,0,16\n400G,400000,50000,0,16',
    existingLinks:
      'potentialEdge,technology,members,path,policy\nE1,100G,8,S1,MAY_UPGRADE\nE2,100G,8,S2,MAY_UPGRADE',
    traffic: 'a,b,committedMbps\nA,B,850000',
  });
  const design = JSON.parse((await morn('solve', ...files, '--json')).stdout);
  expect(design).toMatchObject({ outcome: 'OPTIMAL', newCost: 34_000 });
  const path = await saved(design);

  const { stdout } = await morn('solve', ...files, '--warm-start', path);
  expect(wordsOf(stdout)).toMatch(/^E1 A B 100G 9 100.0 153000.00 94% \S+ upgrade \+1$/m);
  expect(stdout).toContain('34000.00 USD is new.\nTo order: 2 members on 2 links, 4 ports.\n');

  const adopted = JSON.parse((await morn('adopt', ...files, '--design', path)).stdout);
  expect(adopted.existingLinks).toMatchObject([{ members: 9 }, { members: 9 }]);
});

it('gives a buyer the order list, but only of a valid design', async () => {
  const file = await saved(writeJson(network));
  const output = join(await scratchFolder(), 'order.csv');
  const order = async (design) =>
    morn('order', file, '--design', await saved(design), '-o', output);

  expect(await order({ ...document, newCost: 1 })).toMatchObject({ status: 1 });
  await expect(readFile(output)).rejects.toThrow('ENOENT');

  expect((await order(document)).stdout).toContain(
    'To order: 2 members on 2 links, 4 ports, 2 cards, 1 chassis.\n' +
      'Freed: 2 members on 1 link, 4 ports.\nIn all: 1470.00 EUR.\n',
  );
  expect(await readFile(output, 'utf8')).toContain('\nBUY,CHASSIS,,1,,A,a,,,,,1000,EUR,ONE_OFF\n');
});

it('fails a router, and shows the traffic that this excuses', async () => {
  const { stdout } = await morn('evaluate', await saved(writeJson(network)), '--dead-node', 'a');
  expect(wordsOf(stdout)).toContain('excused in lost Mbps traffic\ncustom 2400 t\n');
});
