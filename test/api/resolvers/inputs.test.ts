import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { openTestApi, ring, type TestApi } from '../../support/api.js';

let api: TestApi;
beforeAll(async () => void (api = await openTestApi()));
afterAll(() => api.close());

const sequenceOf = async (id: string) => (await api.read('Network', id, 'sequence')).sequence;

describe.each([
  ['Station', 'stations', 'station', { latitude: -34.9, longitude: -56.2 }, { name: 'Unión' }],
  [
    'TransportLink',
    'transportLinks',
    'transportLink',
    { a: 'S0', b: 'S2', lengthKm: 0 },
    { lengthKm: 0.1 + 0.2 },
  ],
  [
    'DataNode',
    'dataNodes',
    'dataNode',
    { station: 'S0', role: 'ACCESS', homes: ['N1', 'N0'] },
    { routerCost: 5 },
  ],
  [
    'PotentialEdge',
    'potentialEdges',
    'potentialEdge',
    { a: 'N0', b: 'N1' },
    { constraint: 'FORCED' },
  ],
  [
    'Technology',
    'technologies',
    'technology',
    { capacityMbps: 1, costPerKm: 1 },
    { reachKm: 5e-324 },
  ],
  ['Traffic', 'traffic', 'trafficRow', { a: 'N0', b: 'N2' }, { excessMbps: 123456.78901234567 }],
  [
    'ExcessCurvePoint',
    'excessCurve',
    'excessCurvePoint',
    { soldMbps: 9, neededMbps: 1 },
    { neededMbps: 2 },
  ],
  ['RiskGroup', 'riskGroups', 'riskGroup', { transportLinks: ['L0', 'L1'] }, { name: 'duct' }],
  ['CutPair', 'cutPairs', 'cutPair', { a: 'L0', b: 'L1' }, { attributes: { note: 'x' } }],
  [
    'ExistingLink',
    'existingLinks',
    'existingLink',
    { potentialEdge: 'E0', technology: 'small', path: ['L0'] },
    { policy: 'MAY_RETIRE' },
  ],
])('%s', (type, list, one, fields, change) => {
  it('is created, updated, fetched, listed and deleted', async () => {
    const networkId = await api.createNetwork(ring(4));
    const key = '__proto__';
    const [changed] = Object.keys(change);
    const fetch = `${one}(key: "${key}") { id version ${changed} revision { version } }`;

    await api.mutate(`create${type}`, { networkId, key, ...fields });
    await api.mutate(`update${type}`, { networkId, key, expectedVersion: 1, ...change });
    const found = await api.read('Network', networkId, `${fetch} ${list} { nodes { key } }`);
    expect(found[one]).toMatchObject({ version: 2, revision: { version: 2 }, ...change });
    expect(found[list].nodes).toContainEqual({ key });
    expect(await api.read(type, found[one].id, 'key')).toEqual({ key });

    const { deleted } = await api.mutate(`delete${type}`, { networkId, key }, 'deleted { key }');
    expect(deleted).toEqual([{ key }]);
    expect((await api.read('Network', networkId, fetch))[one]).toBeNull();
    expect((await api.read('Network', networkId, 'integrity { intact }')).integrity.intact).toBe(
      true,
    );
  });
});

it('keeps an omitted field, and clears a null one', async () => {
  const networkId = await api.createNetwork({
    stations: [{ key: 'A', name: 'Alpha', x: 1, y: 2 }],
  });
  const { station } = await api.mutate(
    'updateStation',
    { networkId, key: 'A', name: null },
    'station { name x y }',
  );
  expect(station).toEqual({ name: null, x: 1, y: 2 });
});

it('appends nothing for a write that changes nothing', async () => {
  const networkId = await api.createNetwork(ring(3));
  const before = await sequenceOf(networkId);
  await api.mutate('updateTraffic', { networkId, key: 'T0', committedMbps: 100 });
  await api.mutate('updateNetwork', { networkId, settings: { currency: 'USD' } });
  expect(await sequenceOf(networkId)).toBe(before);
});

