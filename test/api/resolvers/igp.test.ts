/** IGP routing, from a sync to traces, tuned metrics and a replay. */
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { replayBundle } from '../../../src/cli/replayBundle.js';
import { verifyBundle } from '../../../src/model/audit/verifyBundle.js';
import { ERRORS, openTestApi, type TestApi } from '../../support/api.js';
import { fibre } from '../../support/smallNetworks.js';

/** A router at each station, and a link of one 100G member along each span. */
function builtAlong(lengthsKm: Record<string, number>, metrics: Record<string, number> = {}) {
  const { stations, transportLinks } = fibre(lengthsKm);
  return {
    stations,
    transportLinks,
    dataNodes: stations.map(({ key }) => ({ key: key.toLowerCase(), station: key })),
    potentialEdges: transportLinks.map(({ key }) => ({ key, a: key[0], b: key[1] })),
    technologies: [
      { key: '100G', capacityMbps: 100_000, costPerKm: 0, fixedCost: 1000, maxMembers: 4 },
    ],
    existingLinks: transportLinks.map(({ key }) => ({
      key: `x-${key}`,
      potentialEdge: key,
      technology: '100G',
      path: [key],
      policy: 'MAY_UPGRADE',
      metric: metrics[key],
    })),
  };
}

/** Two equal ways from `a` to `d`. Either must hold 120 Gbps alone, so each link needs a member more. */
const SQUARE = {
  ...builtAlong({ ab: 10, bd: 20, ac: 20, cd: 10 }),
  settings: { routing: 'IGP', surviveRouterFailures: true },
  traffic: [
    {
      key: 't',
      a: 'a',
      b: 'd',
      committedMbps: 120_000,
      reverseCommittedMbps: 40_000,
      invented: true,
    },
  ],
};

/** The metrics put both rows on `ab`. Tunnels, or a tie with the way by `c`, would fit. */
const TRIANGLE = {
  ...builtAlong({ ab: 10, ac: 500, cb: 500 }, { ab: 1, ac: 50, cb: 50 }),
  settings: { routing: 'IGP', surviveSpanCuts: false },
  traffic: ['t1', 't2'].map((key) => ({ key, a: 'a', b: 'b', committedMbps: 60_000 })),
};

const AUTO = { method: 'AUTO', threads: 1, workLimit: 50_000 };
const OPTIMIZED = { igpMetrics: 'OPTIMIZED' };
const PATHS = 'forward { paths { links share lengthKm } lostShare }';

let api: TestApi;
let square: string;
let triangle: string;
let run: { id: string; design: { id: string } };
beforeAll(async () => {
  api = await openTestApi();
  square = await api.createNetwork(SQUARE);
  triangle = await api.createNetwork(TRIANGLE);
  run = await api.solve(square, { options: AUTO });
});
afterAll(() => api.close());

const design = (fields: string, id = run.design.id) => api.read('Design', id, fields);
const evaluate = (input: object, fields: string) =>
  api.ask(
    `query ($input: EvaluateInput!) { evaluate(input: $input) { evaluation { ${fields} } ${ERRORS} } }`,
    { input: { inputsId: triangle, ...input } },
  );
const metricsOf = async (id: string) =>
  (await api.read('Network', id, 'existingLinks { nodes { metric } }')).existingLinks.nodes.map(
    ({ metric }) => metric,
  );

