import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/formats/limits.js';
import { writeNetwork } from '../../src/formats/writeNetwork.js';
import { writeTemplate } from '../../src/formats/writeTemplate.js';
import { InputError } from '../../src/model/finding.js';
import { CARRIER } from './carrier.js';
import { GML, GRAPHML, SNDLIB, SNDLIB_XML } from './examples.js';
import { geoJson, line } from './fibreMaps/drawMaps.js';
import { caseFiles, codes, EAST, faultsOf, messages, read, textOf } from './support.js';

const [archive, workbook] = await Promise.all([writeTemplate('CSV'), writeTemplate('XLSX')]);
const example = (await read({ x: archive.content })).network;
const JSON_TEXT = textOf(await writeNetwork(example, 'JSON'));

const JSON_MAPS = {
  ...caseFiles('ofds.json', 'node-link.json'),
  geoJson: geoJson({ A: [0, 0], B: [9, 0] }, [line('0 0, 5 0'), line('9 0, 5 0, 5 3')]),
};

const SCRAPS = [
  ...'"\',;#()[]{}<>&\n\0-',
  '',
  '1e999',
  'null',
  '[]',
  '{}',
  '__proto__',
  'constructor',
];
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...SCRAPS)), {
  minLength: 1,
  maxLength: 3,
});

function mutate(bytes: Uint8Array, changes: [number, number, string][]) {
  return changes.reduce((current, [position, length, scrap]) => {
    const at = position % (current.length + 1);
    return Buffer.concat([current.subarray(0, at), strToU8(scrap), current.subarray(at + length)]);
  }, bytes);
}

/** A reader may accept a file or refuse it, but only with an InputError. */
async function crashOf(x: Uint8Array) {
  return read({ x }).then(
    () => undefined,
    (error) => (error instanceof InputError && error.findings.length > 0 ? undefined : error),
  );
}

test.each(
  Object.entries({
    EAST,
    SNDLIB,
    SNDLIB_XML,
    GML,
    GRAPHML,
    JSON_TEXT,
    ...caseFiles('route.kml', 'yed.graphml'),
    ...JSON_MAPS,
    matrix: ',A,B\nA,0,1\nB,2,0',
    zip: archive.content,
    xlsx: workbook.content,
  }),
)('mutations of %s never crash a reader', async (_, content) => {
  const survives = fc.asyncProperty(edits, async (changes) => {
    expect(await crashOf(mutate(Buffer.from(content), changes))).toBeUndefined();
  });
  await fc.assert(survives, { seed: 7, numRuns: 80 });
});

test.each([archive, workbook])('nor do mutations inside $name', async ({ content }) => {
  const parts = unzipSync(content);
  const survives = fc.asyncProperty(
    fc.constantFrom(...Object.keys(parts)),
    edits,
    async (name, changes) => {
      const x = zipSync({ ...parts, [name]: mutate(parts[name], changes) }, { level: 0 });
      expect(await crashOf(x)).toBeUndefined();
    },
  );
  await fc.assert(survives, { seed: 8, numRuns: 60 });
});

test("nor do mutations of a carrier's sheets", async () => {
  const names = fc.constantFrom(...Object.keys(CARRIER));
  const survives = fc.asyncProperty(names, edits, async (name, changes) => {
    const parts = Object.entries(CARRIER).map(([each, text]) => [
      each,
      mutate(strToU8(text), each === name ? changes : []),
    ]);
    expect(await crashOf(zipSync(Object.fromEntries(parts), { level: 0 }))).toBeUndefined();
  });
  await fc.assert(survives, { seed: 10, numRuns: 40 });
});

test('nor does any JSON value in any field', async () => {
  const rows = Object.entries(JSON.parse(JSON_TEXT)).flatMap(([kind, list]) =>
    Array.isArray(list) && list.length > 0
      ? Object.keys(list[0]).map((field) => [kind, field])
      : [],
  );
  const survives = fc.asyncProperty(
    fc.constantFrom(...rows),
    fc.jsonValue({ maxDepth: 2 }),
    async ([kind, field], value) => {
      const json = JSON.parse(JSON_TEXT);
      json[kind][0][field] = value;
      expect(await crashOf(strToU8(JSON.stringify(json)))).toBeUndefined();
    },
  );
  await fc.assert(survives, { seed: 9, numRuns: 150 });
});

test.each(Object.entries(JSON_MAPS))('nor does any value anywhere in %s', async (_, text) => {
  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(0, 90, -180, '1', [0, 90]),
  );
  const survives = fc.asyncProperty(fc.nat(60), values, async (position, other) => {
    let at = 0;
    const x = JSON.stringify(JSON.parse(text), (_, value) => (at++ === position ? other : value));
    expect(await crashOf(strToU8(x))).toBeUndefined();
  });
  await fc.assert(survives, { seed: 10, numRuns: 80 });
});

