import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { buildNetwork } from '../../src/model/inputs/patch.js';
import { codes, faultsOf, messages, read } from './support.js';

const base = buildNetwork({
  stations: ['A', 'B', 'C'].map((key) => ({ key, name: `Town ${key}` })),
  transportLinks: [{ key: '1', a: 'A', b: 'B', lengthKm: 10 }],
  dataNodes: ['A', 'B', 'C'].map((key) => ({ key, station: key })),
  traffic: [{ key: 'old', a: 'B', b: 'A', committedMbps: 5, excessMbps: 7 }],
  excessCurve: [{ key: 'p', soldMbps: 50, neededMbps: 40 }],
});

describe('a table as people save it', () => {
  const HEADERS = [
    ['key', 'a', 'b', 'lengthKm'],
    ['KEY', 'A', 'B', 'LENGTHKM'],
    ['Span ID', 'From', 'To', 'Length (km)'],
    ['id', 'site_a', 'site_z', 'distance_km'],
  ];
  const SPANS = [
    ['007', 'Zürich', 'Saint–Étienne', 1200.5],
    ['7', 'Saint–Étienne', 'Lyon, Nord', 3000],
    ['08', 'Lyon, Nord', 'Zürich', 0.125],
  ] as const;
  const ENCODINGS = [
    (text: string) => text,
    (text: string) => Buffer.from(`\uFEFF${text.normalize('NFD')}`),
    (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text: string) =>
      Buffer.from(
        text
          .replace(/–/g, '\x96')
          .replace(/’/g, '\x92')
          .replace(/\u202F/g, '\xA0'),
        'latin1',
      ),
  ];
  const habits = fc.record({
    header: fc.constantFrom(...HEADERS),
    order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
    delimiter: fc.constantFrom(',', ';', '\t', '|'),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
    locale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH'),
    unit: fc.constantFrom('', ' km', 'KM'),
    above: fc.subarray([['Fibre spans, 2026'], ['Exported by', 'Ana'], []]),
    between: fc.subarray([[], ['', '', '', '']]),
    below: fc.subarray([['Total', '', '', '4200'], []]),
    padding: fc.constantFrom('', ' ', '\u00A0'),
    quoted: fc.boolean(),
    encode: fc.constantFrom(...ENCODINGS),
  });

  test('gives the same network as a clean one', async () => {
    const isSame = fc.asyncProperty(habits, async (habit) => {
      const rows = SPANS.map(([key, a, b, km]) => [
        key,
        a,
        b,
        km.toLocaleString(habit.locale) + habit.unit,
      ]);
      const [header, first, ...rest] = [habit.header, ...rows].map((row) =>
        habit.order.map((at) => habit.padding + row[at] + habit.padding),
      );
      const text = stringify(
        [...habit.above, header, first, ...habit.between, ...rest, ...habit.below],
        {
          delimiter: habit.delimiter,
          record_delimiter: habit.newline,
          quoted: habit.quoted,
        },
      );
      const { network } = await read({ upload: habit.encode(text) });
      const spans = network.transportLinks.map(({ key, a, b, lengthKm }) => [key, a, b, lengthKm]);
      expect(spans).toEqual([SPANS[0], SPANS[2], SPANS[1]]);
    });
    await fc.assert(isSame, { seed: 6, numRuns: 150 });
  });

  test.each([
    ['technologies', 'key,capacity,costPerKm\nT,10G,$59', { capacityMbps: 10_000, costPerKm: 59 }],
    [
      'technologies',
      'Name,Capacity [Gbit/s],Cost per mile\nT,1.1,16.09344',
      { capacityMbps: 1100, costPerKm: 10 },
    ],
    [
      'technologies',
      'key,capacityMbps,costPerKm,family\nT,100 GbE,1,dwdm',
      { capacityMbps: 1e5, family: 'DWDM' },
    ],
    ['transportLinks', '#,a,b,miles\n9,A,B,100', { key: '1', lengthKm: 160.9344 }],
    ['transportLinks', 'a,b,length\n,,m\nA,B,1500', { lengthKm: 1.5 }],
    ['transportLinks', 'sep=;\na;b;length\nA;B;2,5 mi', { lengthKm: 4.02336 }],
    ['transportLinks', '```csv\na,b,km\nA,B,１２\n```\n', { lengthKm: 12 }],
    ['stations', 'Site;Lat;Lon\nA;34,905 S;56.191°W', { latitude: -34.905, longitude: -56.191 }],
    ['stations', 'key,name\n="007",\'s-Hertogenbosch', { key: '007', name: "'s-Hertogenbosch" }],
    ['dataNodes', 'key,fixed,role,homes\nA,yes,access,"C; B"', { fixed: true, homes: ['B', 'C'] }],
  ] as const)('%s: %j', async (table, text, expected) => {
    const { network } = await read({ upload: text }, { base, table });
    expect(network[table][0]).toMatchObject(expected);
  });
});