describe('a design', () => {
  it('has metrics and split loads', async () => {
    const link = (key, metric) => ({
      key,
      metric,
      members: 2,
      nominal: { forwardMbps: 60_000, reverseMbps: 20_000 },
    });
    expect(
      await design(`routing newCost orderList { metricChanges { link } }
        links { nodes { key metric members nominal { forwardMbps reverseMbps } } }`),
    ).toEqual({
      routing: 'IGP',
      newCost: 4000,
      orderList: { metricChanges: [] },
      links: { nodes: [link('ab', 10), link('ac', 20), link('bd', 20), link('cd', 10)] },
    });
  });

  it('shows no tunnels or re-routes, and lists what is lost', async () => {
    const none = { totalCount: 0 };
    expect(
      await design(`tunnels { totalCount } tunnel(key: "t") { key }
        link(key: "ab") { worstCase { tunnels { totalCount } } }
        cut: scenario(key: "link:ab") { reroutedCount reroutes { totalCount } }
        down: scenario(key: "node:a") {
          lostMbps lost { nodes { traffic { key } links { key } route(scenario: "nominal") { moved } } }
        }`),
    ).toEqual({
      tunnels: none,
      tunnel: null,
      link: { worstCase: { tunnels: none } },
      cut: { reroutedCount: 0, reroutes: none },
      down: {
        lostMbps: 120_000,
        lost: { nodes: [{ traffic: { key: 't' }, links: [], route: null }] },
      },
    });
  });

  it('traces a row and a link, in any scenario', async () => {
    const { nominal, cut, down } = await design(`
      nominal: trace(traffic: "t", link: "ab") {
        traffic { ${PATHS} }
        link { forward { nodes { traffic from share committedMbps } } reverse { nodes { committedMbps } } }
      }
      cut: trace(traffic: "t", scenario: "link:ab") { traffic { ${PATHS} } link { link } }
      down: trace(traffic: "t", scenario: "node:d") { traffic { ${PATHS} } }`);
    const path = (links, share) => ({ links, share, lengthKm: 30 });
    expect(nominal.traffic.forward.paths).toEqual([
      path(['ab', 'bd'], 0.5),
      path(['ac', 'cd'], 0.5),
    ]);
    expect(nominal.link).toEqual({
      forward: { nodes: [{ traffic: 't', from: 'a', share: 0.5, committedMbps: 60_000 }] },
      reverse: { nodes: [{ committedMbps: 20_000 }] },
    });
    expect(cut).toEqual({
      traffic: { forward: { paths: [path(['ac', 'cd'], 1)], lostShare: 0 } },
      link: null,
    });
    expect(down.traffic.forward).toEqual({ paths: [], lostShare: 1 });
  });

  it('names each unknown key of a trace', async () => {
    const { errors } = await api.request(
      `{ node(id: "${run.design.id}") { ... on Design {
        trace(scenario: "s", traffic: "r", link: "l") { link { link } } } } }`,
    );
    expect(errors[0].message).toMatch(/scenario "s".*\n.*traffic "r".*\n.*link "l"/);
  });

  it('is replayed, approved and bundled as it was, after its figures turn out to be real', async () => {
    const confirm = { networkId: square, key: 't', committedMbps: 120_000 };
    await api.mutate('updateTraffic', confirm);
    expect(await design('stale invented network { invented } snapshot { invented }')).toEqual({
      stale: false,
      invented: ['TRAFFIC'],
      network: { invented: [] },
      snapshot: { invented: ['TRAFFIC'] },
    });
    const replay = { runId: run.id, waitSeconds: 55 };
    expect(await api.mutate('replayRun', replay, 'run { replay { identical verified } }')).toEqual({
      run: { replay: { identical: true, verified: true } },
    });
    await api.mutate('approveDesign', { designId: run.design.id });

    const { auditBundle, network } = await design('auditBundle network { integrity { intact } }');
    expect(network.integrity.intact).toBe(true);
    expect(auditBundle.design.document.invented).toEqual(['TRAFFIC']);
    const verdict = verifyBundle(auditBundle);
    if (!verdict.valid) expect.fail(verdict.violations[0].message);
    expect(await replayBundle(verdict.bundle, verdict.network, 1)).toMatchObject({
      differs: false,
      message: expect.stringContaining('identical'),
    });
  });
});

