import { expect, test } from 'vitest';
import { GML, GRAPHML, SNDLIB, SNDLIB_XML } from './examples.js';
import { codes, faultsOf, messages, read } from './support.js';

test('SNDlib: opposite links are one span, and a pair has its larger demand', async () => {
  const { format, network, warnings } = await read({ x: SNDLIB });
  expect(format).toBe('SNDLIB');
  // A degree of the equator is 111.195 km.
  expect(network.transportLinks).toMatchObject([
    { key: 'L1', lengthKm: 144.55 },
    { key: 'L3' },
    { key: 'L4' },
  ]);
  expect(network.traffic).toMatchObject([{ key: 'D1', committedMbps: 3000 }]);
  expect(codes(warnings)).toEqual([
    'DEFAULT_COORDINATES',
    'OPPOSITE_LINKS_MERGED',
    'DIRECTIONS_MERGED',
    'ASYMMETRIC_TRAFFIC',
    'DEFAULT_LENGTHS',
    'DEFAULT_DATA_NODES',
    'DEFAULT_POTENTIAL_EDGES',
    'DEFAULT_TECHNOLOGIES',
  ]);
  const xml = await read({ x: SNDLIB_XML });
  expect(xml.format).toBe('SNDLIB_XML');
  expect({ ...xml.network, settings: network.settings }).toEqual(network);
});

test('positions that cannot be degrees are planar, and an option says so for the others', async () => {
  const defaults = { detourFactor: 1 };
  const pixels = await read({ x: SNDLIB.replace('1.00 0.00', '300 400') }, { defaults });
  expect(pixels.network.transportLinks[0].lengthKm).toBe(500);
  const stated = await read({ x: SNDLIB }, { defaults: { ...defaults, coordinates: 'PLANAR' } });
  expect(stated.network.transportLinks[0].lengthKm).toBe(1);
});

test('GML: labels are keys, parallel edges stay, loops go, junctions get no router', async () => {
  const { format, network, warnings } = await read({ x: GML });
  expect(format).toBe('GML');
  expect(network.transportLinks.map(({ key, lengthKm }) => [key, lengthKm])).toEqual([
    ['São & Co-Twin#1', 144.55],
    ['São & Co-Twin#1#2', 144.55],
    ['São & Co-Twin#2', 7],
    ['Twin#1-Twin#2', 144.55],
  ]);
  expect(network.dataNodes.map(({ key }) => key)).toEqual(['São & Co', 'Twin#1']);
  expect(codes(warnings)).toEqual(
    expect.arrayContaining(['REPEATED_LABELS', 'SELF_LOOPS_DROPPED', 'GUESSED_LENGTHS']),
  );
  expect(await read({ x: GRAPHML })).toMatchObject({ format: 'GRAPHML', network });
});

test('a directed graph lists each span twice', async () => {
  const { network } = await read({ x: GML.replace('graph [', 'graph [ directed 1') });
  expect(network.transportLinks).toHaveLength(3);
});

test('a table gives a graph its traffic', async () => {
  const { format, network } = await read({ 'traffic.csv': 'a,b,Gbps\nTwin#1,São & Co,2', x: GML });
  expect(format).toBe('GML');
  expect(network.traffic).toMatchObject([{ committedMbps: 2000 }]);
});

test.each([
  [
    'x, line 14: The target is "Q", but there is no such node.',
    SNDLIB.replace('( B C )', '( B Q )'),
  ],
  ['x, line 18: "two" is not a number.', SNDLIB.replace('2.00', 'two')],
  ['x: The file ends inside DEMANDS: it seems cut short.', SNDLIB.slice(0, SNDLIB.indexOf('  D2'))],
  [
    'x, line 9: The source is missing.',
    SNDLIB_XML.replace('<source>B</source><target>C', '<target>C'),
  ],
  [
    'x, line 6: Node "1" is already on line 5.',
    GML.replace('  node [ id 2', '  node [ id 1 ] node [ id 2'),
  ],
  [
    'x, line 12: The "graph" of line 2 is not closed: a "]" or a quote is missing.',
    GML.slice(0, -2),
  ],
  [
    'x, line 10: The target is "9", but there is no such node.',
    GRAPHML.replace('target="1"', 'target="9"'),
  ],
])('%s', async (message, x) => {
  expect(messages(await faultsOf({ x }))).toEqual([message]);
});
