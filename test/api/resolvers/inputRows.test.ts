import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { withHistory, type RunProgress } from '../../../src/planning/runs/withHistory.js';
import { openTestApi, ring, type TestApi } from '../../support/api.js';

const ROWS = `query (
  $id: ID!, $kinds: [InputKind!]!, $key: String, $words: String, $stations: [String!],
  $spans: [String!], $first: Int, $after: String
) {
  inputRows(
    inputsId: $id, kinds: $kinds, key: $key, words: $words, stations: $stations, spans: $spans,
    first: $first, after: $after
  ) {
    totalCount pageInfo { hasNextPage endCursor }
    nodes { kind key values dataNodes stations spans revision { version override } current { version } }
  }
}`;
const ALL = ['EXISTING_LINK', 'STATION', 'TRANSPORT_LINK', 'TRAFFIC', 'RISK_GROUP', 'CUT_PAIR'];

let api: TestApi;
let networkId: string;
let versionId: string;
const keysOf = ({ nodes }: { nodes: { key: string }[] }) => nodes.map(({ key }) => key);

beforeAll(async () => {
  api = await openTestApi();
  const inputs = ring(12);
  Object.assign(inputs.stations[2], { name: 'Łódź' });
  Object.assign(inputs.stations[3], { name: 'São Paulo' });
  networkId = await api.createNetwork({
    ...inputs,
    existingLinks: [{ key: 'B', potentialEdge: 'E2', technology: 'small', path: ['L2'] }],
    riskGroups: [{ key: 'duct', transportLinks: ['L2', 'L7'] }],
    cutPairs: [{ key: 'pair', a: 'L7', b: 'L9' }],
  });
  versionId = (await api.read('Network', networkId, 'asOf { id }')).asOf.id;
});
afterAll(() => api.close());

describe.each([
  ['live', () => networkId],
  ['recorded', () => versionId],
])('%s input rows', (_, id) => {
  const find = (filter: object) => api.ask(ROWS, { id: id(), kinds: ALL, ...filter });

  it('come a page at a time, with numbers in order', async () => {
    const first = await find({ kinds: ['STATION'], first: 9 });
    const second = await find({ kinds: ['STATION'], after: first.pageInfo.endCursor });
    expect([...keysOf(first), ...keysOf(second)]).toEqual(ring(12).stations.map(({ key }) => key));
    expect([first, second]).toMatchObject([
      { totalCount: 12, pageInfo: { hasNextPage: true } },
      { totalCount: 12, pageInfo: { hasNextPage: false } },
    ]);
  });

  it("are found by both ends in either order, and by their stations' names", async () => {
    for (const words of [' sao  LODZ', 'lodz – são', 'S3 S2', 's2-s3'])
      expect(keysOf(await find({ words }))).toEqual(['B', 'L2', 'T2']);
  });

  it('are found by their place, and say where that is', async () => {
    expect(keysOf(await find({ stations: ['S2'] }))).toEqual(['B', 'S2', 'L1', 'L2', 'T1', 'T2']);
    expect(keysOf(await find({ spans: ['L7'] }))).toEqual(['L7', 'duct', 'pair']);
    expect((await find({ key: 'B' })).nodes).toMatchObject([
      {
        values: { technology: 'small', members: 1, metric: null },
        dataNodes: ['N2', 'N3'],
        stations: ['S2', 'S3'],
        spans: ['L2'],
      },
    ]);
  });

  it('refuse words that cannot be stored', async () => {
    const { errors } = await api.request(ROWS, { id: id(), kinds: ALL, words: '\0' });
    expect(errors[0].message).toBe('words must not contain a NUL character.');
  });
});

it('a snapshot holds only the last write of an input, and says what is live now', async () => {
  const id = await api.createNetwork(ring(3));
  const edit = (key: string, committedMbps: number) =>
    api.mutate('updateTraffic', { networkId: id, key, committedMbps });
  for (const mbps of [1, 2, 3, 4]) await edit('T0', mbps);
  const overrides = { traffic: [{ key: 'T1', committedMbps: 7 }] };
  const { snapshot, design } = await api.solve(id, { overrides });
  await edit('T0', 5);
  await api.mutate('deleteTraffic', { networkId: id, key: 'T2' });

  const { auditLog } = await api.read(
    'Network',
    id,
    `auditLog(direction: ASC, filter: { types: [INPUTS_CHANGED, INPUTS_OVERRIDDEN] }) {
      nodes { heldRevisions(by: "${snapshot.id}") }
    }`,
  );
  expect(auditLog.nodes.map((it: { heldRevisions: number }) => it.heldRevisions)).toEqual([
    15, 0, 0, 0, 1, 1, 0, 0,
  ]);
  expect((await api.ask(ROWS, { id: snapshot.id, kinds: ['TRAFFIC'] })).nodes).toMatchObject([
    { values: { committedMbps: 4 }, revision: { version: 5 }, current: { version: 6 } },
    { values: { committedMbps: 7 }, revision: { override: true }, current: { version: 1 } },
    { current: null },
  ]);
  const { links } = await api.read(
    'Design',
    design.id,
    'links(filter: { words: "s1 S0" }) { nodes { key } }',
  );
  expect(keysOf(links)).toEqual(['E0']);
});

it('networks are found by words, with numbers in order', async () => {
  for (const key of ['plan 10', 'plan 9'])
    await api.mutate('createNetwork', { key, settings: { name: 'Côte Nord' } });
  expect(keysOf(await api.ask('{ networks(words: "nord  cote") { nodes { key } } }'))).toEqual([
    'plan 9',
    'plan 10',
  ]);
});

it("a run's progress keeps its improvements, from the first to the last, and few of them", () => {
  const reports: RunProgress[] = [];
  const report = withHistory((progress) => reports.push(progress));
  const costs = [null, 900, 900, ...Array.from({ length: 500 }, (_, at) => 800 - at)];
  for (const [seconds, bestCost] of costs.entries())
    report({ phase: 'IMPROVING', seconds, work: 0, bestCost, lowerBound: null });
  expect(reports.slice(0, 4).map(({ history }) => history!.length)).toEqual([0, 1, 1, 2]);
  const history = reports.at(-1)!.history!;
  expect([history[0].bestCost, history.at(-1)!.bestCost]).toEqual([900, 301]);
  expect(history.length).toBeLessThanOrEqual(100);
});
