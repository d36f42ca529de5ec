import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createClient } from 'graphql-ws';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT, type CryptoKey } from 'jose';
import { pino } from 'pino';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import WebSocket from 'ws';
import { openAuthenticator } from '../../../src/api/access/authenticator.js';
import { readServerConfig } from '../../../src/api/server/serverConfig.js';
import { createKey, listKeys, revokeKey } from '../../../src/planning/keys/apiKeys.js';
import type { Planner } from '../../../src/planning/planner.js';
import { openTestPlanner } from '../../support/database.js';
import { bearer, createTriangle, keyFor, serve, type TestServer } from '../server/testServer.js';

const WHO = '{ caller { actor roles networkKeys } }';
const CHANGES = 'subscription ($id: ID!) { networkChanged(networkId: $id) { sequence } }';

let planner: Planner;
let server: TestServer;

beforeAll(async () => {
  const opened = await openTestPlanner();
  // These rules ask only what kind of database it is.
  planner = { ...opened, db: { ...opened.db, kind: 'EMBEDDED' } };
});
afterEach(async () => {
  vi.useRealTimers();
  await server?.close();
  await planner.db.prisma.apiKey.deleteMany();
});
afterAll(() => planner.close());

describe('without credentials', () => {
  const isOpen = async (env = {}, address = '127.0.0.1', kind = planner.db.kind) => {
    const on = { ...planner, db: { ...planner.db, kind } };
    return (await openAuthenticator(on, readServerConfig(env), address)).isOpen;
  };

  test('a server is open only if embedded, on loopback, and never given a key', async () => {
    expect(await isOpen()).toBe(true);
    expect(await isOpen({}, '::1')).toBe(true);
    expect(await isOpen({}, '0.0.0.0')).toBe(false);
    expect(await isOpen({}, '::')).toBe(false);
    expect(await isOpen({}, '127.0.0.1', 'POSTGRES')).toBe(false);
    expect(await isOpen({ MORN_AUTH: 'required' })).toBe(false);
    await revokeKey(planner, (await keyFor(planner, 'VIEWER')).id);
    expect(await isOpen()).toBe(false);
    expect(await isOpen({ MORN_AUTH: 'open' }, '0.0.0.0', 'POSTGRES')).toBe(true);
  });

  test('an open server refuses foreign hosts and origins, on HTTP and on sockets', async () => {
    server = await serve(planner, { MORN_CORS_ORIGINS: 'https://app.example, *' });
    const cases = [
      [{}, 200],
      [{ host: 'localhost:4000', origin: 'http://localhost:4000' }, 200],
      [{ host: '[::1]:4000' }, 200],
      [{ origin: 'https://app.example' }, 200],
      [{ host: 'other.example:4000', origin: 'http://other.example:4000' }, 403],
      [{ host: '127.0.0.1.other.example' }, 403],
      [{ origin: 'https://other.example' }, 403],
      [{ origin: 'http://127.0.0.1:1' }, 403],
      [{ origin: 'null' }, 403],
    ] as const;
    for (const [headers, status] of cases) {
      expect((await server.post(WHO, {}, headers)).status, JSON.stringify(headers)).toBe(status);
      const socket = server.connect({}, headers);
      if (status === 403) expect(await socket.closed).toBe(4403);
      else expect((await socket.first(WHO)).data.caller.actor).toBe('anonymous');
    }
  });

  test('MORN_AUTH=open takes any host, but no foreign page and no wrong key', async () => {
    server = await serve(planner, { MORN_AUTH: 'open' });
    expect((await server.post(WHO, {}, { host: 'morn.example' })).status).toBe(200);
    expect((await server.post(WHO, {}, { origin: 'https://other.example' })).status).toBe(403);
    expect((await server.post(WHO, {}, bearer('wrong'))).status).toBe(401);
  });

  test('a closed server answers only its probes', async () => {
    server = await serve(planner, { MORN_AUTH: 'required' });
    for (const headers of [{}, bearer('wrong'), { authorization: 'Basic abc' }]) {
      expect(await server.post('{ __typename }', {}, headers)).toMatchObject({
        status: 401,
        code: 'UNAUTHENTICATED',
        headers: { 'www-authenticate': 'Bearer' },
      });
      expect(await server.connect(headers).closed).toBe(4401);
    }
    const paths = ['/metrics', '/downloads/a/b', '/GRAPHQL/?query=a', '/healthz', '/readyz'];
    const answers = await Promise.all(paths.map((path) => server.send(path)));
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401, 200, 200]);
  });
});

