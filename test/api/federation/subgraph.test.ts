import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';
import { buildSubgraphSchema as buildOtherSubgraph } from '@apollo/subgraph';
import { findBreakingChanges, getOperationAST, parse } from 'graphql';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { guardSchema } from '../../../src/api/access/guardSchema.js';
import { ENTITY_KEYS } from '../../../src/api/federation/representations.js';
import { buildSubgraphSchema } from '../../../src/api/federation/subgraphSchema.js';
import { decodeId, encodeId } from '../../../src/api/globalId.js';
import { estimateCost } from '../../../src/api/limits/queryCost.js';
import { buildSchema } from '../../../src/api/schema.js';
import { startWorker } from '../../../src/planning/worker/startWorker.js';
import { openTestPlanner } from '../../support/database.js';
import { createTriangle, keyFor, serve, SOLVE } from '../server/testServer.js';

const planner = await openTestPlanner();
const admin = (await keyFor(planner, 'ADMIN')).headers;
const viewer = (await keyFor(planner, 'VIEWER')).headers;
const eastOnly = (await keyFor(planner, 'VIEWER', 'east')).headers;
const server = await serve(planner, { MORN_MAX_COST: '100000' });
afterAll(async () => {
  await server.close();
  await planner.close();
});

const worker = await startWorker(planner);
const [east, west] = await Promise.all(
  ['east', 'west'].map(async (key) => {
    const networkId = await createTriangle(server, key, admin);
    const { run } = (await server.post(SOLVE, { networkId }, admin)).data.solve;
    const stations = `{ network(key: "${key}") { stations { nodes { id } } } }`;
    const [station] = (await server.post(stations, {}, admin)).data.network.stations.nodes;
    return {
      Network: networkId,
      Station: station.id,
      Run: run.id,
      Design: run.design.id,
      Snapshot: run.snapshot.id,
    };
  }),
);
await worker.stop();

const GUIDE = readFileSync(new URL('../../../docs/federation.md', import.meta.url), 'utf8');
const blockOf = (language: string) => GUIDE.split(`\`\`\`${language}\n`)[1].split('```')[0];

async function post(url: string, query: string, headers: object, variables = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors = [] } = await response.json();
  return { data, errors, codes: errors.map((error) => error.extensions.code) };
}

const entitiesQuery = (selection: string) =>
  `query ($all: [_Any!]!) { _entities(representations: $all) { ${selection} } }`;
const entities = (all: unknown, headers = viewer, selection = '__typename ... on Node { id }') =>
  post(`${server.url}/subgraph`, entitiesQuery(selection), headers, { all });
const representationsOf = (ids: object) =>
  Object.entries(ids).map(([__typename, id]) => ({ __typename, id }));

test('the subgraph has all of the API but `node` and subscriptions', () => {
  const lost = findBreakingChanges(buildSchema(), buildSubgraphSchema());
  expect(lost.map(({ description }) => description).sort()).toEqual([
    'Query.node was removed.',
    'Subscription was removed.',
  ]);
  for (const type of ENTITY_KEYS.keys()) expect(GUIDE).toContain(`\`${type}\``);
});