describe('what is ambiguous or wrong', () => {
  test.each([
    ['a,b,km\nA,B,"1,500"', 'row 2, column "km": "1,500" could be 1500 or 1.5.'],
    ['a;b;km\nA;B;1.500', 'row 2, column "km": "1.500" could be 1.5 or 1500.'],
    ['a,b,km\nA,B,1,5', 'row 2: This row has 4 cells, but the header has 3.'],
    ['a,b,km\nA,B,n/a', 'row 2, column "km": "n/a" is not a number.'],
    [
      'a,b,length (leagues)\nA,B,1',
      'row 1, column "length (leagues)": "(leagues)" is not a known unit',
    ],
    ['a,b,committed\nA,B,10 MB/s', 'row 2, column "committed": "MB/s" is not a known unit'],
    ['a,b,km,KM\nA,B,1,2', 'row 1, column "KM": Two columns have this name.'],
    [
      'Spans\n\nFrom,To,km\nA,Q,1',
      'row 4, column "To": In span "A-Q", b is "Q", but there is no such station.',
    ],
    ['key,a,b\n1,A,B', 'row 1: These columns fit several tables'],
    ['key,capacity\nT,1', 'row 1: As a table of technologies, this lacks the columns costPerKm.'],
    ['key,lat,lon\n,1,2', 'row 2, column "key": The key is missing.'],
    ['a,b,km\nA,B,1\n"A,C,1', 'row 3: A quoted cell is not closed'],
    ['setting,value\ncolour,red', 'row 2: There is no setting "colour".'],
    [',A,B\nA,0,n/a\nB,1,0', 'row 2, column "B": "n/a" is not a number.'],
    ['Dear colleague', 'row 1: The format is not recognised.'],
  ])('%j', async (text, expected) => {
    expect(messages(await faultsOf({ 'x.csv': text }, { base }))).toEqual([
      expect.stringContaining(`x.csv, ${expected}`),
    ]);
  });

  test('a span listed from both ends stays two, with a warning', async () => {
    const { network, warnings } = await read({ x: 'a,b,km\nA,C,1\nC,A,1' }, { base });
    expect(network.transportLinks).toHaveLength(3);
    expect(warnings).toMatchObject([{ code: 'OPPOSITE_SPANS', path: ['x', 3] }]);
  });

  test('the option decimalSeparator settles a number', async () => {
    const { network } = await read(
      { x: 'a;b;km\nA;B;1.500' },
      { base, defaults: { decimalSeparator: ',' } },
    );
    expect(network.transportLinks[0].lengthKm).toBe(1500);
  });

  test('faults of several files come at once, with paths', async () => {
    const faults = await faultsOf({
      'sites.csv': 'key,lat,lon\nA,91,0\nB,0,0',
      'spans.csv': 'a,b,km\nA,B,x\nA,A,1',
    });
    expect(faults.map(({ code, path }) => [code, path])).toEqual([
      ['INVALID_VALUE', ['sites.csv', 2, 'lat']],
      ['INVALID_NUMBER', ['spans.csv', 2, 'km']],
      ['SELF_LOOP', ['spans.csv', 3, 'b']],
    ]);
  });
});

