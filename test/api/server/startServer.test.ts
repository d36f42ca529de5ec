import { once } from 'node:events';
import { connect } from 'node:net';
import { pino } from 'pino';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import WebSocket from 'ws';
import type { Planner } from '../../../src/planning/planner.js';
import { openTestPlanner } from '../../support/database.js';
import { createTriangle, keyFor, serve, SOLVE, type TestServer } from './testServer.js';

const PING = '{ solverVersion }';
const JSON_TYPE = { 'content-type': 'application/json' };
const CHANGES = 'subscription ($id: ID!) { networkChanged(networkId: $id) { sequence } }';

const logged: Record<string, unknown>[] = [];
let planner: Planner;
let server: TestServer;
let networkId: string;

const start = async (env = {}) => (server = await serve(planner, { MORN_AUTH: 'open', ...env }));
const socketAt = ({ url }: TestServer) =>
  new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');

beforeAll(async () => {
  const log = pino({}, { write: (line) => logged.push(JSON.parse(line)) });
  planner = { ...(await openTestPlanner()), log };
  networkId = await createTriangle(await start(), 'triangle');
  await server.close();
});
afterEach(() => server.close());
afterAll(() => planner.close());

describe('errors', () => {
  test('of the caller say what is wrong, and nothing about the server', async () => {
    await start();
    const cases = [
      ['{ networks(', {}, 400, 'GRAPHQL_PARSE_FAILED', 'Syntax Error'],
      ['{ nothing }', {}, 400, 'GRAPHQL_VALIDATION_FAILED', 'Cannot query field "nothing"'],
      ['{ networks(first: 5000) { totalCount } }', {}, 200, 'BAD_USER_INPUT', 'first'],
      ['{ networks(after: "x") { nodes { id } } }', {}, 200, 'BAD_USER_INPUT', 'cursor'],
      [CHANGES, { id: networkId }, 400, 'BAD_REQUEST', 'need a WebSocket'],
      [SOLVE, { networkId, wait: 'x'.repeat(1e5) }, 400, 'BAD_USER_INPUT', 'Variable "$wait"'],
    ] as const;
    const socket = server.connect();
    for (const [query, variables, status, code, text] of cases) {
      const answer = await server.post(query, variables);
      expect(answer, query).toMatchObject({ status, code });
      expect(answer.errors[0].message).toContain(text);
      expect(JSON.stringify(answer.errors)).not.toMatch(/stacktrace|\.[jt]s\b|x{2000}/);
      if (query !== CHANGES) {
        expect((await socket.first(query, variables)).errors).toEqual(answer.errors);
      }
    }
  });

  test('in the request itself are JSON too', async () => {
    await start();
    for (const [headers, body] of [
      [JSON_TYPE, '{"query":'],
      [JSON_TYPE, '[]'],
      [JSON_TYPE, '{"query":7}'],
      [{ 'content-type': 'text/plain' }, `{"query":"${PING}"}`],
    ] as const) {
      const answer = await server.send('/graphql', headers, body);
      expect(answer.status, body).toBe(400);
      expect(JSON.parse(answer.body).errors).toMatchObject([
        { extensions: { code: 'BAD_REQUEST' } },
      ]);
    }
    expect((await server.send('/graphql?query=mutation{__typename}', JSON_TYPE)).status).toBe(405);
    expect((await server.send('/graphql?query={__typename}', JSON_TYPE)).status).toBe(200);
    expect((await server.send('/nothing', JSON_TYPE, '{}')).status).toBe(404);
  });

  test('of the server go to the log alone, on every transport', async () => {
    await start();
    const { prisma } = planner.db;
    const socket = server.connect();
    const events = socket.open(CHANGES, { id: networkId });
    await events.next();
    await prisma.$executeRaw`ALTER TABLE "Network" RENAME TO "Hidden"`;
    try {
      const query = '{ networks { nodes { id } } }';
      const overHttp = await server.post(query, {}, { 'x-request-id': 'mine-1' });
      const download = await server.send(`/downloads/${networkId}/network.json`);
      await planner.db.publish(prisma, { topic: 'network', id: await storedId('Hidden') });
      const answers = [
        overHttp.errors,
        JSON.parse(download.body).errors,
        (await socket.first(query)).errors,
        (await socket.first(CHANGES, { id: networkId })).errors,
        await events.next().catch((errors) => errors),
      ];
      for (const errors of answers) {
        expect(errors).toMatchObject([{ extensions: { code: 'INTERNAL_SERVER_ERROR' } }]);
        expect(JSON.stringify(errors)).not.toMatch(/Network|prisma|exist/);
      }
      expect(overHttp.errors[0].extensions.requestId).toBe('mine-1');
      const line = logged.find(({ requestId, err }) => requestId === 'mine-1' && err);
      expect(line).toMatchObject({ err: { message: expect.stringContaining('does not exist') } });
    } finally {
      await prisma.$executeRaw`ALTER TABLE "Hidden" RENAME TO "Network"`;
    }
  });
});