describe('keys', () => {
  test('are stored as hashes, and name the actor in the audit trail', async () => {
    const { secret } = await createKey(planner, { name: 'Ana', roles: ['planner', 'Auditor'] });
    server = await serve(planner);
    await createTriangle(server, 'signed', bearer(secret));
    const query = `{
      caller { actor roles networkKeys }
      network(key: "signed") { auditLog(first: 1) { nodes { actor } } }
    }`;
    expect((await server.post(query, {}, bearer(secret))).data).toEqual({
      caller: { actor: 'Ana', roles: ['PLANNER', 'AUDITOR'], networkKeys: null },
      network: { auditLog: { nodes: [{ actor: 'Ana' }] } },
    });
    const stored = JSON.stringify(await planner.db.prisma.apiKey.findMany());
    expect(stored).not.toContain(secret.slice(-20));
  });

  test('are refused with every fault, and revoked by id or by a name that is clear', async () => {
    const request = { name: ' x', roles: ['boss'], networkKeys: [''] };
    await expect(createKey(planner, request)).rejects.toMatchObject({ findings: { length: 3 } });
    await expect(createKey(planner, { name: 'x', roles: [] })).rejects.toThrow('needs a role');
    const [older, newer] = [await keyFor(planner, 'VIEWER'), await keyFor(planner, 'VIEWER')];
    await expect(revokeKey(planner, 'viewer')).rejects.toThrow('Several keys');
    await revokeKey(planner, older.id);
    expect((await revokeKey(planner, 'viewer')).id).toBe(newer.id);
    await expect(revokeKey(planner, 'viewer')).rejects.toThrow('No key in use');
  });

  test('MORN_BOOTSTRAP_KEY makes one admin key, which stays revoked', async () => {
    const env = { MORN_BOOTSTRAP_KEY: 'a-first-key-for-tests' };
    server = await serve(planner, env);
    expect((await server.post(WHO)).status).toBe(401);
    const { data } = await server.post(WHO, {}, bearer(env.MORN_BOOTSTRAP_KEY));
    expect(data.caller).toEqual({ actor: 'bootstrap', roles: ['ADMIN'], networkKeys: null });
    await revokeKey(planner, 'bootstrap');
    await server.close();
    server = await serve(planner, env);
    expect((await server.post(WHO, {}, bearer(env.MORN_BOOTSTRAP_KEY))).status).toBe(401);
    expect(await listKeys(planner)).toHaveLength(1);
  });

  test('a revoked key gets no further event', async () => {
    const [admin, viewer] = [await keyFor(planner, 'ADMIN'), await keyFor(planner, 'VIEWER')];
    server = await serve(planner);
    const id = await createTriangle(server, 'watched', admin.headers);
    const events = server.connect(viewer.headers).open(CHANGES, { id });
    expect((await events.next()).value.data).toEqual({ networkChanged: { sequence: 2 } });
    await revokeKey(planner, viewer.id);
    const edit = `mutation { createStation(input: {networkId: "${id}", key: "d"}) { __typename } }`;
    await server.post(edit, {}, admin.headers);
    await expect(events.next()).rejects.toMatchObject({ code: 4401 });
    expect((await server.post(WHO, {}, viewer.headers)).status).toBe(401);
  });
});

