import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { networkChanges } from '../../src/planning/networks/findNetworks.js';
import { openPlanner, type Planner } from '../../src/planning/planner.js';
import { waitFor } from '../../src/planning/watch.js';
import { createTriangle, keyFor, serve, type TestServer } from '../api/server/testServer.js';
import { testConfig } from '../support/database.js';
import { startPostgres, type PostgresServer } from '../support/postgres.js';

const LIST = '{ networks { nodes { key } } }';
const PATIENCE = { timeout: 30_000, interval: 100 };

let postgres: PostgresServer;
let planner: Planner;
let server: TestServer;
let networkId: string;
let addStation: (key: string) => ReturnType<TestServer['post']>;

beforeAll(async () => {
  postgres = await startPostgres();
  planner = await openPlanner(
    testConfig({ DATABASE_URL: postgres.url, MORN_STATEMENT_SECONDS: '3' }),
  );
  server = await serve(planner, { MORN_AUTH: 'open' });
  networkId = await createTriangle(server, 'triangle');
  addStation = (key) =>
    server.post(`mutation {
      createStation(input: { networkId: "${networkId}", key: "${key}" }) { station { key } }
    }`);
});

afterAll(async () => {
  await server.close();
  await planner.close();
  await postgres.stop();
});

/** Runs `work` while another transaction holds every network's row. */
const whileLocked = <Result>(work: () => Promise<Result>) =>
  planner.db.transaction(async (tx) => {
    await tx.$queryRaw`SELECT id FROM "Network" FOR UPDATE`;
    return work();
  });

test('a statement past its time is a clear refusal', async () => {
  const { errors } = await whileLocked(() => addStation('late'));
  expect(errors).toMatchObject([
    {
      message: expect.stringContaining('MORN_STATEMENT_SECONDS'),
      extensions: { code: 'LIMIT_EXCEEDED' },
    },
  ]);
});

test.each(['fast', 'immediate'] as const)(
  'a shutdown of the database (%s) is a retryable error, and subscriptions ride it out',
  async (mode) => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const { headers } = await keyFor(planner, 'VIEWER');
    const events = server
      .connect(headers)
      .open(
        `subscription { networkChanged(networkId: "${networkId}") { station(key: "${mode}") { key } } }`,
      );
    await events.next();

    let interrupted!: ReturnType<typeof addStation>;
    await whileLocked(async () => {
      interrupted = addStation('interrupted');
      await vi.waitUntil(async () => {
        const waiting = await planner.db.prisma.$queryRaw<object[]>`
          SELECT pid FROM pg_locks WHERE NOT granted`;
        return waiting.length > 0;
      }, PATIENCE);
      await postgres.halt(mode);
    }).catch(() => {});

    // The subscription's poll comes while the database is down.
    vi.advanceTimersByTime(5000);
    const answers = [server.post(LIST), server.post(LIST, {}, headers), addStation('down')];
    for (const answer of await Promise.all(answers)) {
      expect(answer).toMatchObject({
        status: 503,
        code: 'UNAVAILABLE',
        headers: { 'retry-after': '1' },
      });
      expect(JSON.stringify(answer.errors)).not.toMatch(/127\.0|postgres|prisma/i);
    }
    expect((await interrupted).code).toBe('UNAVAILABLE');
    expect((await server.send('/healthz')).status).toBe(200);
    expect((await server.send('/readyz')).status).toBe(503);
    expect((await server.send('/metrics')).body).toContain('morn_database_up 0');

    await postgres.resume();
    await vi.waitUntil(async () => (await server.send('/readyz')).status === 200, PATIENCE);
    expect((await addStation(mode)).errors).toBeUndefined();
    let station;
    while (!station) station = (await events.next()).value.data.networkChanged.station;
    expect(station).toEqual({ key: mode });
  },
);

test('a wait outlasts a restart', async () => {
  const { id, sequence } = await planner.db.prisma.network.findFirstOrThrow();
  const changes = networkChanges(planner, id);
  const read = vi.fn(changes.read);
  await postgres.halt();
  const isFinal = (network) => network.sequence > sequence;
  const waiting = waitFor(planner, { ...changes, read, isFinal }, 120);
  await expect(read.mock.results[0].value).rejects.toThrow();

  await postgres.resume();
  await vi.waitUntil(() => planner.db.isReady(), PATIENCE);
  await addStation('awaited');
  expect(await waiting).toMatchObject({ sequence: sequence + 1 });
});
