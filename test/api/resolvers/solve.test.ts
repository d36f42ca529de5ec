import { execute, parse, subscribe } from 'graphql';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { readNetwork } from '../../../src/formats/readNetwork.js';
import { verifyDesign } from '../../../src/model/verify/verifyDesign.js';
import { openTestApi, ring, type TestApi } from '../../support/api.js';
import { fixture } from '../../support/fixtures.js';

let api: TestApi;
beforeAll(
  async () =>
    void (api = await openTestApi({ MORN_MAX_RUN_THREADS: '4', MORN_MAX_QUEUED_RUNS: '8' })),
);
afterAll(() => api.close());

async function follow(source: string) {
  const states = await subscribe({
    schema: api.schema,
    document: parse(source),
    contextValue: api.contextFor('tester'),
  });
  return states as AsyncGenerator<{ data }>;
}

describe('East', () => {
  let run;
  beforeAll(async () => {
    const networkId = await api.importFixture('east_copy.optmpls');
    run = await api.solve(
      networkId,
      { options: { method: 'AUTO' } },
      'design { lowerBound gap document }',
    );
  });

  it('costs its proven optimum', async () => {
    expect(run).toMatchObject({
      status: 'SUCCEEDED',
      outcome: 'OPTIMAL',
      design: { cost: 89174.96, gap: 0 },
    });
    const { network } = await readNetwork([
      { name: 'east', content: fixture('east_copy.optmpls') },
    ]);
    expect(verifyDesign(network, run.design.document).valid).toBe(true);
  });

  it('shows in every scenario the routing of its document, and loads that add up', async () => {
    const { document } = run.design;
    const { scenarios } = await api.read(
      'Design',
      run.design.id,
      `scenarios { nodes {
        key deadSpans { key } deadLinks { key }
        reroutes { nodes { tunnel { key } links { key } } }
        loads { dead loadMbps tunnels { totalCount } }
      } }`,
    );
    expect(scenarios.nodes).toHaveLength(65);
    for (const { key, deadSpans, deadLinks, reroutes, loads } of scenarios.nodes) {
      const riding = document.links.filter(({ path }) => path.includes(deadSpans[0].key));
      expect(deadLinks).toEqual(riding.map(({ potentialEdge }) => ({ key: potentialEdge })));
      const moved = reroutes.nodes.map(({ tunnel, links }) => [
        tunnel.key,
        links.map((link) => link.key),
      ]);
      expect(Object.fromEntries(moved)).toEqual(
        document.scenarios.find((it) => it.key === key)?.rerouted ?? {},
      );
      for (const { loadMbps, tunnels } of loads) expect(loadMbps).toBe(450 * tunnels.totalCount);
      expect(loads.filter(({ dead }) => dead)).toHaveLength(deadLinks.length);
    }
  });

  it('sums up, filters and orders its parts', async () => {
    const design = await api.read(
      'Design',
      run.design.id,
      `routers { station { key } }
      costByTechnology { technology { key } linkCount cost }
      dearest: links(first: 1, orderBy: COST, direction: DESC) { nodes { id cost worstCase { loadMbps tunnels { totalCount } } } }
      atGaz: links(filter: { node: "EDGENDGAZ" }) { totalCount }
      riders(span: "45") { key }
      mostLoadedLinks(first: 1) { worstCase { utilization } }
      worstScenarios(first: 1) { maxUtilization }
      tunnel(key: "0") { lengthKm route(scenario: "link:45") { moved lengthKm } }
      svg(scenario: "link:45")
      export(format: CSV, table: LINKS) { content }`,
    );
    expect(design).toMatchObject({
      costByTechnology: [{ technology: { key: '0' }, linkCount: 13, cost: 89174.96 }],
      dearest: { nodes: [{ cost: 20346.15 }] },
      atGaz: { totalCount: 2 },
      riders: [{ key: '0' }],
      mostLoadedLinks: [{ worstCase: { utilization: 0.9 } }],
      worstScenarios: [{ maxUtilization: 0.9 }],
      tunnel: { lengthKm: 46.3, route: { moved: true } },
    });
    expect(design.routers).toHaveLength(12);
    const [{ id, worstCase }] = design.dearest.nodes;
    expect(worstCase.loadMbps).toBe(450 * worstCase.tunnels.totalCount);
    expect(await api.read('Link', id, 'cost')).toEqual({ cost: 20346.15 });
    expect(design.svg).toContain('<svg');
    expect(design.export.content.trim().split('\n')).toHaveLength(14);
  });
});