describe('OIDC tokens', () => {
  const CLAIMS = { iss: 'https://id.example', aud: 'morn', sub: 'ana', roles: ['viewer'] };
  let provider: Server;
  let providerIsUp = true;
  let signingKey: CryptoKey;
  let env: Record<string, string>;

  const sign = (claims = {}, key: CryptoKey | Uint8Array = signingKey, header = {}) =>
    new SignJWT({ ...CLAIMS, exp: Date.now() / 1000 + 60, ...claims })
      .setProtectedHeader({ alg: 'ES256', kid: 'one', ...header })
      .sign(key);
  const askWith = async (token: string | Promise<string>, query = WHO) =>
    server.post(query, {}, bearer(await token));

  beforeAll(async () => {
    const { privateKey, publicKey } = await generateKeyPair('ES256');
    signingKey = privateKey;
    const keys = JSON.stringify({ keys: [{ ...(await exportJWK(publicKey)), kid: 'one' }] });
    provider = createServer((_request, response) =>
      response.writeHead(providerIsUp ? 200 : 500).end(keys),
    );
    await once(provider.listen(0, '127.0.0.1'), 'listening');
    env = {
      MORN_OIDC_ISSUER: CLAIMS.iss,
      MORN_OIDC_AUDIENCE: CLAIMS.aud,
      MORN_OIDC_JWKS_URL: `http://127.0.0.1:${(provider.address() as AddressInfo).port}/`,
    };
  });
  afterAll(() => void provider.close());

  test('give the actor, roles and networks of the configured claims', async () => {
    server = await serve(planner, {
      ...env,
      MORN_OIDC_ACTOR_CLAIM: 'email',
      MORN_OIDC_ROLES_CLAIM: 'access.roles',
      MORN_OIDC_NETWORKS_CLAIM: 'https://id.example/networks',
    });
    const claims = {
      email: 'ana@example.com',
      access: { roles: ['offline_access', 'Planner'] },
      'https://id.example/networks': [],
    };
    const { data } = await askWith(sign(claims), '{ networks { totalCount } }');
    expect(data.networks.totalCount).toBe(0);
    expect((await askWith(sign(claims))).data.caller).toEqual({
      actor: 'ana@example.com',
      roles: ['PLANNER'],
      networkKeys: [],
    });
    expect((await askWith(sign({ email: 'bo' }), '{ solverVersion }')).code).toBe('FORBIDDEN');
    expect((await server.post(WHO)).status).toBe(401);
  });

  const rolesFor = async (claims: object) => (await askWith(sign(claims))).data.caller.roles;

  test("give a role only for a list's whole entry, or a word of a string", async () => {
    server = await serve(planner, env);
    expect(await rolesFor({ roles: ['Printer Admin', 'admın', ['admin'], 7] })).toEqual([]);
    expect(await rolesFor({ roles: ['Planner Admin', 'Auditor'] })).toEqual(['AUDITOR']);
    expect(await rolesFor({ roles: 'openid viewer Approver' })).toEqual(['VIEWER', 'APPROVER']);
  });

  test('give only the roles that their groups are mapped to', async () => {
    const MORN_OIDC_ROLE_MAP = JSON.stringify({
      'Network Planning': 'planner',
      'CN=Audit,OU=Groups': ['AUDITOR', 'viewer'],
      '/ops/on call': 'integrator',
      Admins: 'admin',
    });
    server = await serve(planner, { ...env, MORN_OIDC_ROLE_MAP });
    for (const [roles, expected] of [
      [
        ['Network Planning', '/ops/on call'],
        ['PLANNER', 'INTEGRATOR'],
      ],
      [['CN=Audit,OU=Groups'], ['VIEWER', 'AUDITOR']],
      [['admin', 'admins', 'Printer Admins', 'constructor', '__proto__'], []],
      ['Network Planning', ['PLANNER']],
      ['Printer Admins', []],
    ]) {
      expect(await rolesFor({ roles }), String(roles)).toEqual(expected);
    }
    await server.close();
    server = await serve(planner, { ...env, MORN_OIDC_ROLE_MAP, MORN_OIDC_ROLES_CLAIM: 'scope' });
    expect(await rolesFor({ scope: 'openid Admins' })).toEqual(['ADMIN']);
  });

  const networksFor = async (networks: unknown) =>
    (await askWith(sign({ networks }))).data.caller.networkKeys;

  test('name whole network keys, and cover all networks without the claim', async () => {
    server = await serve(planner, env);
    expect(await networksFor(['far east', '*'])).toEqual(['far east', '*']);
    expect(await networksFor('far east')).toEqual(['far east']);
    expect(await networksFor(undefined)).toBeNull();
  });

  test('are refused without the networks claim if it is required', async () => {
    server = await serve(planner, {
      ...env,
      MORN_OIDC_NETWORKS_CLAIM: 'access.networks',
      MORN_OIDC_REQUIRE_NETWORKS_CLAIM: 'true',
    });
    for (const access of [undefined, null, {}]) {
      expect(await askWith(sign({ access }))).toMatchObject({
        status: 401,
        errors: [{ message: expect.stringContaining('lacks the claim "access.networks"') }],
      });
    }
    expect(await server.connect(bearer(await sign())).closed).toBe(4401);
    for (const [networks, expected] of [
      [[], []],
      [['east'], ['east']],
      [['*'], null],
    ]) {
      const { data } = await askWith(sign({ access: { networks } }));
      expect(data.caller.networkKeys).toEqual(expected);
    }
  });

  test('bring a warning at start-up while the networks claim is optional', async () => {
    async function warnings(settings: Record<string, string>) {
      const lines: string[] = [];
      const log = pino({ level: 'warn' }, { write: (line) => lines.push(line) });
      await openAuthenticator({ ...planner, log }, readServerConfig(settings), '127.0.0.1');
      return lines;
    }
    const warning = [expect.stringContaining('MORN_OIDC_REQUIRE_NETWORKS_CLAIM')];
    expect(await warnings({ ...env, MORN_OIDC_NETWORKS_CLAIM: 'sites' })).toEqual(warning);
    expect(await warnings(env)).toEqual(warning);
    expect(await warnings({ ...env, MORN_OIDC_REQUIRE_NETWORKS_CLAIM: 'true' })).toEqual([]);
    expect(await warnings({})).toEqual([]);
  });

  test.each([
    ['MORN_OIDC_ROLE_MAP', 'Planners=planner', 'must be a JSON object'],
    ['MORN_OIDC_ROLE_MAP', '["planner"]', 'must be a JSON object'],
    ['MORN_OIDC_ROLE_MAP', '{"A": "admin", "B": ["viewer", "boss"]}', 'must give the group "B"'],
    ['MORN_OIDC_ROLE_MAP', '{"A": 1}', 'must give the group "A"'],
    ['MORN_OIDC_REQUIRE_NETWORKS_CLAIM', 'maybe', 'must be true or false'],
  ])('are not set up with %s=%s', (name, value, message) => {
    expect(() => readServerConfig({ ...env, [name]: value })).toThrow(`${name} ${message}`);
  });

  test('are refused if anything about them is wrong', async () => {
    server = await serve(planner, env);
    expect((await askWith(sign())).status).toBe(200);
    const tokens = {
      issuer: sign({ iss: 'https://other.example' }),
      audience: sign({ aud: 'other' }),
      expired: sign({ exp: 1 }),
      endless: sign({ exp: undefined }),
      nameless: sign({ sub: undefined }),
      networks: sign({ networks: null }),
      signature: sign({}, (await generateKeyPair('ES256')).privateKey),
      keyId: sign({}, signingKey, { kid: 'two' }),
      hmac: sign({}, new Uint8Array(32), { alg: 'HS256' }),
      unsigned: new UnsecuredJWT(CLAIMS).setExpirationTime('1h').encode(),
      garbled: 'a.b.c',
    };
    for (const [fault, token] of Object.entries(tokens)) {
      expect((await askWith(token)).status, fault).toBe(401);
    }
  });

  test('can be tried again while the provider is down', async () => {
    server = await serve(planner, env);
    providerIsUp = false;
    expect(await askWith(sign())).toMatchObject({ status: 503, code: 'UNAVAILABLE' });
    providerIsUp = true;
    expect((await askWith(sign())).status).toBe(200);
  });

  test('end a quiet socket when they expire', async () => {
    server = await serve(planner, env);
    const socket = server.connect(bearer(await sign()));
    expect((await socket.first(WHO)).data.caller.actor).toBe('ana');
    vi.setSystemTime(Date.now() + 120_000);
    expect(await socket.closed).toBe(4403);
  });

  test("are renewed by graphql-ws's client, which loses no operation", async () => {
    server = await serve(planner, env);
    const admin = async () => bearer(await sign({ roles: ['admin'] }));
    const id = await createTriangle(server, 'renewed', await admin());
    const stale = [await sign({ exp: 1 })];
    const closes: unknown[] = [];
    const client = createClient({
      url: `${server.url.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: async () => bearer(stale.pop() ?? (await sign())),
      retryWait: async () => {},
      on: { closed: (event) => closes.push((event as { code: number }).code) },
    });
    const events = client.iterate({ query: CHANGES, variables: { id } });
    const sequence = async () => (await events.next()).value.data.networkChanged.sequence;
    expect(await sequence()).toBe(2);

    vi.setSystemTime(Date.now() + 120_000);
    // This takes no task thread, whose dates the database would not know under a stubbed clock.
    const edit = `mutation { archiveNetwork(input: { networkId: "${id}" }) { __typename } }`;
    expect((await server.post(edit, {}, await admin())).errors).toBeUndefined();
    await vi.waitUntil(async () => (await sequence()) === 3, 30_000);

    vi.setSystemTime(Date.now() + 120_000);
    expect((await client.iterate({ query: WHO }).next()).value.data.caller.actor).toBe('ana');
    expect(closes).toEqual([4403, 4403, 4403]);
    await client.dispose();
  });
});
