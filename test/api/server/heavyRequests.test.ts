import { auditServer } from 'graphql-http';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import type { Environment } from '../../../src/planning/config.js';
import { openTestApi, ring } from '../../support/api.js';
import { testConfig } from '../../support/database.js';
import { keyFor, serve, type TestServer } from './testServer.js';

const api = await openTestApi();
const server = await serve(api.planner, { MORN_AUTH: 'open' });
afterAll(async () => {
  await server.close();
  await api.close();
});

/** A server on the same database, with threads of its own. */
async function serveWith(env: Environment) {
  const limited = await serve({ ...api.planner, config: testConfig(env) }, { MORN_AUTH: 'open' });
  onTestFinished(() => limited.close());
  return limited;
}

const NODES = 900;
const smallId = await api.createNetwork(ring(4));
const inputs = ring(NODES);
const largeId = await api.createNetwork({
  ...inputs,
  traffic: inputs.traffic.map((row, at) => ({ ...row, b: `N${(at + NODES / 2) % NODES}` })),
  existingLinks: inputs.potentialEdges.map(({ key }, at) => {
    return { key, potentialEdge: key, technology: 'large', path: [`L${at}`] };
  }),
});
/** This takes minutes, and gigabytes. */
const EVALUATE = `{ evaluate(input: { inputsId: "${largeId}" }) { __typename } }`;
const ofNetwork = (id: string, fields: string) =>
  `{ node(id: "${id}") { ... on Network { ${fields} } } }`;
const SYNC = `mutation ($input: SyncNetworkInput!) {
  syncNetwork(input: $input) { summary { created } userErrors { code path } } }`;

/** Makes a request's body large enough to be read on a thread. */
const padded = (query: string) => query + ' '.repeat(300_000);

async function expectValidation(on: TestServer, headers = {}) {
  const { data } = await on.post(ofNetwork(smallId, 'validation { valid }'), {}, headers);
  expect(data.node.validation.valid).toBe(true);
}

function whenStatement(pattern: RegExp, act: () => void) {
  const stop = api.planner.db.onStatement((sql) => pattern.test(sql) && (stop(), act()));
  onTestFinished(() => void stop());
}

/** Returns the function that hangs up. */
function start({ url }: TestServer, query: string, variables = {}, headers = {}) {
  const wanted = new AbortController();
  const body = JSON.stringify({ query, variables });
  const options = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
  const ended = fetch(`${url}/graphql`, { ...options, body, signal: wanted.signal }).catch(
    () => {},
  );
  const hangUp = () => (wanted.abort(), ended.then(() => {}));
  onTestFinished(hangUp);
  return hangUp;
}

const untilReading = () => new Promise<void>((resolve) => whenStatement(/DISTINCT ON/, resolve));

test('abandoned work stops, whether it runs or waits, and one caller cannot take every thread', async () => {
  const limited = await serveWith({ MORN_TASK_THREADS: '2' });
  const hangUps = [start(limited, EVALUATE), start(limited, EVALUATE), start(limited, EVALUATE)];
  await untilReading();
  await expectValidation(limited, (await keyFor(api.planner, 'VIEWER')).headers);
  await Promise.all(hangUps.map((hangUp) => hangUp()));
  await expectValidation(limited);

  const socket = limited.connect();
  const results = socket.open(EVALUATE);
  await untilReading();
  await results.return!();
  await expectValidation(limited);
});

const limitOf = (name: string) => [
  { message: expect.stringContaining(`(${name})`), extensions: { code: 'LIMIT_EXCEEDED' } },
];

test('work is stopped at its deadline, in a small request or a large one', async () => {
  const limited = await serveWith({ MORN_TASK_SECONDS: '1' });
  expect((await limited.post(EVALUATE)).errors).toMatchObject(limitOf('MORN_TASK_SECONDS'));
  expect((await limited.post(padded(EVALUATE))).errors).toMatchObject(limitOf('MORN_TASK_SECONDS'));
});

test('work that needs too much memory is stopped or refused, and the next is done', async () => {
  const limited = await serveWith({ MORN_TASK_MEMORY_MB: '128' });
  const content = ['key,name', ...Array.from({ length: 400_000 }, (_, at) => `s${at},n${at}`)].join(
    '\n',
  );
  const imported = await limited.post(
    'mutation ($input: ImportNetworkInput!) { importNetwork(input: $input) { __typename } }',
    { input: { key: 'huge', fileName: 'stations.csv', content } },
  );
  expect(imported.errors).toMatchObject(limitOf('MORN_TASK_MEMORY_MB'));
  const body = `{"query":"{ __typename }","variables":{"unused":[${'{},'.repeat(5e6)}{}]}}`;
  const parsed = await limited.send('/graphql', { 'content-type': 'application/json' }, body);
  expect(JSON.parse(parsed.body).errors).toMatchObject(limitOf('MORN_TASK_MEMORY_MB'));
  await expectValidation(limited);
});