describe('_entities', () => {
  test('answers each representation in its place', async () => {
    const found = representationsOf(east);
    const { data, errors } = await entities([
      ...found,
      { __typename: 'Network', key: 'west' },
      { __typename: 'Network', key: 'nowhere' },
      { __typename: 'Network', key: '\0' },
      { __typename: 'Design', id: encodeId('Design', randomUUID(), randomUUID()) },
    ]);
    expect(errors).toEqual([]);
    const byKey = { __typename: 'Network', id: west.Network };
    expect(data._entities).toEqual([...found, byKey, null, null, null]);
  });

  test('refuses just what `node` does to a key for one network', async () => {
    const all = [
      ...representationsOf(east),
      ...representationsOf(west),
      { __typename: 'Run', id: encodeId('Run', randomUUID(), randomUUID()) },
      // West's design under East's network.
      {
        __typename: 'Design',
        id: encodeId('Design', decodeId(east.Design)!.networkId, ...decodeId(west.Design)!.parts),
      },
    ];
    const { data, errors } = await entities(all, eastOnly);
    expect(errors).toHaveLength(6);
    for (const [at, { id }] of all.entries()) {
      const query = (field: string) => `{ node: ${field}(id: "${id}") { __typename id } }`;
      const direct = await server.post(query('node'), {}, eastOnly);
      const renamed = await post(`${server.url}/subgraph`, query('mornNode'), eastOnly);
      const expected = [direct.data.node, direct.code];
      const error = errors.find(({ path }) => path[1] === at);
      expect([data._entities[at], error?.extensions.code]).toEqual(expected);
      expect([renamed.data.node, renamed.codes[0]]).toEqual(expected);
    }

    const keys = ['east', 'west', 'nowhere'].map((key) => ({ __typename: 'Network', key }));
    expect(await entities(keys, eastOnly)).toMatchObject({
      data: { _entities: [{ id: east.Network }, null, null] },
      codes: ['FORBIDDEN', 'FORBIDDEN'],
    });
  });

  test("needs a credential and a role, and keeps the rules of an entity's fields", async () => {
    const networks = [{ __typename: 'Network', id: east.Network }];
    expect((await entities(networks, {} as never)).codes).toEqual(['UNAUTHENTICATED']);
    const audit = await entities(networks, viewer, '... on Network { integrity { __typename } }');
    expect(audit.codes).toEqual(['FORBIDDEN']);

    // Only a token can have no role.
    const schema = buildSubgraphSchema();
    guardSchema(schema, planner);
    const { resolve } = schema.getQueryType()!.getFields()._entities;
    const caller = { actor: 'guest', roles: [], networkKeys: null };
    await expect(
      resolve!({}, { representations: networks }, { caller }, {} as never),
    ).rejects.toThrow('Query._entities needs one of the roles');
  });

  test.each([
    ['Design', ' must be an object with a __typename.'],
    [{ id: east.Design }, ' must be an object with a __typename.'],
    [{ __typename: 'Link', id: 'x' }, '.__typename is "Link". The entities are CutPair, '],
    [{ __typename: 'Design', key: 'east' }, " needs the Design's id."],
    [{ __typename: 'Network' }, " needs the Network's id or key."],
    [{ __typename: 'Design', id: 7 }, '.id must be a string.'],
    [{ __typename: 'Design', id: 'x' }, '.id is not the id of any Design: "x".'],
    [{ __typename: 'Design', id: east.Run }, '.id is not the id of any Design'],
  ])('says where and why a representation is bad (%#)', async (bad, fault) => {
    const good = { __typename: 'Run', id: east.Run };
    expect(await entities([good, bad])).toMatchObject({
      data: { _entities: [good, null] },
      errors: [
        { path: ['_entities', 1], message: expect.stringContaining(`representations[1]${fault}`) },
      ],
      codes: ['BAD_USER_INPUT'],
    });
  });

  test.each([viewer, eastOnly])('reads in batches (%#)', async (headers) => {
    const { networkId } = decodeId(east.Network)!;
    const all = Array.from({ length: 200 }, (_, at) => [
      { __typename: 'Network', key: at === 0 ? 'east' : `other-${at}` },
      ...['Run', 'Design', 'Station', 'Roadmap'].map((__typename) => ({
        __typename,
        id: encodeId(__typename, networkId, randomUUID()),
      })),
    ]).flat();
    let statements = 0;
    onTestFinished(planner.db.onStatement(() => statements++));
    expect((await entities(all, headers)).data._entities).toHaveLength(1000);
    expect(statements).toBeLessThan(15);
  });

  test('is charged for each representation, and takes at most 10,000', async () => {
    const design = { __typename: 'Design', id: east.Design };
    const costOf = (query: string, all: unknown) => {
      const document = parse(query);
      return estimateCost(buildSubgraphSchema(), document, getOperationAST(document)!, { all });
    };
    const selection = '... on Design { id document }';
    expect(costOf(entitiesQuery(selection), Array(30).fill(design))).toBe(1 + 30 * 2001);
    expect(costOf(entitiesQuery(selection), design)).toBe(1 + 2001);
    expect(costOf('{ _entities(representations: [{}, {}]) { __typename } }', null)).toBe(3);

    const costly = await entities(Array(50).fill(design), viewer, selection);
    expect(costly.errors[0].message).toMatch(/cost is 100051, and the limit is 100000/);
    const runs = (length: number) =>
      Array.from({ length }, () => ({
        __typename: 'Run',
        id: encodeId('Run', randomUUID(), randomUUID()),
      }));
    expect((await entities(runs(10_000))).errors).toEqual([]);
    expect((await entities(runs(10_001))).errors[0].message).toMatch(/the limit is 10000\./);
  });
});

