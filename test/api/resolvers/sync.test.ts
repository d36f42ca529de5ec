import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openTestApi, ring, type TestApi } from '../../support/api.js';
import { fixture } from '../../support/fixtures.js';

let api: TestApi;
beforeAll(async () => void (api = await openTestApi()));
afterAll(() => api.close());

const RESULT = 'summary { created updated deleted unchanged } warnings { code inputs { key } }';
const sync = (networkId: string, input: object) =>
  api.mutate('syncNetwork', { networkId, ...input }, RESULT);
const stations = (...keys: string[]) => keys.map((key) => ({ key }));
const stateOf = (id: string) => api.read('Network', id, 'sequence hash');
const stationKeys = async (id: string) =>
  (await api.read('Network', id, 'stations { nodes { key } }')).stations.nodes.map(
    ({ key }) => key,
  );

it('upserts by key, and writes nothing for an unchanged repeat', async () => {
  const networkId = await api.createNetwork({ stations: stations('A', 'B') });
  const input = {
    source: 'cmdb',
    stations: [{ key: 'A', name: 'Alpha' }, { key: 'B' }, { key: 'C', externalId: '7' }],
  };
  expect((await sync(networkId, input)).summary).toEqual({
    created: 1,
    updated: 1,
    deleted: 0,
    unchanged: 1,
  });

  const statements: string[] = [];
  const stop = api.planner.db.onStatement((sql) => statements.push(sql));
  expect((await sync(networkId, input)).summary).toEqual({
    created: 0,
    updated: 0,
    deleted: 0,
    unchanged: 3,
  });
  stop();
  expect(
    statements.filter((sql) => /^\s*(INSERT|UPDATE|DELETE)\b/.test(sql) && !sql.includes('"Run"')),
  ).toEqual([]);

  const found = await api.read(
    'Network',
    networkId,
    'stations { nodes { source externalId revision { source } } }',
  );
  expect(found.stations.nodes).toEqual([
    { source: null, externalId: null, revision: { source: 'cmdb' } },
    { source: null, externalId: null, revision: { source: 'api' } },
    { source: 'cmdb', externalId: '7', revision: { source: 'cmdb' } },
  ]);
});

it('is all or nothing, with every error at once', async () => {
  const networkId = await api.createNetwork(ring(3));
  const before = await stateOf(networkId);
  const { userErrors } = await api.attempt('syncNetwork', {
    networkId,
    mode: 'MIRROR',
    stations: [{ key: 'fine' }, { key: 'fine' }, { key: 'id', externalId: '\0' }],
    traffic: [
      { key: 'T0', excessMbps: -1 },
      { key: 'new', a: 'N0', b: 'nobody' },
    ],
  });
  expect(userErrors.map(({ path }) => path.slice(1).join('.')).sort()).toEqual([
    'source',
    'stations.1.key',
    'stations.2.externalId',
    'traffic.0.excessMbps',
    'traffic.1.b',
  ]);
  expect(await stateOf(networkId)).toEqual(before);
});

it('returns the diff of a dry run, and stores nothing', async () => {
  const networkId = await api.createNetwork(ring(3));
  const before = await stateOf(networkId);
  const { changes } = await api.mutate(
    'syncNetwork',
    {
      networkId,
      dryRun: true,
      traffic: [{ key: 'T0', committedMbps: 5 }],
      deletions: [{ kind: 'TRAFFIC', key: 'T1' }],
    },
    'changes { nodes { key type fields { field before after } } }',
  );
  expect(changes.nodes).toMatchObject([
    { key: 'T0', type: 'UPDATED', fields: [{ field: 'committedMbps', before: 100, after: 5 }] },
    { key: 'T1', type: 'DELETED' },
  ]);
  expect(await stateOf(networkId)).toEqual(before);
});

it('answers a retry as it did the first time, and refuses other content under the same key', async () => {
  const networkId = await api.createNetwork();
  const input = { idempotencyKey: 'night-1', stations: [{ key: 'A', name: 'old' }] };
  const first = await sync(networkId, input);
  await api.mutate('updateStation', { networkId, key: 'A', name: 'new' });
  const before = await stateOf(networkId);
  expect(await sync(networkId, input)).toEqual(first);
  const { userErrors } = await api.attempt('syncNetwork', { ...input, networkId, stations: [] });
  expect(userErrors).toMatchObject([{ code: 'IDEMPOTENCY_CONFLICT' }]);
  expect(await stateOf(networkId)).toEqual(before);
});