async function storedId(table: string) {
  const rows = await planner.db.prisma.$queryRawUnsafe<{ id: string }[]>(
    `SELECT id FROM "${table}"`,
  );
  return rows[0].id;
}

describe('limits', () => {
  test('on shape and cost hold on HTTP and on sockets', async () => {
    await start({ MORN_MAX_DEPTH: '4', MORN_MAX_ALIASES: '1', MORN_MAX_COST: '100' });
    const socket = server.connect();
    const paged = 'query ($n: Int) { networks(first: $n) { nodes { key } } }';
    for (const [setting, query] of [
      ['MORN_MAX_DEPTH', '{ networks(first: 1) { edges { node { settings { name } } } } }'],
      ['MORN_MAX_ALIASES', '{ a: solverVersion b: solverVersion }'],
      ['MORN_MAX_COST', paged],
    ]) {
      const { status, errors } = await server.post(query, { n: 90 });
      expect(status).toBe(400);
      expect(errors).toMatchObject([
        { message: expect.stringContaining(setting), extensions: { code: 'LIMIT_EXCEEDED' } },
      ]);
      expect((await socket.first(query, { n: 90 })).errors).toEqual(errors);
    }
    expect((await server.post(paged, { n: 89 })).errors).toBeUndefined();
  });

  test('on cost start again with each event', async () => {
    await start({ MORN_MAX_COST: '1001' });
    const events = server.connect().open(
      `subscription ($id: ID!) { networkChanged(networkId: $id) { traffic(first: 3) { nodes {
        ${Array.from({ length: 200 }, (_, index) => `k${index}: key`).join(' ')} } } } }`,
      { id: networkId },
    );
    expect((await events.next()).value.errors).toBeUndefined();
    await server.post(
      `mutation { createStation(input: { networkId: "${networkId}", key: "d" }) { __typename } }`,
    );
    expect((await events.next()).value).toEqual({ data: expect.anything() });
  });

  test('on size hold for bodies, messages and greetings', async () => {
    await start({ MORN_MAX_BODY_MB: '1' });
    const large = { padding: 'x'.repeat(2 ** 20) };
    expect(await server.post(PING, large)).toMatchObject({ status: 413, code: 'BODY_TOO_LARGE' });
    const socket = server.connect();
    expect((await socket.first(PING, { padding: 'x'.repeat(2 ** 19) })).errors).toBeUndefined();
    await socket.first(PING, large);
    expect(await socket.closed).toBe(1009);
    expect(await server.connect({ padding: 'x'.repeat(2 ** 19) }).closed).toBe(1006);
  });

  test('on the rate count each actor over both transports, and failed credentials', async () => {
    await start({ MORN_MAX_REQUESTS_PER_MINUTE: '3' });
    const [busy, calm] = [await keyFor(planner, 'VIEWER'), await keyFor(planner, 'ADMIN')];
    const socket = server.connect(busy.headers);
    expect((await socket.first(PING)).code).toBeUndefined();
    expect((await server.post(PING, {}, busy.headers)).status).toBe(200);
    expect((await socket.first(PING)).code).toBe('RATE_LIMITED');
    expect(await server.post(PING, {}, busy.headers)).toMatchObject({
      status: 429,
      headers: { 'retry-after': expect.stringMatching(/^[1-9]\d?$/) },
    });
    const statuses = [];
    for (let tries = 0; tries < 4; tries++) {
      statuses.push((await server.post(PING, {}, { authorization: 'Bearer wrong' })).status);
    }
    expect(statuses).toEqual([401, 401, 401, 429]);
    expect((await server.post(PING, {}, calm.headers)).status).toBe(200);
  });

  test('on a socket’s operations count only those that are open', async () => {
    await start({ MORN_MAX_SOCKET_OPERATIONS: '1' });
    const socket = server.connect();
    const events = socket.open(CHANGES, { id: networkId });
    await events.next();
    expect((await socket.first(PING)).code).toBe('LIMIT_EXCEEDED');
    await events.return!();
    await vi.waitFor(async () => expect((await socket.first(PING)).code).toBeUndefined());
  });
});