describe('a study of routings', () => {
  const RULES = [{ routing: 'TUNNELS' }, { routing: 'IGP' }, OPTIMIZED];
  let networkId: string;
  let tunnels: string, plain: string, tuned: string;
  beforeAll(async () => {
    networkId = await api.createNetwork(TRIANGLE);
    const values = RULES.map((rules, at) => ({ label: String(at), overrides: { rules } }));
    const { study } = await api.mutate(
      'startStudy',
      { networkId, options: AUTO, axes: [{ name: 'routing', values }], waitSeconds: 55 },
      'study { cases { run { design { id } } } }',
    );
    [tunnels, plain, tuned] = study.cases.map((it) => it.run.design.id);
  });

  it('puts them side by side', async () => {
    const fields = `routing newCost tunnels { totalCount } link(key: "ab") { metric }
      trace(link: "ab") { link { forward { totalCount } } }`;
    const row = (routing, newCost, tunnelCount, metric, carried) => ({
      routing,
      newCost,
      tunnels: { totalCount: tunnelCount },
      link: { metric },
      trace: { link: { forward: { totalCount: carried } } },
    });
    expect(await design(fields, tunnels)).toEqual(row('TUNNELS', 0, 2, null, 1));
    expect(await design(fields, plain)).toEqual(row('IGP', 1000, 0, 1, 2));
    expect(await design(fields, tuned)).toEqual(row('IGP', 0, 0, expect.any(Number), 2));
  });

  it('has designs that are evaluated under the other routing', async () => {
    const verdictOf = async (designId, routing) =>
      (await evaluate({ designId, overrides: { rules: { routing } } }, 'verdict')).evaluation
        .verdict;
    expect(await verdictOf(tunnels, 'IGP')).toBe('DOES_NOT_FIT');
    expect(await verdictOf(plain, 'TUNNELS')).toBe('FITS');
  });

  it('has chosen metrics that are listed, compared, started from and adopted', async () => {
    const fields = 'links { nodes { key metric } } orderList { metricChanges { link from to } }';
    const found = await design(fields, tuned);
    const [ab, ac, cb] = found.links.nodes.map(({ metric }) => metric);
    expect(ab).toBe(ac + cb);
    const changes = found.links.nodes
      .map(({ key, metric }, at) => ({
        link: key,
        from: TRIANGLE.existingLinks[at].metric,
        to: metric,
      }))
      .filter(({ from, to }) => from !== to);
    expect(found.orderList.metricChanges).toEqual(changes);

    const { metricChanges } =
      await api.ask(`{ compareDesigns(before: "${plain}", after: "${tuned}") {
      metricChanges { before { metric } after { metric } } } }`);
    expect(metricChanges).toEqual(
      changes.map(({ from, to }) => ({ before: { metric: from }, after: { metric: to } })),
    );

    const options = { ...AUTO, rules: OPTIMIZED };
    const warm = await api.solve(
      networkId,
      { options, warmStartDesignId: tuned },
      'constructionCost',
    );
    expect(warm.constructionCost).toBe(0);

    await api.mutate('adoptDesign', { designId: tuned });
    expect(await metricsOf(networkId)).toEqual([ab, ac, cb]);
  });
});

