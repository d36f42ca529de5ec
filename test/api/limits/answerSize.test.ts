import { getIntrospectionQuery } from 'graphql';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { openTestApi, ring } from '../../support/api.js';
import { serve } from '../server/testServer.js';
import { aliases, times } from './times.js';

const api = await openTestApi();
const server = await serve(api.planner, {
  MORN_AUTH: 'open',
  MORN_MAX_ANSWER_MB: '1',
  MORN_MAX_COST: '100000000',
});
const socket = server.connect();
afterAll(async () => {
  await server.close();
  await api.close();
});

/** 100 kB. */
const attributes = Object.fromEntries(
  Array.from({ length: 100 }, (_, index) => [`note ${index}`, 'x'.repeat(1000)]),
);
const inputs = ring(12);
const networkId = await api.createNetwork({
  ...inputs,
  stations: inputs.stations.map((station, at) => (at === 0 ? { ...station, attributes } : station)),
});
await api.solve(networkId);

const ofNetwork = (fields: string) =>
  `{ node(id: "${networkId}") { ... on Network { ${fields} } } }`;
const ofDesign = (fields: string) => ofNetwork(`latestDesign { ${fields} }`);
const TOO_LARGE = {
  data: null,
  errors: [
    {
      message: expect.stringContaining('1 MiB (MORN_MAX_ANSWER_MB)'),
      extensions: { code: 'LIMIT_EXCEEDED' },
    },
  ],
};

test.each<[string, (count: number) => string]>([
  ['documents', (count) => ofDesign(aliases(count, 'document'))],
  ['bundles', (count) => ofDesign(aliases(count, 'auditBundle'))],
  ['maps', (count) => ofDesign(aliases(count, 'svg'))],
  ['canonical texts', (count) => ofDesign(`snapshot { ${aliases(count, 'canonicalText')} }`)],
  ['LP models', (count) => ofNetwork(aliases(count, 'exactModel'))],
  ['exports', (count) => ofNetwork(aliases(count / 2, 'export(format: JSON) { content }'))],
  [
    'contents of a file',
    (count) => ofNetwork(`export(format: JSON) { ${aliases(count, 'content')} }`),
  ],
  ['attributes', (count) => ofNetwork(`stations { nodes { ${aliases(count, 'attributes')} } }`)],
  ['revisions', (count) => ofNetwork(`changes { nodes { ${aliases(count, 'after')} } }`)],
  [
    'documents in a list and a fragment',
    (count) =>
      `${ofDesign('links(first: 10) { nodes { design { ...Large } } }')}
       fragment Large on Design { ${aliases(count, 'document')} }`,
  ],
  [
    'long aliases',
    (count) =>
      ofDesign(`links { nodes { ${times(count, (n) => `${'a'.repeat(900)}${n}: __typename`)} } }`),
  ],
  ['descriptions', (count) => `{ __schema { types { ${aliases(count, 'description')} } } }`],
])('an answer may hold a few %s, but not 1000', async (_name, queryOf) => {
  expect((await server.post(queryOf(2))).errors).toBeUndefined();
  expect(await server.post(queryOf(1000))).toMatchObject({ status: 200, ...TOO_LARGE });
  expect(await socket.first(queryOf(1000))).toMatchObject(TOO_LARGE);
});

test('the whole schema can be read at the least cost that admits the query', async () => {
  const strict = await serve(api.planner, { MORN_AUTH: 'open', MORN_MAX_COST: '50000' });
  onTestFinished(() => strict.close());
  expect((await strict.post(getIntrospectionQuery())).errors).toBeUndefined();
});

test('introspection counts towards the cost', async () => {
  const strict = await serve(api.planner, { MORN_AUTH: 'open', MORN_MAX_COST: '1000' });
  onTestFinished(() => strict.close());
  const { errors } = await strict.post(
    `{ __type(name: "Network") { fields { ${aliases(100, 'name')} } } }`,
  );
  expect(errors).toMatchObject([{ message: expect.stringContaining('MORN_MAX_COST') }]);
});

const annotate = (key: string, fields: string, notes: object = attributes) =>
  server.post(
    `mutation ($notes: JSON) {
      first: updateStation(input: { networkId: "${networkId}", key: "${key}", attributes: $notes }) {
        station { ${fields} }
      }
      second: updateStation(input: { networkId: "${networkId}", key: "${key}", name: "Next" }) {
        __typename
      }
    }`,
    { notes },
  );

test('the mutation that passes the limit is stored, and the next does not run', async () => {
  expect(await annotate('S1', aliases(20, 'attributes'))).toMatchObject(TOO_LARGE);
  const { data } = await server.post(ofNetwork('station(key: "S1") { name attributes }'));
  expect(data.node.station).toEqual({ name: null, attributes });
});

test('a subscription goes on after an event that is too large', async () => {
  await annotate('S2', 'key');
  const events = socket.open(`subscription { networkChanged(networkId: "${networkId}") {
    station(key: "S2") { ${aliases(20, 'attributes')} } } }`);
  expect((await events.next()).value).toMatchObject(TOO_LARGE);
  await annotate('S2', 'key', {});
  expect((await events.next()).value).toEqual({ data: { networkChanged: expect.anything() } });
});
