import { buildSchema, extendSchema, parse } from 'graphql';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { guardSchema, pathsToIds } from '../../../src/api/access/guardSchema.js';
import { FIELD_RULES } from '../../../src/api/access/rules.js';
import { decodeId, encodeId } from '../../../src/api/globalId.js';
import { objectFields } from '../../../src/api/server/objectFields.js';
import { ROLES } from '../../../src/planning/keys/roles.js';
import type { Planner } from '../../../src/planning/planner.js';
import { startWorker } from '../../../src/planning/worker/startWorker.js';
import { openTestPlanner } from '../../support/database.js';
import { createTriangle, keyFor, serve, SOLVE, type TestServer } from '../server/testServer.js';
import { ROOT_FIELDS, sampleOperation, SCHEMA } from './sampleOperations.js';

let planner: Planner;
let server: TestServer;
let theirs: { network: string; run: string; snapshot: string; design: string };
let mine: { network: string; snapshot: string };

beforeAll(async () => {
  planner = await openTestPlanner();
  server = await serve(planner, { MORN_AUTH: 'open' });
  const worker = await startWorker(planner);
  const network = await createTriangle(server, 'theirs');
  const { run } = (await server.post(SOLVE, { networkId: network })).data.solve;
  theirs = { network, run: run.id, snapshot: run.snapshot.id, design: run.design.id };
  await worker.stop();
  const networkId = await createTriangle(server, 'mine');
  const queued = await server.post(SOLVE, { networkId, wait: 0 });
  mine = { network: networkId, snapshot: queued.data.solve.run.snapshot.id };
});

afterAll(async () => {
  await server.close();
  await planner.close();
});

/** Subscriptions go over a socket, and the rest over HTTP. */
async function ask(operation: string, headers: Record<string, string>) {
  const socket = operation.startsWith('subscription') ? server.connect(headers) : null;
  const { data, code } = await (socket?.first(operation) ?? server.post(operation, {}, headers));
  await socket?.dispose();
  expect([undefined, 'FORBIDDEN', 'BAD_USER_INPUT'], operation).toContain(code);
  return { data, code };
}

const isForbidden = async (operation: string, headers: Record<string, string>) =>
  (await ask(operation, headers)).code === 'FORBIDDEN';

describe('the rules', () => {
  test('cover every root field, and name no field that is missing', () => {
    const names = objectFields(SCHEMA).map(({ type, field }) => `${type.name}.${field.name}`);
    const roots = names.filter((name) => /^(Query|Mutation|Subscription)\./.test(name));
    expect(roots.filter((name) => !FIELD_RULES[name])).toEqual([]);
    expect(Object.keys(FIELD_RULES).filter((name) => !names.includes(name))).toEqual([]);
  });

  test('stop a server whose schema has a root field without one', () => {
    const schema = extendSchema(SCHEMA, parse('extend type Mutation { wipe: Int }'));
    expect(() => guardSchema(schema, planner)).toThrow('Mutation.wipe has no access rule.');
  });

  test('tie each root field that has a key or writes to a network', () => {
    const untied = objectFields(SCHEMA)
      .filter(({ type }) => /^(Query|Mutation|Subscription)$/.test(type.name))
      .filter(({ type, field }) => !FIELD_RULES[`${type.name}.${field.name}`].networkKeyAt)
      .filter(({ field }) => pathsToIds(field.args).length === 0);
    const names = untied.map(({ field }) => field.name);
    expect(names).toEqual([
      'networks',
      'template',
      'fieldChoices',
      'caller',
      'solverVersion',
      'webhooks',
    ]);
  });

  test('find ids inside lists and nested inputs', () => {
    const schema = buildSchema(`
      input Inner { ids: [ID!], key: String }
      input Outer { items: [Inner!]! }
      type Query { f(id: ID, input: Outer): Int }`);
    const paths = pathsToIds(schema.getQueryType()!.getFields().f.args);
    expect(paths).toEqual([['id'], ['input', 'items', 'ids']]);
  });
});