it('takes as many SQL statements for 5 links as for 50', async () => {
  const quiet = await openTestApi();
  const designs = [];
  for (const size of [5, 50]) {
    const inputs = ring(size);
    designs.push((await quiet.solve(await quiet.createNetwork(inputs))).design.id);
  }
  const input = 'key revision { version actor before } current { version }';
  const query = parse(`query ($id: ID!) { node(id: $id) { ... on Design {
    stale run { snapshot { hash } }
    links { nodes {
      potentialEdge { ${input} a { key station { key } } }
      technology { key }
      path { key a { key } }
      worstCase { scenario { key deadLinks { key } } tunnels { nodes { traffic { key } } } }
    } }
  } } }`);
  await quiet.worker.stop();
  const counts = [];
  for (const id of designs) {
    let statements = 0;
    const stop = quiet.planner.db.onStatement(() => statements++);
    const { data } = await execute({
      schema: quiet.schema,
      document: query,
      variableValues: { id },
      contextValue: quiet.contextFor('x'),
    });
    stop();
    counts.push([data!.node!['links'].nodes.length, statements]);
  }
  await quiet.close();
  expect(counts[0][1]).toBeGreaterThan(5);
  expect(counts).toEqual([
    [5, counts[0][1]],
    [50, counts[0][1]],
  ]);
});

it('reuses a snapshot only for identical revisions, though an edit and its reversal repeat a hash', async () => {
  const networkId = await api.createNetwork(ring(3));
  const edit = (committedMbps: number) =>
    api.mutate('updateTraffic', { networkId, key: 'T0', committedMbps });
  const stale = async ({ design }) => (await api.read('Design', design.id, 'stale')).stale;
  const first = await api.solve(networkId);
  expect((await api.solve(networkId)).snapshot).toEqual(first.snapshot);
  await edit(200);
  expect(await stale(first)).toBe(true);
  await edit(100);
  expect(await stale(first)).toBe(false);
  const { snapshot } = await api.solve(networkId);
  expect(snapshot.hash).toBe(first.snapshot.hash);
  expect(snapshot.id).not.toBe(first.snapshot.id);
});

it('succeeds on an infeasible network, and names the bridge', async () => {
  const networkId = await api.createNetwork(ring(3));
  await api.mutate('deleteTransportLink', { networkId, key: 'L2' });
  const run = await api.solve(networkId, {}, 'reasons { inputs { kind key } }');
  expect(run).toMatchObject({ status: 'SUCCEEDED', outcome: 'INFEASIBLE', design: null });
  expect(run.reasons.flatMap(({ inputs }) => inputs)).toContainEqual({
    kind: 'TRANSPORT_LINK',
    key: 'L0',
  });

  const around = await api.solve(
    networkId,
    { options: { rules: { planAroundBridges: true } } },
    'design { stale scenario(key: "link:L0") { lostMbps lost { nodes { key } } } } snapshot { overrides { nodes { kind } } }',
  );
  expect(around.design).toMatchObject({
    stale: false,
    scenario: { lostMbps: 200, lost: { nodes: [{ key: 'T0' }, { key: 'T2' }] } },
  });
  expect(around.snapshot.overrides.nodes).toEqual([{ kind: 'SETTINGS' }]);
  const { settings } = await api.read('Network', networkId, 'settings { planAroundBridges }');
  expect(settings.planAroundBridges).toBe(false);
});

it('refuses bad options with their paths, and queues a retried solve once', async () => {
  const networkId = await api.createNetwork(ring(3));
  const paths = async (input: object) =>
    (await api.attempt('solve', { networkId, ...input })).userErrors.map(({ path }) =>
      path.slice(1).join('.'),
    );
  expect(
    await paths({ options: { timeLimitSeconds: -1, seed: -1, rules: { growthFactor: 0 } } }),
  ).toEqual(['options.seed', 'options.timeLimitSeconds', 'options.rules.growthFactor']);
  expect(await paths({ options: { threads: 5 } })).toEqual(['options.threads']);
  expect(await paths({ waitSeconds: -1 })).toEqual(['waitSeconds']);
  expect(
    await paths({ overrides: { deletions: [{ kind: 'SETTINGS', key: 'settings' }] } }),
  ).toEqual(['overrides.deletions']);

  const first = await api.solve(networkId, { idempotencyKey: 'once' });
  expect(await api.solve(networkId, { idempotencyKey: 'once' })).toEqual(first);
  expect((await api.read('Network', networkId, 'runs { totalCount }')).runs.totalCount).toBe(1);
});