test('a write whose caller hangs up before it commits leaves nothing, and no lock', async () => {
  const networkId = await api.createNetwork();
  const hangUp = start(server, SYNC, { input: { networkId, ...inputs } });
  await new Promise((resolve) => whenStatement(/INSERT INTO "Revision"/, () => resolve(hangUp())));
  await api.mutate('createStation', { networkId, key: 'only' });
  expect(
    await api.read('Network', networkId, 'stations { totalCount } integrity { intact }'),
  ).toEqual({
    stations: { totalCount: 1 },
    integrity: { intact: true },
  });
});

test('a large request is answered as a small one is', async () => {
  const { headers: viewer } = await keyFor(api.planner, 'VIEWER', 'network-1');
  const cases: [string, object?, Record<string, string>?][] = [
    [ofNetwork(smallId, 'key hash validation { valid }'), {}, viewer],
    [ofNetwork(largeId, 'key'), {}, viewer],
    [SYNC, { input: { networkId: smallId } }, viewer],
    [SYNC, { input: { networkId: smallId, stations: [{ key: '' }] } }],
    [SYNC, { input: { networkId: smallId, stations: 7 } }],
    ['{ unknown }'],
    ['{ ! }'],
    [
      `{ ${'node(id: "") { ... on Network { latestDesign { network { '.repeat(10)} id ${'}'.repeat(41)}`,
    ],
  ];
  const codes = [];
  for (const [query, ...rest] of cases) {
    const { headers, ...small } = await server.post(query, ...rest);
    expect(await server.post(padded(query), ...rest)).toMatchObject(small);
    codes.push(small.code);
  }
  expect(codes).toEqual([
    undefined,
    'FORBIDDEN',
    'FORBIDDEN',
    undefined,
    'BAD_USER_INPUT',
    'GRAPHQL_VALIDATION_FAILED',
    'GRAPHQL_PARSE_FAILED',
    'LIMIT_EXCEEDED',
  ]);
  const broken = await server.send('/graphql', { 'content-type': 'application/json' }, padded('{'));
  expect([broken.status, JSON.parse(broken.body).errors[0].extensions.code]).toEqual([
    400,
    'BAD_REQUEST',
  ]);
});

test('a large request that waits for a run holds no thread', async () => {
  await api.worker.stop();
  const limited = await serveWith({ MORN_TASK_THREADS: '1' });
  const queued = new Promise<void>((resolve) => whenStatement(/INSERT INTO "Run"/, resolve));
  start(
    limited,
    padded(
      `mutation { solve(input: { networkId: "${smallId}", waitSeconds: 600 }) { __typename } }`,
    ),
  );
  await queued;
  await expectValidation(limited);
});

test('a large download and a large answer arrive whole', async () => {
  const stations = Array.from({ length: 1500 }, (_, at) => ({
    key: `S${at}`,
    name: '😀'.repeat(490),
  }));
  const id = await api.createNetwork({ stations });
  const { headers, body } = await server.send(`/downloads/${id}/network.json`);
  expect(Number(headers['content-length'])).toBeGreaterThan(2 ** 20);
  const file = (await api.read('Network', id, 'export(format: JSON) { content }')).export;
  expect(body === file.content).toBe(true);
  for (const alias of ['odd', 'even']) {
    const { data } = await server.post(ofNetwork(id, `${alias}: export(format: JSON) { content }`));
    expect(data.node[alias].content === file.content).toBe(true);
  }
});

test('the audit of GraphQL over HTTP finds only what the API guide explains', async () => {
  const failed = async (headers: Record<string, string>) => {
    const fetchFn = (url: string, init?: RequestInit) =>
      fetch(url, { ...init, headers: { ...init?.headers, ...headers } });
    const results = await auditServer({ url: `${server.url}/graphql`, fetchFn });
    return results.filter(({ status }) => status !== 'ok').map(({ name }) => name);
  };
  const statuses = Array(3).fill(
    expect.stringMatching(/^SHOULD use .*200.* failure when accepting application\/json$/),
  );
  expect(await failed({ 'apollo-require-preflight': 'true' })).toEqual(statuses);
  expect(await failed({})).toEqual([
    ...Array(3).fill(expect.stringMatching(/^MAY .*GET/)),
    ...statuses,
  ]);
});