describe('each role', () => {
  const mutations = Object.keys(SCHEMA.getMutationType()!.getFields());
  const decisions = ['approveDesign', 'rejectDesign', 'supersedeDesign'];
  const ofWebhooks = (name: string) => /webhook/i.test(name);
  const writes: Record<string, string[]> = {
    VIEWER: [],
    PLANNER: mutations.filter((name) => !decisions.includes(name) && !ofWebhooks(name)),
    INTEGRATOR: [
      ...['createNetwork', 'importNetwork', 'syncNetwork', 'generatePotentialEdges'],
      ...['saveMapping', 'deleteMapping', 'solve', 'cancelRun'],
    ],
    AUDITOR: ['replayRun'],
    APPROVER: decisions,
    ADMIN: mutations,
  };

  test.each(ROLES)('%s reads all networks, and makes only its own writes', async (role) => {
    const { headers } = await keyFor(planner, role);
    const forbidden = [];
    for (const root of ROOT_FIELDS) {
      const operation = sampleOperation(root, () => '');
      if (await isForbidden(operation, headers)) forbidden.push(root.field.name);
    }
    expect(forbidden).toEqual([
      ...(role === 'ADMIN' ? [] : ['webhooks', 'webhook']),
      ...mutations.filter((name) => !writes[role].includes(name)),
    ]);
  });

  test.each(ROLES)('%s gets the audit fields and the bundle only if it audits', async (role) => {
    const { headers } = await keyFor(planner, role);
    const barred = role === 'VIEWER' || role === 'INTEGRATOR';
    const viaNode = `{ node(id: "${theirs.design}") { ... on Design { auditBundle } } }`;
    const nested = '{ networks { nodes { renamed: integrity { intact } } } }';
    expect(await isForbidden(viaNode, headers)).toBe(barred);
    expect(await isForbidden(nested, headers)).toBe(barred);
    const status = async (file: string) =>
      (await server.send(`/downloads/${theirs.design}/${file}`, headers)).status;
    expect(await status('bundle.json')).toBe(barred ? 403 : 200);
    expect(await status('bundle%2Ejson')).toBe(barred ? 403 : 200);
    expect(await status('BUNDLE.JSON')).toBe(404);
    expect(await status('design.json')).toBe(200);
  });

  test('is held to the same rules over a socket', async () => {
    const socket = server.connect((await keyFor(planner, 'VIEWER')).headers);
    const write = await socket.first(
      'mutation { createNetwork(input: {key: "x"}) { __typename } }',
    );
    const event = await socket.first(
      `subscription { networkChanged(networkId: "${mine.network}") { integrity { intact } } }`,
    );
    await socket.dispose();
    expect([write.code, event.code]).toEqual(['FORBIDDEN', 'FORBIDDEN']);
    expect(write.errors[0].message).toBe(
      'Mutation.createNetwork needs one of the roles PLANNER, INTEGRATOR, ADMIN. You have: VIEWER.',
    );
  });
});