it('reports progress, keeps the best design of a cancelled run, and replays it', async () => {
  const networkId = await api.importFixture('east_hfm_charge_cap.optmpls');
  const start = async () =>
    (
      await api.mutate(
        'solve',
        { networkId, options: { timeLimitSeconds: 50, threads: 1 } },
        'run { id }',
      )
    ).run.id;
  const [runId, queuedId] = [await start(), await start()];
  for await (const { data } of await follow(
    `subscription { runProgress(runId: "${runId}") { progress { bestCost } } }`,
  )) {
    if (data.runProgress.progress?.bestCost) break;
  }
  const cancel = async (id: string) =>
    (
      await api.mutate(
        'cancelRun',
        { runId: id, waitSeconds: 30 },
        'run { status stoppedBy design { hash } }',
      )
    ).run;
  expect(await cancel(queuedId)).toEqual({ status: 'CANCELLED', stoppedBy: null, design: null });
  const cancelled = await cancel(runId);
  expect(cancelled).toEqual({
    status: 'CANCELLED',
    stoppedBy: 'CANCELLED',
    design: { hash: expect.any(String) },
  });
  expect(await cancel(runId)).toEqual(cancelled);

  const { run } = await api.mutate(
    'replayRun',
    { runId, threads: 2, waitSeconds: 50 },
    'run { status design { hash } replay { identical } }',
  );
  expect(run).toEqual({
    status: 'SUCCEEDED',
    design: cancelled.design,
    replay: { identical: true },
  });
});

it("sends a network's current state, then its changes, and ends while it waits", async () => {
  const networkId = await api.createNetwork();
  const states = await follow(
    `subscription { networkChanged(networkId: "${networkId}") { stations { totalCount } } }`,
  );
  const next = async () => (await states.next()).value.data.networkChanged.stations.totalCount;
  expect(await next()).toBe(0);
  await api.mutate('createStation', { networkId, key: 'A' });
  expect(await next()).toBe(1);
  const waiting = states.next();
  await states.return(undefined);
  expect((await waiting).done).toBe(true);
});