describe('a table into a network', () => {
  test('absent columns keep their values, empty cells clear them, and nothing is made up', async () => {
    const { network, warnings } = await read(
      { 'traffic.csv': 'key,committedMbps\nold,9', 'stations.csv': 'key,name\nA,' },
      { base },
    );
    expect(network).toEqual({
      ...base,
      traffic: [{ ...base.traffic[0], committedMbps: 9 }],
      stations: [{ ...base.stations[0], name: null }, ...base.stations.slice(1)],
    });
    expect(warnings).toEqual([]);
  });

  test('a curve without keys replaces the old one', async () => {
    const { network } = await read({ x: 'sold,needed\n100,10' }, { base });
    expect(network.excessCurve).toMatchObject([{ key: '100', soldMbps: 100, neededMbps: 10 }]);
  });

  test('settings take percentages and words', async () => {
    const { network } = await read(
      { x: 'Setting,Value\nMax utilization,80%\ncost basis,yearly' },
      { base },
    );
    expect(network.settings).toMatchObject({ maxUtilization: 0.8, costBasis: 'YEARLY' });
  });
});

describe('traffic', () => {
  const trafficOf = async (...given: Parameters<typeof read>) => {
    const { network, warnings } = await read(given[0], { base, ...given[1] });
    const rows = network.traffic.map((row) => [row.key, row.committedMbps, row.excessMbps]);
    return { rows, warnings: codes(warnings) };
  };

  test('a matrix gives each pair its larger direction, and updates the row that a pair has', async () => {
    const x =
      'Peak hour in Gbps\n,A,B,c,Total,Notes\nA,-,1,0,1,new\nB,2,-,3,5\nC,0,3,-,3\nTotal,2,4,3,9';
    expect(await trafficOf({ x })).toEqual({
      rows: [
        ['B-C', 3000, 0],
        ['old', 2000, 7],
      ],
      warnings: ['IGNORED_DATA', 'IGNORED_DATA', 'DIRECTIONS_MERGED', 'ASYMMETRIC_TRAFFIC'],
    });
  });

  test('matrices of committed and excess traffic meet in one row; a zero clears', async () => {
    const files = { 'committed.csv': ',A,B,C\nA,,0,4\nB,,,\nC,,,', 'excess.csv': ',B,C\nA,0,40' };
    expect((await trafficOf(files)).rows).toEqual([
      ['A-C', 4, 40],
      ['old', 0, 0],
    ]);
  });

  test('a list of numbered nodes is not taken for a matrix', async () => {
    const { network } = await read({
      'spans.csv': 'a,b,km\n1,2,1\n2,3,1',
      'traffic.csv': 'id,a,b,Mbps\n0,1,2,450\n1,2,3,450\n2,1,3,450',
    });
    expect(network.traffic.map(({ key }) => key)).toEqual(['0', '1', '2']);
  });

  test('rows of a list are separate tunnels, unless it is called directed', async () => {
    const x = 'from,to,demand\nA,C,1\nC,A,2\nA,C,3';
    expect((await trafficOf({ x })).rows).toHaveLength(4);
    const directed = await trafficOf({ x }, { directed: true, defaults: { trafficUnitMbps: 10 } });
    expect(directed.rows[0]).toEqual(['A-C', 40, 0]);
  });
});

test('a zip of tables may hold other things', async () => {
  const { format, network, warnings } = await read({
    'net.zip': zipSync({
      'net/East links 2026.csv': strToU8('a,b,km\nA,B,1'),
      'net/existing links.csv': strToU8('key,potentialEdge,technology,path'),
      'net/README.txt': strToU8('Ask Ana.'),
      '__MACOSX/net/._links.csv': new Uint8Array([0, 5, 22, 7]),
    }),
  });
  expect([format, network.transportLinks.length]).toEqual(['CSV', 1]);
  expect(warnings[0].message).toBe(
    'net.zip/net/README.txt: This is no table of a network: ignored.',
  );
});
