import { expect, it, vi } from 'vitest';
import { openTestApi, ring } from '../support/api.js';
import { startPostgres } from '../support/postgres.js';

it('keeps snapshots whole, the chain linear and the feed complete while writers race', async ({
  onTestFinished,
}) => {
  const postgres = await startPostgres();
  vi.stubEnv('TEST_DATABASE_URL', postgres.url);
  const api = await openTestApi();
  onTestFinished(async () => {
    await api.close();
    await postgres.stop();
    vi.unstubAllEnvs();
  });
  const inputs = ring(4);
  const networkId = await api.createNetwork(inputs);

  // Each write gives all rows one value, so a torn snapshot would show two.
  const writer = async (first: number) => {
    for (let committedMbps = first; committedMbps < first + 15; committedMbps++) {
      await api.mutate('syncNetwork', {
        networkId,
        traffic: inputs.traffic.map(({ key }) => ({ key, committedMbps })),
      });
    }
  };
  const solver = async () => {
    for (let round = 0; round < 8; round++)
      await api.mutate('solve', { networkId, options: { method: 'THESIS' } });
  };
  const fed: string[] = [];
  let cursor = null;
  const pullFeed = async () => {
    const page = `changes(first: 1000, after: ${JSON.stringify(cursor)}) { nodes { id } pageInfo { endCursor } }`;
    const { changes } = await api.read('Network', networkId, page);
    fed.push(...changes.nodes.map(({ id }) => id));
    cursor = changes.pageInfo.endCursor ?? cursor;
  };
  let isRacing = true;
  const race = Promise.all([writer(200), writer(300), writer(400), solver(), solver()]).finally(
    () => (isRacing = false),
  );
  while (isRacing) await pullFeed();
  await race;
  await pullFeed();
  await api.solve(networkId);

  const network = await api.read(
    'Network',
    networkId,
    `sequence integrity { intact designs } changes(first: 1000) { nodes { id } }
    auditLog(first: 1000, direction: ASC) { nodes { sequence previousHash hash } }
    snapshots { nodes { sequence hash traffic { nodes { committedMbps } } } }`,
  );
  expect(network.snapshots.nodes.length).toBeGreaterThan(3);
  for (const { sequence, hash, traffic } of network.snapshots.nodes) {
    expect(new Set(traffic.nodes.map(({ committedMbps }) => committedMbps)).size).toBe(1);
    expect(await api.read('Network', networkId, `asOf(sequence: ${sequence}) { hash }`)).toEqual({
      asOf: { hash },
    });
  }
  const events = network.auditLog.nodes;
  expect(events.map(({ sequence }) => sequence)).toEqual(
    Array.from({ length: network.sequence }, (_, at) => at + 1),
  );
  expect(events.slice(1).map(({ previousHash }) => previousHash)).toEqual(
    events.slice(0, -1).map(({ hash }) => hash),
  );
  expect(network.integrity).toEqual({ intact: true, designs: 17 });
  expect(fed).toEqual(network.changes.nodes.map(({ id }) => id));

  const rivals = [1, 2, 3, 4];
  const codes = async (name: string, input: (rival: number) => object) =>
    (await Promise.all(rivals.map((rival) => api.attempt(name, input(rival)))))
      .map(({ userErrors }) => userErrors[0]?.code ?? 'OK')
      .sort();
  expect(await codes('createNetwork', () => ({ key: 'wanted' }))).toEqual([
    ...Array(3).fill('DUPLICATE_KEY'),
    'OK',
  ]);
  expect(
    await codes('updateStation', (rival) => ({
      networkId,
      key: 'S0',
      name: `${rival}`,
      expectedVersion: 1,
    })),
  ).toEqual(['OK', ...Array(3).fill('VERSION_CONFLICT')]);
});