test('CORS is off unless origins are named', async () => {
  const preflight = async (origin: string) => {
    const headers = { origin, 'access-control-request-method': 'POST' };
    return (await server.send('/graphql', headers, '', 'OPTIONS')).headers;
  };
  await start();
  expect(await preflight('https://app.example')).not.toHaveProperty('access-control-allow-origin');
  await server.close();
  await start({ MORN_AUTH: 'required', MORN_CORS_ORIGINS: 'https://app.example' });
  const allowed = { 'access-control-allow-origin': 'https://app.example' };
  expect(await preflight('https://app.example')).toMatchObject(allowed);
  expect(await preflight('https://x.example')).not.toHaveProperty('access-control-allow-origin');
  const refused = await server.post(PING, {}, { origin: 'https://app.example' });
  expect(refused).toMatchObject({ status: 401, headers: allowed });
});

test('a browser gets the explorer and the viewer, under a content security policy', async () => {
  await start({ MORN_AUTH: 'required' });
  const browse = (path: string) => server.send(path, { accept: 'text/html,*/*;q=0.8' });
  const viewer = await browse('/');
  for (const path of ['/graphql', '/explorer', '/networks/a.b/designs']) {
    const { body, headers } = await browse(path);
    expect(body).toBe(viewer.body);
    expect(headers['content-security-policy']).toContain("default-src 'self'");
  }
  const assets = [...viewer.body.matchAll(/(?:src|href)="(?!data:)(.*?)"/g)].map(([, at]) => at);
  expect(assets.length).toBeGreaterThan(1);
  for (const asset of assets) {
    expect(asset).toMatch(/^\/\w/);
    const { status, headers } = await server.send(asset, {}, '', 'HEAD');
    expect([status, headers['content-type']]).toEqual([200, expect.not.stringContaining('html')]);
  }
  expect((await browse('/assets/missing.js')).status).toBe(404);
});

test('a request is logged under its id, without its credential or variables', async () => {
  await start();
  const key = await keyFor(planner, 'AUDITOR');
  const query = 'query Find($key: String!) { network(key: $key) { id } }';
  const { headers } = await server.post(query, { key: 'private' }, key.headers);
  const line = await vi.waitUntil(() =>
    logged.find(({ requestId }) => requestId === headers['x-request-id']),
  );
  expect(line).toMatchObject({
    status: 200,
    actor: 'auditor',
    operationName: 'Find',
    field: 'Query.network',
  });
  expect(JSON.stringify(logged)).not.toMatch(/private|morn_\w{20}/);
});

describe('closing', () => {
  test('answers requests that wait for a run, and ends subscriptions', async () => {
    await start({ MORN_DRAIN_SECONDS: '3600' });
    const socket = server.connect();
    await socket.open(CHANGES, { id: networkId }).next();
    const variables = { networkId, wait: 600 };
    const answers = [server.post(SOLVE, variables), socket.first(SOLVE, variables)];
    await vi.waitUntil(async () => (await planner.db.prisma.run.count()) === 2, 30_000);
    await server.close();
    for (const { data } of await Promise.all(answers)) expect(data.solve.run.status).toBe('QUEUED');
    expect(await socket.closed).toBe(1001);
  });

  test('cuts off what has not finished in time', async () => {
    await start({ MORN_DRAIN_SECONDS: '0' });
    const stalled = connect(Number(new URL(server.url).port), '127.0.0.1');
    stalled.write(
      'POST /graphql HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n' +
        'Expect: 100-continue\r\nContent-Length: 9\r\n\r\n',
    );
    const deaf = socketAt(server);
    await Promise.all([once(stalled, 'data'), once(deaf, 'open')]);
    deaf.pause();
    const cutOff = once(stalled, 'close');
    await server.close();
    expect(await cutOff).toEqual([false]);
    deaf.terminate();
  });
});
