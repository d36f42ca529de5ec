import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeNetwork } from '../../src/formats/writeNetwork.js';
import { buildNetwork } from '../../src/model/inputs/patch.js';
import { EAST, faultsOf, messages, read, textOf } from './support.js';

const clean = await read({ east: EAST });

test('reads East, with ids and names as keys', () => {
  const { network, format, warnings } = clean;
  expect([format, warnings]).toEqual(['OPTMPLS', []]);
  const { stations, transportLinks, dataNodes, potentialEdges, traffic, excessCurve } = network;
  const lists = [stations, transportLinks, dataNodes, potentialEdges, traffic, excessCurve];
  expect(lists.map((list) => list.length)).toEqual([58, 65, 18, 15, 11, 13]);
  expect(transportLinks[0]).toMatchObject({ key: '0', a: 'SRO', b: 'SBT', lengthKm: 11.28 });
  expect(dataNodes[0]).toMatchObject({ key: 'EDGENDATE', station: 'ATE', fixed: false });
  expect(network.settings).toMatchObject({ name: 'CasoDePrueba1', description: 'Red este' });
});

const HABITS: ((text: string) => string)[] = [
  (text) =>
    text
      .split(/^(?=name)/m)
      .reverse()
      .join(''),
  (text) => text.replaceAll('\n;', ';'),
  (text) => text.replace(/^;$/gm, ''),
  (text) => text.replaceAll(') :=', ')'),
  (text) => text.replace(/(\d)\.(\d)/g, '$1,$2'),
  (text) => text.replace(/(\d) (?=\w)/g, '$1 \t'),
  (text) => text.replaceAll('\n', ' # name x := ñ;\n\n'),
  (text) => text.replaceAll('\n', '\r\n'),
];
const ENCODINGS = [
  (text: string) => `\uFEFF${text}`,
  (text: string) => Buffer.from(text, 'latin1'),
  (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text: string) => Buffer.from(text, 'utf16le').swap16(),
];

test('any mix of habits and encodings gives the same network', async () => {
  const isSame = fc.asyncProperty(
    fc.subarray(HABITS),
    fc.constantFrom(...ENCODINGS),
    async (habits, encode) => {
      const east = encode(habits.reduce((text, habit) => habit(text), EAST));
      expect((await read({ east })).network).toEqual(clean.network);
    },
  );
  await fc.assert(isSame, { seed: 5, numRuns: 40 });
});

test('follows a column list in another order', async () => {
  const east = EAST.replace(
    'Bandwidth, Price)\n0 1000 59\n1 10000 104',
    'Price, Bandwidth)\n0 59 1000\n1 104 10000',
  );
  expect(east).not.toBe(EAST);
  expect((await read({ east })).network).toEqual(clean.network);
});

test('reports every fault once, in order, with its line and cause', async () => {
  const edits = [
    ['nDataNodes := 18', 'nDataNodes := 19'],
    ['\n1 1 14\n', '\n0 1 14\n'],
    ['\n2 1 15\n', '\n2 1 99\n'],
    ['\n0 1 3 450 0\n', '\n0 1 3 4x0 0\n'],
    ['\n1 SBT 485.24 6189.78\n', '\n1 SBT 485.24\n'],
    ['\n0 0 1 11.28\n', '\n0 0 1 -11.28\n'],
  ];
  const east = edits.reduce((text, [from, to]) => text.replace(from, to), EAST);
  const lines = edits.map(([from]) => EAST.slice(0, EAST.indexOf(from) + 1).split('\n').length);
  expect(messages(await faultsOf({ east }))).toEqual([
    `east, line ${lines[0]}: nDataNodes is 19, but DataNodes (line ${lines[0] + 1}) has 18 rows.`,
    `east, line ${lines[1]}: In potential edge "0", the key is listed more than once.`,
    `east, line ${lines[2]}: DestDataNodeId is "99", but DataNodes has no such id.`,
    `east, line ${lines[3]}, column "Committed": "4x0" is not a number.`,
    `east, line ${lines[4]}: A row of TranspNodes has 4 values (TranspNodeId, TranspNodeName, CoordX, CoordY), but this one has 3.`,
    `east, line ${lines[5]}: In span "0", lengthKm must be at least 0, not -11.28.`,
  ]);
});

test('a file that is cut short is refused', async () => {
  const east = EAST.slice(0, EAST.indexOf('name nNetworkStation'));
  expect(messages(await faultsOf({ east }))).toEqual([
    'east: The table NetworkStations is missing.',
  ]);
});

test('keeps access nodes and IsReal', async () => {
  const east = EAST.replace('0 EDGENDATE 1', '0 EDGENDATE 0')
    .replace('DataEdgeNodes (DataNodeId) :=\n0\n', 'DataEdgeNodes (DataNodeId) :=\n')
    .replace('DataAccessNodes (DataNodeId) :=\n', '$&0\n');
  const { network } = await read({ east });
  expect(network.dataNodes[0].role).toBe('ACCESS');
  const written = textOf(await writeNetwork(network, 'OPTMPLS'));
  expect(written).toContain('\n0 EDGENDATE 0\n');
  expect(written).toContain('DataAccessNodes (DataNodeId) :=\n0\n;');
});

test('says what the format cannot hold', async () => {
  const network = buildNetwork({
    settings: { currency: 'EUR', description: 'a; b' },
    stations: [{ key: 'San José', latitude: 1, longitude: 2 }, { key: 'San_José' }],
    transportLinks: [{ key: 'north', a: 'San José', b: 'San_José', lengthKm: 5 }],
    technologies: [{ key: '7', capacityMbps: 1, costPerKm: 1, reachKm: 80 }],
    riskGroups: [{ key: 'duct', transportLinks: ['north'] }],
  });
  expect(messages((await writeNetwork(network, 'OPTMPLS')).warnings)).toEqual([
    'OPTMPLS has no place for these, so they are left out: technologies.reachKm, riskGroups, settings.currency.',
    'OPTMPLS positions are planar: longitude is written as x, and latitude as y.',
    'OPTMPLS needs a position for each station: those without one are written at (0, 0).',
    'OPTMPLS cannot hold "#", ";" or line breaks: Obs has spaces for them.',
    'OPTMPLS cannot hold some station keys: "San José" is now San_José_0.',
    'OPTMPLS cannot hold some span keys: "north" is now 0.',
  ]);
});