describe("the guide's gateway", () => {
  const RELAY_SUBGRAPH = `
    extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@shareable"])
    scalar DateTime
    scalar JSON
    interface Node { id: ID! }
    type PageInfo @shareable {
      hasNextPage: Boolean!, hasPreviousPage: Boolean!, startCursor: String, endCursor: String
    }
    type Customer implements Node { id: ID!, since: DateTime, details: JSON }
    type CustomerConnection { nodes: [Customer!]!, pageInfo: PageInfo! }
    type Query { node(id: ID!): Node, customers: CustomerConnection! }`;

  async function startSubgraph(sdl: string, resolvers) {
    const other = new ApolloServer({
      schema: buildOtherSubgraph([{ typeDefs: parse(sdl), resolvers }]),
      stopOnTerminationSignals: false,
      plugins: [
        ApolloServerPluginInlineTraceDisabled(),
        ApolloServerPluginUsageReportingDisabled(),
      ],
    });
    const { url } = await startStandaloneServer(other, { listen: { host: '127.0.0.1', port: 0 } });
    onTestFinished(() => other.stop());
    return url;
  }

  /** Its environment has no Apollo key, so it knows no address but those given. */
  async function startGateway(others: string[]) {
    const child = spawn(process.execPath, ['--input-type=module', '-', ...others], {
      cwd: new URL('../../../', import.meta.url),
      env: {
        APOLLO_TELEMETRY_DISABLED: 'true',
        MORN_URL: server.url,
        MORN_API_KEY: viewer.authorization.replace('Bearer ', ''),
        PORT: '0',
      },
    });
    onTestFinished(() => void child.kill('SIGKILL'));
    child.stdin.end(blockOf('js'));
    const failure = text(child.stderr);
    const [printed] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
    return /Gateway: (\S+)/.exec(String(printed))?.[1] ?? expect.fail(await failure);
  }

  test('joins morn to a Relay subgraph and to one that refers to designs', async () => {
    const tickets = Object.entries({ east, west }).map(([key, { Design: id }]) => ({
      title: `Build ${key}`,
      design: { id },
      network: { key },
    }));
    const customer = { __typename: 'Customer', id: 'c1', since: '2026-03-01T12:00:00Z' };
    const url = await startGateway([
      await startSubgraph(RELAY_SUBGRAPH, {
        Query: { node: () => customer, customers: () => ({ pageInfo: { hasNextPage: false } }) },
      }),
      await startSubgraph(blockOf('text'), {
        Query: { tickets: () => tickets },
        Design: { tickets: ({ id }) => tickets.filter(({ design }) => design.id === id) },
      }),
    ]);

    const both = `{
      node(id: "c1") { ... on Customer { since } }
      customers { pageInfo { hasNextPage } }
      networks(first: 1) { pageInfo { hasNextPage } }
      mornNode(id: "${east.Design}") { ... on Design { tickets { title } } }
    }`;
    expect((await post(url, both, viewer)).data).toEqual({
      node: { since: customer.since },
      customers: { pageInfo: { hasNextPage: false } },
      networks: { pageInfo: { hasNextPage: true } },
      mornNode: { tickets: [{ title: 'Build east' }] },
    });

    const referring = '{ tickets { design { run { id } } network { id } } }';
    const ticketOf = (ids) => ({ design: { run: { id: ids.Run } }, network: { id: ids.Network } });
    const hidden = { design: null, network: null };
    expect(await post(url, referring, viewer)).toMatchObject({
      data: { tickets: [ticketOf(east), ticketOf(west)] },
      errors: [],
    });
    const limited = await post(url, referring, eastOnly);
    expect(limited.data.tickets).toEqual([ticketOf(east), hidden]);
    expect(limited.codes).toEqual(['FORBIDDEN', 'FORBIDDEN']);
    const anonymous = await post(url, referring, {});
    expect(anonymous.data.tickets).toEqual([hidden, hidden]);
    expect(anonymous.codes).toContain('UNAUTHENTICATED');

    const create = 'mutation { createNetwork(input: { key: "north" }) { network { key } } }';
    expect((await post(url, create, viewer)).codes).toEqual(['FORBIDDEN']);
    expect((await post(url, create, admin)).data.createNetwork.network.key).toBe('north');
  });
});
