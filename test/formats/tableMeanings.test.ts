/** What tables say that a reader could pass over: shared risks, status, units and currencies. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inventedIn } from '../../src/model/inputs/invented.js';
import { applyPatch } from '../../src/model/inputs/patch.js';
import { codes, faultsOf, messages, read } from './support.js';

const cases = (...names) =>
  Object.fromEntries(
    names.map((name) => [basename(name), readFileSync(`test/fixtures/cases/${name}`)]),
  );
const told = (warnings, code) => messages(warnings.filter((it) => it.code === code)).join('\n');
const groupsOf = ({ riskGroups }) =>
  Object.fromEntries(riskGroups.map((it) => [it.key, it.transportLinks.join(' ')]));
const triangle = (header, ...cells) =>
  [
    `key,a,b,km,${header}`,
    ...['1,A,B,5', '2,B,C,5', '3,C,A,5'].map((it, at) => `${it},${cells[at] ?? ''}`),
  ].join('\n');

describe('shared risks', () => {
  test('a column of SRLGs makes groups, whatever the file is called', async () => {
    const { network } = await read(cases('srlg-column.csv'));
    expect(groupsOf(network)).toEqual({ duct1: 'Aldea-Brezo Aldea-Cerro' });
  });

  test.each([
    ['Duct', ['"d1; d2"', 'D1', 'n/a'], { d1: '1 2', d2: '1' }],
    ['SRLG IDs', ['101 102', '102', '12/3'], { 101: '1', 102: '1 2', '12/3': '3' }],
    ['Shared conduit', ['D1+D2', 'Duct 1', 'D2'], { D1: '1', D2: '1 3', 'Duct 1': '2' }],
    ['SRLG 1,SRLG 2', ['p,q', 'q,', ','], { p: '1', q: '1 2' }],
    ['Duct,SRLG', ['1,', '1,1', ',1'], { 'Duct 1': '1 2', 'SRLG 1': '2 3' }],
    ['Cable ID', ['K1', 'K2', 'K1'], { K1: '1 3' }],
    ['Shared duct', ['yes', 'yes', 'no'], {}],
  ])('%s: %j', async (header, cells, expected) => {
    const { network } = await read({ 'spans.csv': triangle(header, ...cells) });
    expect(groupsOf(network)).toEqual(expected);
  });

  test('a table of ducts may have a row for each span', async () => {
    const files = { 'spans.csv': triangle('Duct', 'x'), 'Ducts.csv': 'Duct,Span\nx,2\ny,2\nx,3' };
    expect(groupsOf((await read(files)).network)).toEqual({ x: '1 2 3', y: '2' });
  });
});

describe('status and owner', () => {
  const files = {
    'sites.csv': 'key,Owner\nA,Acme\nB,Acme\nC,Zenith',
    'spans.csv': `${triangle('Status,Duct', 'In service,x', 'Lit,x', 'Wet,')}\n4,A,B,9,Under construction,x`,
    'traffic.csv': 'a,b,Mbps\nA,B,1\nA,C,1',
  };

  test('are named in warnings', async () => {
    const { network, warnings } = await read(files);
    expect(network.transportLinks).toHaveLength(4);
    expect(told(warnings, 'PLANNED_INCLUDED')).toContain('(1): span "4".');
    expect(told(warnings, 'EXTERNAL_INCLUDED')).toContain('(1): station "C".');
    expect(told(warnings, 'ASSUMED_MEANING')).toContain('taken to mean in service: "Wet"');
  });

  test.each([
    [['PLANNED'], '1 2 3', '1 2', 2],
    [['EXTERNAL'], '1 4', '1 4', 1],
    [['PLANNED', 'EXTERNAL'], '1', '1', 1],
  ])('%j can be left out', async (leaveOut, spans, x, traffic) => {
    const { network } = await read(files, { leaveOut });
    expect(network.transportLinks.map(({ key }) => key).join(' ')).toBe(spans);
    expect([groupsOf(network), network.traffic.length]).toEqual([{ x }, traffic]);
  });

  test.each(['Planned,no,yes,no', 'In service,yes,no,yes'])('%s', async (column) => {
    const { network } = await read(
      { x: triangle(...column.split(',')) },
      { leaveOut: ['PLANNED'] },
    );
    expect(network.transportLinks.map(({ key }) => key)).toEqual(['1', '3']);
  });
});

describe('prices', () => {
  const book = (header, cells) => ({ 'technologies.csv': `key;Capacity;${header}\nT;1G;${cells}` });

  test('a bare price is per km, with a warning, and in its currency', async () => {
    const { network, warnings } = await read(cases('price/technologies.csv', 'price/spans.csv'));
    expect([network.settings.currency, network.technologies[0].costPerKm]).toEqual(['EUR', 12_000]);
    expect(told(warnings, 'ASSUMED_MEANING')).toMatch(/taken per km.*"Price per link"/);
  });

  test.each([
    ['Price per link (kEUR)', '1,5', 'EUR', { fixedCost: 1500, costPerKm: 0 }],
    ['Price (GBP/mile)', '£16,09344', 'GBP', { costPerKm: 10 }],
    ['Cost per km;Card cost', 'R$ 5;BRL 2M', 'BRL', { costPerKm: 5, cardCost: 2e6 }],
    ['Cost per km;Currency', '$5;CAD', 'CAD', { costPerKm: 5 }],
    ['Cost per km;Fixed cost;Currency', '5 Kr;7 kr;SEK', 'SEK', { costPerKm: 5, fixedCost: 7 }],
    ['Cost per m EUR', '1', 'EUR', { costPerKm: 1000 }],
    ['Cost per km', '$5', 'USD', { costPerKm: 5 }],
  ])('%s: %s', async (header, cells, currency, expected) => {
    expect(await read(book(header, cells))).toMatchObject({
      network: { settings: { currency }, technologies: [expected] },
      warnings: [],
    });
  });

  test('a speed that only the key gives is exact', async () => {
    const { network } = await read({ 'technologies.csv': 'key,Cost per km\n4.1T,5' });
    expect(network.technologies[0].capacityMbps).toBe(4_100_000);
  });

  test('currencies are not mixed, and do not overrule the setting', async () => {
    const mixed = await faultsOf(book('Cost per km (EUR);Fixed cost', '1;£5'));
    expect(codes(mixed)).toEqual(['MIXED_CURRENCIES']);
    const files = { ...book('Cost per km', '1 €'), s: 'setting,value\ncurrency,CHF' };
    const { network, warnings } = await read(files);
    expect([network.settings.currency, codes(warnings)]).toEqual(['CHF', ['CURRENCY_DIFFERS']]);
  });

  test.each([
    [',', '6.000', 6],
    [';', '6.000', 6000],
    [';', '6,000', 6000],
  ])('between %j, the price %s is %i, with a warning', async (separator, figure, fixedCost) => {
    const x = `key,Capacity,Fixed cost\nT,1G,`.replaceAll(',', separator) + figure;
    const { network, warnings } = await read({ x });
    expect(network.technologies).toMatchObject([{ fixedCost }]);
    expect(told(warnings, 'ASSUMED_MEANING')).toContain(`"${figure}" is read as ${fixedCost},`);
  });

  test('a port without a price gets a warning', async () => {
    const { warnings } = await read(book('Cost per port;Cost per km', ';5'));
    expect(told(warnings, 'EMPTY_VALUE')).toContain('costs nothing');
  });
});

describe('lengths', () => {
  test('in metres get a warning', async () => {
    const { warnings } = await read(cases('spans-in-metres.csv'));
    expect(told(warnings, 'IMPLAUSIBLE_LENGTH')).toMatch(/276000 km.*Is the unit metres\?/);
  });

  test.each([
    [70, 'miles'],
    [140, undefined],
    [4000, 'metres'],
  ])('%i km between stations that are 111 km apart', async (lengthKm, unit) => {
    const stations = ['A', 'B'].map((key, latitude) => ({ key, latitude, longitude: 0 }));
    const transportLinks = [{ key: '1', a: 'A', b: 'B', lengthKm }];
    const { warnings } = await read({ x: JSON.stringify({ stations, transportLinks }) });
    expect(/Is the unit (\w+)/.exec(told(warnings, 'IMPLAUSIBLE_LENGTH'))?.[1]).toBe(unit);
  });
});

test("GNPy's tables: cities are keys, amplifiers get no router, and east is the length", async () => {
  const { network, warnings } = await read(cases('cities.csv', 'east-west-columns.csv'));
  expect(network.stations.map(({ key }) => key)).toEqual(['Aldea', 'Brezo', 'Cerro']);
  expect(network.dataNodes.map(({ key }) => key)).toEqual(['Aldea', 'Cerro']);
  expect(network.transportLinks.map(({ lengthKm }) => lengthKm)).toEqual([80, 70, 60]);
  expect(told(warnings, 'IGNORED_DATA')).toContain('The second differs: "82" in row 2.');
});

test('stacked tables are refused, but a header may repeat on each page', async () => {
  expect(messages(await faultsOf(cases('stacked-tables.csv')))).toEqual([
    expect.stringContaining('several tables, with headers in rows 2, 9, 15'),
  ]);
  const { network } = await read({ x: 'from,to,km\nA,B,1\n\nfrom,to,km\nB,C,1' });
  expect(network.transportLinks).toHaveLength(2);
});

test.each([
  ['links.csv', 'from,to,km,capacity,metric\nA,B,5,10G,7'],
  ['Circuits.csv', 'from,to,km,speed\nA,B,5,10G'],
  ['x', 'from,to,km,Route,Cable type\nA,B,5,A7 motorway,G.652'],
])('%s with %j lists spans', async (name, text) => {
  const { network } = await read({ [name]: text });
  expect(network).toMatchObject({ transportLinks: [{ lengthKm: 5 }], existingLinks: [] });
});

describe('invented figures', async () => {
  const base = (await read({ x: 'a,b,km\nA,B,10\nB,C,' })).network;

  test('are marked, until a patch gives the figures', () => {
    expect(inventedIn(base)).toEqual(['PRICES', 'TRAFFIC', 'LENGTHS']);
    const marks = (span) =>
      applyPatch(base, { transportLinks: [{ key: 'B-C', ...span }] }).transportLinks[1].invented;
    const patches = [{ lengthKm: 5 }, { lengthKm: 5, invented: true }, { maxWavelengths: 8 }];
    expect(patches.map(marks)).toEqual([false, true, true]);
  });

  test('give way to real ones', async () => {
    const files = { traffic: 'a,b,excess\nA,B,5', prices: 'key,Capacity,Cost per km\nT,1G,3' };
    const { network, warnings } = await read(files, { base });
    expect(network).toMatchObject({
      technologies: [{ key: 'T' }],
      traffic: [{ committedMbps: 0, excessMbps: 5 }],
    });
    expect(inventedIn(network)).toEqual(['LENGTHS']);
    expect(codes(warnings)).toEqual(['INVENTED_REPLACED', 'INVENTED_REPLACED']);
  });

  test('stay marked where a file gives only the price of a card', async () => {
    const { network } = await read({ 'technologies.csv': 'key,cardCost\n10G,9' }, { base });
    expect(network.technologies).toEqual(
      base.technologies.map((it) => (it.key === '10G' ? { ...it, cardCost: 9 } : it)),
    );
  });
});
