import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Planner } from '../../src/planning/planner.js';
import { startWorker } from '../../src/planning/worker/startWorker.js';
import { openTestPlanner } from '../support/database.js';
import { createTriangle, serve, SOLVE, type TestServer } from '../api/server/testServer.js';

let planner: Planner;
let worker: Awaited<ReturnType<typeof startWorker>>;
let server: TestServer;

beforeAll(async () => {
  planner = await openTestPlanner();
  worker = await startWorker(planner);
  server = await serve(planner, { MORN_AUTH: 'open' });
  await server.post(SOLVE, { networkId: await createTriangle(server, 'east') });
});

afterAll(async () => {
  await Promise.all([server.close(), worker.stop()]);
  await planner.close();
});

test("the explorer's examples run, in order", async () => {
  const examples = JSON.parse((await server.send('/explorer/examples.json')).body);
  const socket = server.connect();
  const results = [];
  let networkId;
  for (const { query } of examples) {
    const { data, errors } = await socket.first(query, { networkId });
    expect(errors, query).toBeUndefined();
    networkId ??= data.importNetwork?.network.id;
    results.push(data);
  }
  expect(results).toMatchObject([
    { networks: { nodes: [{ key: 'east', latestDesign: { cost: 30 } }] } },
    { network: { latestDesign: { links: { nodes: { length: 3 } } } } },
    { network: { latestDesign: { worstScenarios: { length: 3 } } } },
    { network: { latestDesign: { snapshot: { traffic: { nodes: { length: 3 } } } } } },
    { importNetwork: { userErrors: [] } },
    { solve: { run: { status: 'SUCCEEDED', design: { cost: expect.any(Number) } } } },
    { networkChanged: { latestDesign: { stale: false } } },
  ]);
});

test('a server that made no run reports those of the others in its metrics', async () => {
  await worker.stop();
  await server.post(SOLVE, { networkId: await createTriangle(server, 'queued'), wait: 0 });
  const other = await serve(planner, { MORN_AUTH: 'open' });
  await other.post('{ solverVersion }');
  await other.post('{ nothing }');
  const { headers, body } = await other.send('/metrics');
  await other.close();

  const ended = await planner.db.prisma.run.count({ where: { status: 'SUCCEEDED' } });
  const bounded = await planner.db.prisma.design.count({ where: { gap: { not: null } } });
  expect(headers['content-type']).toContain('text/plain');
  expect(body.split('\n')).toEqual(
    expect.arrayContaining([
      'morn_database_up 1',
      'morn_queue_depth 1',
      `morn_runs{status="SUCCEEDED"} ${ended}`,
      `morn_run_duration_seconds_bucket{le="3600"} ${ended}`,
      `morn_run_duration_seconds_count ${ended}`,
      `morn_run_gap_bucket{le="+Inf"} ${bounded}`,
      'morn_http_request_duration_seconds_count{route="graphql",status="200"} 1',
      'morn_graphql_duration_seconds_count{field="Query.solverVersion"} 1',
      'morn_errors_total{code="GRAPHQL_VALIDATION_FAILED"} 1',
    ]),
  );
});