describe('a key limited to one network', () => {
  let headers: Record<string, string>;
  beforeAll(async () => {
    ({ headers } = await keyFor(planner, 'ADMIN', 'mine', 'mine-too'));
  });

  test('is refused another network’s id in every place that takes one', async () => {
    const places = ROOT_FIELDS.flatMap((root) =>
      pathsToIds(root.field.args).map((path) => ({ root, place: path.join('.') })),
    );
    expect(places.length).toBeGreaterThan(50);
    for (const { root, place } of places) {
      const operation = sampleOperation(root, (path, isId) =>
        path === place ? theirs.design : isId ? mine.snapshot : 'mine',
      );
      expect(await isForbidden(operation, headers), operation).toBe(true);
    }
  });

  test('finds nothing under an id that puts another network’s row in its own', async () => {
    const { networkId } = decodeId(mine.network)!;
    const splice = (id: string) => encodeId(decodeId(id)!.type, networkId, ...decodeId(id)!.parts);
    const [design, run, snapshot] = [theirs.design, theirs.run, theirs.snapshot].map(splice);
    const idFor = (path: string) =>
      /source|inputs/.test(path) ? snapshot : /run/.test(path) ? run : design;
    // A design cannot supersede itself, whether or not it exists.
    const roots = ROOT_FIELDS.filter(
      ({ field }) => pathsToIds(field.args).length > 0 && field.name !== 'supersedeDesign',
    );
    for (const root of roots) {
      const operation = sampleOperation(root, (path, isId) => (isId ? idFor(path) : 'mine-too'));
      const found = (await ask(operation, headers)).data?.[root.field.name];
      if (found) expect(found.userErrors?.[0], operation).toEqual({ code: 'NOT_FOUND' });
    }
    const borrowing = [
      `mutation { solve(input: { networkId: "${mine.network}", warmStartDesignId: "${design}" })`,
      `{ evaluate(input: { inputsId: "${mine.network}", designId: "${design}" })`,
    ];
    for (const start of borrowing) {
      const { data } = await ask(`${start} { userErrors { code } } }`, headers);
      expect(Object.values(data), start).toEqual([{ userErrors: [{ code: 'NOT_FOUND' }] }]);
    }
    expect((await server.send(`/downloads/${design}/design.json`, headers)).status).toBe(404);
  });

  test('is refused nothing with its own ids', async () => {
    for (const root of ROOT_FIELDS) {
      const operation = sampleOperation(root, (_path, isId) => (isId ? mine.snapshot : 'mine'));
      expect(await isForbidden(operation, headers), operation).toBe(false);
    }
  });

  test('is refused ids of every type, also in a nested field or a download', async () => {
    for (const id of Object.values(theirs)) {
      expect(await isForbidden(`{ node(id: "${id}") { id } }`, headers)).toBe(true);
      expect((await server.send(`/downloads/${id}/network.json`, headers)).status).toBe(403);
    }
    const diff = (to: string) =>
      `{ node(id: "${mine.snapshot}") { ... on Snapshot { diff(to: "${to}") { totalCount } } } }`;
    expect(await isForbidden(diff(theirs.snapshot), headers)).toBe(true);
    expect(await isForbidden(diff(mine.snapshot), headers)).toBe(false);
    const own = await server.send(`/downloads/${mine.network}/network.json`, headers);
    expect(own.status).toBe(200);
  });

  test.each(['network', 'createNetwork', 'importNetwork', 'cloneNetwork'])(
    'is refused another key in %s, whether or not that network exists',
    async (name) => {
      const root = ROOT_FIELDS.find(({ field }) => field.name === name)!;
      for (const key of ['theirs', 'absent']) {
        const operation = sampleOperation(root, (_path, isId) => (isId ? mine.network : key));
        expect(await isForbidden(operation, headers)).toBe(true);
      }
    },
  );

  test('lists only its networks, can create one that it names, and gets no metrics', async () => {
    await createTriangle(server, 'mine-too', headers);
    const query = '{ networks { totalCount nodes { key traffic { totalCount } } } }';
    expect((await server.post(query, {}, headers)).data.networks).toEqual({
      totalCount: 2,
      nodes: ['mine', 'mine-too'].map((key) => ({ key, traffic: { totalCount: 3 } })),
    });
    expect((await server.send('/metrics', headers)).status).toBe(403);
  });
});

describe('a download', () => {
  test('is an attachment that can run nothing', async () => {
    const { status, headers, body } = await server.send(`/downloads/${theirs.design}/map.svg`);
    expect(status).toBe(200);
    expect(headers).toMatchObject({
      'content-type': expect.stringContaining('image/svg+xml'),
      'content-length': String(Buffer.byteLength(body)),
      'content-disposition': expect.stringMatching(/^attachment; filename="?map\.svg"?$/),
      'content-security-policy': expect.stringMatching(/^default-src 'none';.* sandbox$/),
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
  });

  test.each([
    ['nothing.txt', 404],
    ['__proto__', 404],
    ['..%2F..%2Fpackage.json', 404],
    ['%E0%A4%A', 400],
    ['map.svg?scenario=a&scenario=b', 400],
    ['map.svg?scenario=%00', 400],
  ])('of %s is answered with %i', async (file, status) => {
    expect((await server.send(`/downloads/${theirs.design}/${file}`)).status).toBe(status);
  });
});