it('refuses to delete what is in use, unless asked to cascade', async () => {
  const riskGroups = [{ key: 'duct', transportLinks: ['L0', 'L1'] }];
  const networkId = await api.createNetwork({ ...ring(3), riskGroups });
  const refusal = await api.attempt(
    'deleteStation',
    { networkId, key: 'S0' },
    'userErrors { inputs { kind key } }',
  );
  expect(refusal.userErrors).toMatchObject([{ code: 'IN_USE', path: ['input', 'key'] }]);
  expect(refusal.userErrors[0].inputs).toEqual([
    { kind: 'TRANSPORT_LINK', key: 'L0' },
    { kind: 'TRANSPORT_LINK', key: 'L2' },
    { kind: 'DATA_NODE', key: 'N0' },
  ]);

  const { deleted } = await api.mutate(
    'deleteStation',
    { networkId, key: 'S0', cascade: true },
    'deleted { key }',
  );
  expect(deleted.map(({ key }) => key)).toEqual(['S0', 'L0', 'L2', 'N0', 'E0', 'E2', 'T0', 'T2']);
  const { riskGroup } = await api.read(
    'Network',
    networkId,
    'riskGroup(key: "duct") { transportLinks { key } }',
  );
  expect(riskGroup.transportLinks).toEqual([{ key: 'L1' }]);
});

it('answers bad input with userErrors, and stores none of it', async () => {
  const excessCurve = [{ key: 'p', soldMbps: 10, neededMbps: 5 }];
  const networkId = await api.createNetwork({ ...ring(3), excessCurve });
  const before = await sequenceOf(networkId);
  const span = { key: 'new', a: 'S0', b: 'S1', lengthKm: 1 };
  const cases: [string, object, string, string][] = [
    ['createTransportLink', { ...span, lengthKm: -1 }, 'INVALID_VALUE', 'lengthKm'],
    ['createTransportLink', { ...span, b: 'S0' }, 'SELF_LOOP', 'b'],
    ['createTransportLink', { ...span, key: 'L0' }, 'DUPLICATE_KEY', 'key'],
    ['createTransportLink', { ...span, a: 'nowhere' }, 'UNKNOWN_REFERENCE', 'a'],
    ['createTransportLink', { ...span, a: 'S\0' }, 'INVALID_VALUE', 'a'],
    ['createStation', { key: 'a\0b' }, 'INVALID_KEY', 'key'],
    ['createStation', { key: 'k'.repeat(100_000) }, 'INVALID_KEY', 'key'],
    ['createStation', { key: 'k', name: '\ud800' }, 'INVALID_VALUE', 'name'],
    ['createStation', { key: 'k', attributes: [1] }, 'INVALID_VALUE', 'attributes'],
    [
      'createExcessCurvePoint',
      { key: 'q', soldMbps: 20, neededMbps: 4 },
      'FALLING_CURVE',
      'neededMbps',
    ],
    ['updateTraffic', { key: 'T0', a: null }, 'REQUIRED', 'a'],
    ['updateTraffic', { key: 'T0', expectedVersion: 7 }, 'VERSION_CONFLICT', 'expectedVersion'],
    ['updateTraffic', { key: 'T\0' }, 'NOT_FOUND', 'key'],
    ['deleteTraffic', { key: 'T0', networkId: 'nonsense' }, 'NOT_FOUND', 'networkId'],
  ];
  for (const [name, input, code, field] of cases) {
    const { userErrors } = await api.attempt(name, { networkId, ...input });
    expect(userErrors).toMatchObject([{ code, path: ['input', field] }]);
  }
  const infinite = await api.ask(
    `mutation ($networkId: ID!) {
      updateTraffic(input: { networkId: $networkId, key: "T0", committedMbps: 1e999 }) { userErrors { message } }
    }`,
    { networkId },
  );
  expect(infinite.userErrors).toEqual([
    { message: 'In traffic "T0", committedMbps must be a finite number.' },
  ]);
  expect(await sequenceOf(networkId)).toBe(before);
});