describe('what if', () => {
  const growth = (...factors: number[]) => ({
    name: 'growth',
    values: factors.map((growthFactor) => ({
      label: `x${growthFactor}`,
      overrides: { rules: { growthFactor } },
    })),
  });

  it('runs every combination of a study, and leaves the live network alone', async () => {
    const networkId = await api.createNetwork(ring(4));
    const { hash } = await api.read('Network', networkId, 'hash');
    const cheaper = {
      label: 'sale',
      overrides: { technologies: [{ key: 'large', costPerKm: 2 }] },
    };
    const axes = [growth(1, 10, 1000), { name: 'price', values: [{ label: 'list' }, cheaper] }];
    const { study } = await api.mutate(
      'startStudy',
      { networkId, axes, options: { method: 'THESIS' }, waitSeconds: 55 },
      'study { status finishedCount cases { labels outcome cost } }',
    );
    expect(study).toMatchObject({ status: 'SUCCEEDED', finishedCount: 6 });
    expect(study.cases.map(({ labels, outcome, cost }) => [...labels, cost ?? outcome])).toEqual([
      ['x1', 'list', 40],
      ['x1', 'sale', 40],
      ['x10', 'list', 120],
      ['x10', 'sale', 80],
      ['x1000', 'list', 'INFEASIBLE'],
      ['x1000', 'sale', 'INFEASIBLE'],
    ]);
    expect(
      await api.read(
        'Network',
        networkId,
        'hash latestDesign { id } integrity { intact } designs(filter: { stale: false }, orderBy: COST) { nodes { cost } }',
      ),
    ).toEqual({
      hash,
      latestDesign: null,
      integrity: { intact: true },
      designs: { nodes: [120, 80, 40, 40].map((cost) => ({ cost })) },
    });
  });

  it('says whether a study has too many cases or too many axes', async () => {
    const networkId = await api.createNetwork(ring(3));
    for (const [count, labels, excess] of [
      [9, ['a', 'b'], 'cases, not 512'],
      [257, ['a'], 'axes, not 257'],
    ] as const) {
      const values = labels.map((label) => ({ label }));
      const axes = Array.from({ length: count }, (_, at) => ({ name: `axis${at}`, values }));
      const { userErrors } = await api.attempt('startStudy', { networkId, axes }, 'study { id }');
      expect(userErrors).toMatchObject([{ message: `A study may have up to 256 ${excess}.` }]);
    }
  });

  it('queues none of a study that is bad or too large, and cancels one that runs', async () => {
    const networkId = await api.importFixture('east_hfm.optmpls');
    const start = (axis: object) =>
      api.attempt(
        'startStudy',
        { networkId, axes: [axis], options: { timeLimitSeconds: 50, threads: 1 } },
        'study { id }',
      );
    expect((await start(growth(1, -1))).userErrors).toMatchObject([
      { path: ['input', 'axes', '0', 'values', '1', 'overrides', 'rules', 'growthFactor'] },
    ]);
    expect((await start(growth(1, 2, 3, 4, 5, 6, 7, 8, 9))).userErrors).toMatchObject([
      { code: 'QUEUE_FULL' },
    ]);
    const studyId = (await start(growth(1, 2, 3))).study.id;
    const { study } = await api.mutate(
      'cancelStudy',
      { studyId, waitSeconds: 30 },
      'study { status finishedCount network { runs { totalCount } } }',
    );
    expect(study).toEqual({
      status: 'CANCELLED',
      finishedCount: 3,
      network: { runs: { totalCount: 3 } },
    });
  });

  it('adopts, evaluates, solves again, compares and clones', async () => {
    const networkId = await api.createNetwork(ring(4));
    const today = await api.solve(networkId);
    await api.mutate('adoptDesign', { designId: today.design.id });
    await api.mutate('updateTraffic', { networkId, key: 'T0', committedMbps: 2000 });

    const evaluate = async (input: object) =>
      api.ask(
        'query ($input: EvaluateInput!) { evaluate(input: $input) { evaluation { verdict failingScenarios { key } } userErrors { path } } }',
        { input: { inputsId: networkId, ...input } },
      );
    expect((await evaluate({})).evaluation.verdict).toBe('DOES_NOT_FIT');
    const asItWas = { inputsId: today.snapshot.id, designId: today.design.id };
    expect((await evaluate(asItWas)).evaluation).toEqual({ verdict: 'FITS', failingScenarios: [] });
    expect(
      (await evaluate({ ...asItWas, deadSpans: ['L0', 'L2'] })).evaluation.failingScenarios,
    ).toEqual([{ key: 'custom' }]);
    const unknown = await evaluate({
      links: [{ potentialEdge: 'E9', technology: 'small', path: [] }],
    });
    expect(unknown.userErrors[0].path).toEqual(['input', 'links', '0', 'potentialEdge']);

    const next = await api.solve(
      networkId,
      { warmStartDesignId: today.design.id },
      'design { newCost links { nodes { action } } }',
    );
    expect(next.design).toMatchObject({
      newCost: 120,
      links: { nodes: Array(4).fill({ action: 'UPGRADE' }) },
    });
    const comparison = await api.ask(
      `{ compareDesigns(before: "${today.design.id}", after: "${next.design.id}") {
        costChange unchanged resized { after { technology { key } } }
      } }`,
    );
    expect(comparison).toEqual({
      costChange: 80,
      unchanged: 0,
      resized: Array(4).fill({ after: { technology: { key: 'large' } } }),
    });

    const { network } = await api.mutate(
      'cloneNetwork',
      { sourceId: today.snapshot.id, key: 'as-it-was' },
      'network { hash }',
    );
    expect(network.hash).toBe(today.snapshot.hash);
  });
});

it("pages through several runs' designs, with each run's cheapest first", async () => {
  const networkId = await api.importFixture('east_fm.optmpls');
  const options = { method: 'AUTO', workLimit: 300_000, threads: 1, designCount: 3 };
  const { designs: earlier } = await api.solve(networkId, { options }, 'designs { id cost }');
  const { designs: later } = await api.solve(networkId, {}, 'designs { id cost }');
  expect(earlier.length).toBeGreaterThan(1);

  const walk = async (order: string, after = null) => {
    const { designs } = await api.read(
      'Network',
      networkId,
      `designs(first: 1, after: ${JSON.stringify(after)}, ${order}) { nodes { id cost } pageInfo { hasNextPage endCursor } }`,
    );
    const { hasNextPage, endCursor } = designs.pageInfo;
    return [...designs.nodes, ...(hasNextPage ? await walk(order, endCursor) : [])];
  };
  expect(await walk('orderBy: CREATED_AT')).toEqual([...later, ...earlier]);
  expect(await walk('orderBy: COST, direction: ASC')).toEqual(
    [...earlier, ...later].sort((left, right) => left.cost - right.cost),
  );
});