describe('a mirror', () => {
  const mirror = { source: 'cmdb', mode: 'MIRROR' };

  it('deletes only what its source owns, and spares what is used or corrected', async () => {
    const networkId = await api.createNetwork({ stations: stations('mine') });
    await sync(networkId, { source: 'other', stations: stations('theirs') });
    await sync(networkId, { ...mirror, stations: stations('kept', 'gone', 'used', 'corrected') });
    await api.mutate('createDataNode', { networkId, key: 'N', station: 'used' });
    await api.mutate('updateStation', { networkId, key: 'corrected', name: 'by a planner' });

    const { summary, warnings } = await sync(networkId, {
      ...mirror,
      stations: stations('kept'),
      dataNodes: [],
      cascade: true,
    });
    expect(summary.deleted).toBe(1);
    expect(warnings).toEqual([
      { code: 'KEPT_BY_MIRROR', inputs: [{ key: 'corrected' }, { key: 'used' }] },
    ]);
    expect(await stationKeys(networkId)).toEqual(['corrected', 'kept', 'mine', 'theirs', 'used']);
  });

  it('will not delete most of one kind either', async () => {
    const networkId = await api.createNetwork();
    const { stations, transportLinks } = ring(4);
    await sync(networkId, { ...mirror, stations, transportLinks });
    const { userErrors } = await api.attempt('syncNetwork', {
      ...mirror,
      networkId,
      stations,
      transportLinks: [],
    });
    expect(userErrors[0].message).toContain('4 of 4 transportLinks');
  });

  it('leaves an omitted list alone, and will not delete most of a network unasked', async () => {
    const networkId = await api.createNetwork();
    await sync(networkId, { ...mirror, stations: stations('A', 'B', 'C') });
    expect((await sync(networkId, { ...mirror, traffic: [] })).summary.deleted).toBe(0);
    const { userErrors } = await api.attempt('syncNetwork', {
      ...mirror,
      networkId,
      stations: stations('A'),
    });
    expect(userErrors).toMatchObject([{ code: 'TOO_MANY_DELETIONS' }]);
    await sync(networkId, { ...mirror, stations: stations('A'), maxDeleteFraction: 1 });
    expect(await stationKeys(networkId)).toEqual(['A']);
  });
});

it("keeps a person's corrections when asked to, and otherwise takes the field back", async () => {
  const networkId = await api.createNetwork();
  const pull = (name: string, keepCorrections: boolean) =>
    sync(networkId, {
      source: 'cmdb',
      keepCorrections,
      stations: [{ key: 'A', name, latitude: 1, longitude: 1 }],
    });
  const station = async () =>
    (await api.read('Network', networkId, 'station(key: "A") { name latitude correctedFields }'))
      .station;
  await pull('first', true);
  await api.mutate('updateStation', { networkId, key: 'A', latitude: 2 });

  expect((await pull('second', true)).warnings).toEqual([
    { code: 'CORRECTION_KEPT', inputs: [{ key: 'A' }] },
  ]);
  expect(await station()).toEqual({ name: 'second', latitude: 2, correctedFields: ['latitude'] });
  await pull('second', false);
  expect(await station()).toEqual({ name: 'second', latitude: 1, correctedFields: [] });
});

it('feeds every change once, from any cursor', async () => {
  const networkId = await api.createNetwork({ stations: stations('A', 'B', 'C') });
  const seen: string[] = [];
  let cursor = null;
  const pull = async () => {
    const page = `changes(first: 2, after: ${JSON.stringify(cursor)}) { nodes { type key } pageInfo { endCursor } }`;
    const { changes } = await api.read('Network', networkId, page);
    seen.push(...changes.nodes.map(({ type, key }) => `${type} ${key}`));
    cursor = changes.pageInfo.endCursor ?? cursor;
  };
  await pull();
  await api.mutate('deleteStation', { networkId, key: 'A' });
  for (let round = 0; round < 3; round++) await pull();
  await api.mutate('createStation', { networkId, key: 'A' });
  await pull();
  expect(seen).toEqual([
    'CREATED settings',
    'CREATED A',
    'CREATED B',
    'CREATED C',
    'DELETED A',
    'CREATED A',
  ]);
});

describe('importNetwork', () => {
  const content = fixture('east_copy.optmpls');
  const find = (key: string) =>
    api.ask(`{ network(key: "${key}") { hash traffic { totalCount } } }`);

  it('stores nothing of a bad file, or of a dry run', async () => {
    const bad = await api.attempt('importNetwork', {
      key: 'bad',
      content: content.replace('nTraffic := 11', 'nTraffic := 12'),
    });
    expect(bad.userErrors[0].message).toMatch(/line \d+/);
    const dry = await api.mutate(
      'importNetwork',
      { key: 'bad', content, dryRun: true },
      'summary { created } network { id }',
    );
    expect(dry).toEqual({ summary: { created: 182 }, network: null });
    expect(await find('bad')).toBeNull();
  });

  it('creates once, then merges or replaces', async () => {
    const input = { key: 'modes', content, idempotencyKey: 'first' };
    await api.mutate('importNetwork', input);
    await api.mutate('importNetwork', input);
    const original = await find('modes');
    expect(
      (await api.attempt('importNetwork', { key: 'modes', content })).userErrors,
    ).toMatchObject([{ code: 'DUPLICATE_KEY' }]);

    const table = {
      key: 'modes',
      fileName: 'traffic.csv',
      content: 'key;a;b;committed Mbps\nx;EDGENDATL;EDGENDMIN;1,5\n',
    };
    await api.mutate('importNetwork', { ...table, mode: 'MERGE' });
    expect((await find('modes')).traffic.totalCount).toBe(12);
    await api.mutate('importNetwork', { ...table, mode: 'REPLACE', table: 'TRAFFIC' });
    expect((await find('modes')).traffic.totalCount).toBe(1);
    await api.mutate('importNetwork', { key: 'modes', content, mode: 'REPLACE' });
    expect(await find('modes')).toEqual(original);
  });

  it.each(['OPTMPLS', 'JSON', 'CSV', 'XLSX'])('reads back its own %s export', async (format) => {
    const networkId = await api.importFixture('east_copy.optmpls');
    const { hash, export: file } = await api.read(
      'Network',
      networkId,
      `hash export(format: ${format}) { name content encoding }`,
    );
    const { network } = await api.mutate(
      'importNetwork',
      { key: format, files: [file] },
      'network { hash }',
    );
    expect(network.hash).toBe(hash);
  });
});