describe('an evaluation', () => {
  const PEAKS = 'verdict links { metric worstUtilization }';
  const links = TRIANGLE.existingLinks.map(({ key, policy, metric, ...link }) => link);

  it('shows the overload, the exact headroom, and the traffic that causes it', async () => {
    const { evaluation } = await evaluate(
      { trace: { link: 'ab' } },
      `${PEAKS} routing headroom tuning { peakUtilization }
      trace { link { forward(first: 1) { nodes { traffic } totalCount pageInfo { endCursor } } } }`,
    );
    expect(evaluation).toMatchObject({
      verdict: 'DOES_NOT_FIT',
      routing: 'IGP',
      headroom: expect.closeTo(1 / 1.2, 2),
      tuning: null,
      links: [{ metric: 1, worstUtilization: 1.2 }, { metric: 50 }, { metric: 50 }],
      trace: { link: { forward: { nodes: [{ traffic: 't1' }], totalCount: 2 } } },
    });
    const after = evaluation.trace.link.forward.pageInfo.endCursor;
    const next = await evaluate(
      { trace: { link: 'ab' }, headroom: false },
      `headroom trace { link { forward(after: "${after}") { nodes { traffic } } } }`,
    );
    expect(next.evaluation).toEqual({
      headroom: null,
      trace: { link: { forward: { nodes: [{ traffic: 't2' }] } } },
    });
  });

  it("takes a given link's metric, and traces a custom failure", async () => {
    const tied = [{ ...links[0], metric: 100 }, ...links.slice(1)];
    expect((await evaluate({ links: tied }, 'violations { message }')).evaluation).toEqual({
      violations: [{ message: expect.stringContaining('metric') }],
    });
    expect(
      (await evaluate({ links: tied, overrides: { rules: OPTIMIZED } }, PEAKS)).evaluation,
    ).toEqual({
      verdict: 'FITS',
      links: [100, 50, 50].map((metric) => ({ metric, worstUtilization: 0.6 })),
    });
    const cut = { deadSpans: ['ab'], trace: { traffic: 't1' } };
    expect(
      (await evaluate(cut, `trace { traffic { scenario ${PATHS} } }`)).evaluation,
    ).toMatchObject({
      trace: { traffic: { scenario: 'custom', forward: { paths: [{ links: ['ac', 'cb'] }] } } },
    });
  });

  it.each([
    [{ links: [{ ...links[0], metric: 0 }] }, ['links', '0', 'metric']],
    [{ trace: { traffic: 'none' } }, ['trace', 'traffic']],
    [{ tuneMetrics: true, overrides: { rules: { routing: 'TUNNELS' } } }, ['tuneMetrics']],
  ])('says where %j is wrong', async (input, path) => {
    expect((await evaluate(input, 'verdict')).userErrors).toMatchObject([
      { path: ['input', ...path] },
    ]);
  });

  it('says what it ignored, and what was invented', async () => {
    const overrides = {
      rules: { maxTunnelMbps: 10 },
      technologies: [{ key: '100G', invented: true }],
    };
    expect((await evaluate({ overrides }, 'invented warnings { message }')).evaluation).toEqual({
      invented: ['PRICES'],
      warnings: expect.arrayContaining([{ message: expect.stringContaining('maxTunnelMbps') }]),
    });
  });
});

describe('metrics', () => {
  it('are tuned and applied, and the links then fare as the tuning said', async () => {
    const networkId = await api.createNetwork(TRIANGLE);
    const fields = 'verdict links { metric worstUtilization }';
    const { evaluation } = await evaluate(
      { inputsId: networkId, tuneMetrics: true },
      `${fields} tuning { peakUtilizationBefore peakUtilization changes { potentialEdge: link metric: to } }`,
    );
    const { tuning, ...tuned } = evaluation;
    expect(tuning).toMatchObject({ peakUtilizationBefore: 1.2, peakUtilization: 0.6 });
    await api.mutate('applyMetrics', { networkId, metrics: tuning.changes });
    expect((await evaluate({ inputsId: networkId }, fields)).evaluation).toEqual(tuned);
  });

  it('that are not given stay as they were, even where they were not stated', async () => {
    const networkId = await api.createNetwork(SQUARE);
    const apply = (metric, dryRun) =>
      api.mutate(
        'applyMetrics',
        { networkId, dryRun, metrics: [{ potentialEdge: 'ab', metric }] },
        'summary { updated } warnings { code }',
      );
    expect(await apply(10, true)).toEqual({ summary: { updated: 1 }, warnings: [] });
    expect(await metricsOf(networkId)).toEqual([null, null, null, null]);
    expect((await apply(30, false)).warnings).toEqual([{ code: 'METRICS_HELD' }]);
    expect(await metricsOf(networkId)).toEqual([30, 20, 20, 10]);
  });

  it('are refused with every fault', async () => {
    const metrics = [
      { potentialEdge: 'ab', metric: 65_536 },
      { potentialEdge: 'ab', metric: 1 },
      { potentialEdge: 'x-ab', metric: 1 },
    ];
    const { userErrors } = await api.attempt('applyMetrics', { networkId: triangle, metrics });
    expect(userErrors.map(({ code, path }) => `${code} ${path.join('.')}`)).toEqual([
      'INVALID_VALUE input.metrics.0.metric',
      'DUPLICATE_KEY input.metrics.1.potentialEdge',
      'NOT_FOUND input.metrics.2.potentialEdge',
    ]);
  });
});