describe('paging', () => {
  const keys = ['10', '9', 'B', 'a', 'a%', 'é', '\uffff', '😀'];
  let networkId: string;
  beforeAll(async () => {
    networkId = await api.createNetwork({ stations: keys.toReversed().map((key) => ({ key })) });
  });

  it.each(['', 'asOf'])('walks every input once, in the order of key bytes (%s)', async (past) => {
    const seen = [];
    let page = { hasNextPage: true, endCursor: null };
    while (page.hasNextPage) {
      const list = `stations(first: 3, after: ${JSON.stringify(page.endCursor)}) {
        totalCount nodes { key } pageInfo { hasNextPage endCursor }
      }`;
      const network = await api.read('Network', networkId, past ? `asOf { ${list} }` : list);
      const { stations } = network.asOf ?? network;
      expect(stations.totalCount).toBe(keys.length);
      seen.push(...stations.nodes.map(({ key }) => key));
      page = stations.pageInfo;
    }
    expect(seen).toEqual(keys);
  });

  it('searches for text, never for a pattern', async () => {
    const { stations } = await api.read(
      'Network',
      networkId,
      'stations(search: "A%") { totalCount nodes { key } }',
    );
    expect(stations).toEqual({ totalCount: 1, nodes: [{ key: 'a%' }] });
  });

  it.each([
    ['first: 1001', 'first must be from 0 to 1000, not 1001.'],
    ['first: -1', 'first must be from 0 to 1000, not -1.'],
    ['after: "junk"', 'after is not a cursor of this list in this order.'],
    ['search: "\\u0000"', 'search must not contain a NUL character.'],
  ])('refuses %s', async (argument, message) => {
    const { errors } = await api.request(
      `{ node(id: "${networkId}") { ... on Network { stations(${argument}) { totalCount } } } }`,
    );
    expect(errors).toMatchObject([{ message }]);
  });
});

it('generates only the potential edges that are missing', async () => {
  const networkId = await api.createNetwork(ring(5));
  const generate = async (input: object) =>
    (await api.mutate('generatePotentialEdges', { networkId, ...input }, 'summary { created }'))
      .summary.created;
  expect(await generate({ strategy: 'ALONG_FIBRE' })).toBe(0);
  expect(await generate({ strategy: 'FULL_MESH', dryRun: true })).toBe(5);
  expect(await generate({ strategy: 'FULL_MESH', parallel: 2 })).toBe(15);
});

it('lists errors and warnings without solving', async () => {
  const networkId = await api.createNetwork(ring(3));
  await api.mutate('createTraffic', {
    networkId,
    key: 'back',
    a: 'N1',
    b: 'N0',
    committedMbps: 50_000,
  });
  const { validation, runs } = await api.read(
    'Network',
    networkId,
    'validation { valid errors { inputs { kind key } } warnings { inputs { key } } } runs { totalCount }',
  );
  expect(validation.valid).toBe(false);
  expect(validation.errors[0].inputs).toContainEqual({ kind: 'TRAFFIC', key: 'back' });
  expect(validation.warnings.flatMap(({ inputs }) => inputs)).toContainEqual({ key: 'back' });
  expect(runs.totalCount).toBe(0);
});

it('makes an archived network read-only, and brings it back', async () => {
  const networkId = await api.createNetwork(ring(3));
  const { network } = await api.mutate('archiveNetwork', { networkId }, 'network { key }');
  const listed = async (archived: boolean) =>
    (await api.ask(`{ networks(archived: ${archived}) { nodes { key } } }`)).nodes;
  expect(await listed(true)).toEqual([network]);
  expect(await listed(false)).not.toContainEqual(network);
  for (const [name, input] of [
    ['createStation', { key: 'x' }],
    ['solve', {}],
  ] as const) {
    expect((await api.attempt(name, { networkId, ...input })).userErrors).toMatchObject([
      { code: 'ARCHIVED' },
    ]);
  }
  await api.mutate('archiveNetwork', { networkId, archived: false });
  await api.mutate('createStation', { networkId, key: 'x' });
});

it('finds nothing behind an id that is forged or of another network', async () => {
  const [networkId, otherId] = [await api.createNetwork(ring(3)), await api.createNetwork()];
  const { settings } = await api.read('Network', networkId, 'settings { revision { id } }');
  const text = (id: string) => Buffer.from(id, 'base64url').toString();
  const [own, other] = [networkId, otherId].map((id) => text(id).split('\n')[1]);
  const forged = [
    text(settings.revision.id).replace(own, other),
    `Design\n${own}\nnot-a-uuid`,
    `Station\n${own}`,
    `Event\n${own}\n99999999999`,
    `SnapshotStation\n${own}\n-1\n0\nS0`,
    `constructor\n${own}`,
  ];
  for (const id of ['', 'x', ...forged.map((it) => Buffer.from(it).toString('base64url'))]) {
    expect(await api.ask('query ($id: ID!) { node(id: $id) { id } }', { id })).toBeNull();
  }
});