/** A zip of one file, whose directory claims this size for it. */
function zipClaiming(size: number) {
  const zip = Buffer.from(
    zipSync({ 'spans.csv': strToU8(`a,b,km\n${'A,B,1\n'.repeat(1000)}`) }, { level: 0 }),
  );
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
  return zip;
}

const DEEP = LIMITS.nesting + 1;

test.each<[string, () => string | Uint8Array]>([
  ['67,108,864 bytes', () => new Uint8Array(LIMITS.bytes + 1)],
  ['134,217,728 bytes when unzipped', () => zipClaiming(LIMITS.unzippedBytes + 1)],
  [
    '1,000 files',
    () =>
      zipSync(
        Object.fromEntries(Array.from({ length: LIMITS.files }, (_, at) => [at, new Uint8Array()])),
      ),
  ],
  ['500,000 rows', () => `name Traffic :=${'\n0'.repeat(LIMITS.rows)}`],
  ['2,000 columns', () => 'x,'.repeat(LIMITS.columns + 1)],
  ['5,000,000 cells', () => `{"stations":[${','.repeat(LIMITS.cells)}`],
  ['32 levels', () => `{"a":${'['.repeat(DEEP)}`],
  ['32 levels', () => 'graph [ '.repeat(DEEP)],
  ['32 levels', () => '<graphml>'.repeat(DEEP)],
  ['32 levels', () => `<kml>${'<Folder>'.repeat(DEEP)}`],
  ['32 levels', () => `{"features":${'['.repeat(DEEP)}`],
])('more than %s is refused', async (limit, make) => {
  expect(await faultsOf({ x: make() })).toMatchObject([
    { code: 'LIMIT_EXCEEDED', message: expect.stringContaining(`more than ${limit}`) },
  ]);
});

test.each([10, 100_000])('an archive that wrongly claims %i bytes is refused', async (size) => {
  expect(codes(await faultsOf({ x: zipClaiming(size) }))).toEqual(['DAMAGED_FILE']);
});

test('XML entities are not expanded', async () => {
  const x = GRAPHML.replace(
    '<graphml>',
    '<!DOCTYPE graphml [<!ENTITY twin "Twin">]><graphml>',
  ).replace('>Twin<', '>&twin;<');
  expect(messages(await faultsOf({ x }))).toEqual([
    'x, line 7: This is not well-formed XML: undefined entity.',
  ]);
});

test('a flood of faults is cut off', async () => {
  const faults = await faultsOf({ x: `a,b,km\n${'A,B,x\n'.repeat(2000)}` });
  expect([faults.length, faults[1000].code]).toEqual([1001, 'TOO_MANY_FINDINGS']);
});

test.each<[string, string | Uint8Array]>([
  ['x: The file is empty.', ' \n'],
  ['x: There are no rows to import.', 'a,b,km\n'],
  ['x: This is an .xls workbook', new Uint8Array([0xd0, 0xcf, 0x11, 0xe0, 0])],
  ['x: This document is not an .xlsx workbook.', zipSync({ mimetype: strToU8('ods') })],
  ['x/y.zip: An archive inside an archive', zipSync({ 'y.zip': archive.content })],
  ['x: The archive is damaged', archive.content.subarray(0, 500)],
  ['x: This is XML or HTML', '<!doctype html><title>Sign in</title>'],
  ['x: This JSON is not a network', '{"outcome":"FEASIBLE"}'],
  ['x, version: This must be 1.', '{"version":2,"stations":[]}'],
  ['x, line 2: This is not JSON: "NaN}]}".', '{"stations":\n[{"x":NaN}]}'],
  ['x, line 2: This is not JSON', '{"stations":[],\n}'],
  ['x, line 1: "stations" is given twice', '{"stations":[],"stations":[]}'],
  ['x: A network has no member "trafic".', '{"stations":[],"trafic":[]}'],
  [
    'x, stations[1]: In station "A", the key is listed more than once.',
    '{"stations":[{"key":"A"},{"key":"A"}]}',
  ],
])('%s', async (start, x) => {
  expect(messages(await faultsOf({ x }))).toEqual([expect.stringContaining(start)]);
});

test('an unknown format is refused, in reading and in writing', async () => {
  const refusal = { code: 'INVALID_VALUE', path: ['format'] };
  expect(await faultsOf({ x: JSON_TEXT }, { format: 'json' as never })).toMatchObject([refusal]);
  await expect(writeNetwork(example, 'json' as never)).rejects.toMatchObject({
    findings: [{ ...refusal, message: 'The format must be one of OPTMPLS, JSON, CSV, XLSX.' }],
  });
});
