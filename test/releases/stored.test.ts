/** The release itself writes each database, and gives the answers that today's program must give. */
import { assertInterfaceType, buildSchema } from 'graphql';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startPostgres } from '../support/postgres.js';
import { scratchFolder, startMorn, startMornServer } from '../system/mornProcess.js';
import { endOfRun, type Server } from '../system/operations.js';
import { programOf, readExported } from './compare/builtPackage.js';
import { buildRelease, RELEASES, TODAY } from './releases.js';
import { readEverything } from './stored/readEverything.js';
import { mutate, writeHistory } from './stored/writeHistory.js';

const DATABASES = {
  'an embedded folder': async () => ({ MORN_DATA_DIR: await scratchFolder() }),
  'a PostgreSQL database': async () => {
    const postgres = await startPostgres();
    onTestFinished(postgres.stop);
    return { DATABASE_URL: postgres.url };
  },
};
const OPTIONS =
  'options { method scheme seed timeLimitSeconds workLimit threads targetGap designCount }';

/** The history uses no bundles, directions or equipment, so its designs must say just that. */
async function expectPlainDesigns(server: Server) {
  const { designs } = await server.request(`{ network(key: "ring") { designs(first: 10) { nodes {
    newCost
    orderList { links { cost } sites { cost } }
    equipment { cards cost }
    links(first: 20) { nodes { action members addedMembers worstCase { loadMbps forwardMbps reverseMbps } } }
  } } } }`);
  expect(designs.nodes).toHaveLength(4);
  for (const { newCost, orderList, equipment, links } of designs.nodes) {
    const ordered = [...orderList.links, ...orderList.sites];
    expect(ordered.reduce((sum, { cost }) => sum + cost, 0)).toBeCloseTo(newCost, 6);
    expect(equipment).toEqual([...'abcd'].map(() => ({ cards: 0, cost: 0 })));
    for (const { action, worstCase, ...link } of links.nodes) {
      expect(link).toEqual({ members: 1, addedMembers: action === 'KEEP' ? 0 : 1 });
      const { loadMbps } = worstCase;
      expect(worstCase).toEqual({ loadMbps, forwardMbps: loadMbps, reverseMbps: loadMbps });
    }
  }
}

describe.each(RELEASES)('release $version', (release) => {
  const released = buildRelease(release);
  const schema = buildSchema(readExported(released, 'schema.graphql'));

  it.each(Object.entries(DATABASES))('wrote %s that still serves', async (_, create) => {
    const database = await create();
    const keyCommand = ['keys', 'create', 'planner', '--role', 'admin'];
    const key = await startMorn(keyCommand, database, programOf(released)).ended;
    const env = { ...database, MORN_API_KEY: key.stdout.trim() };
    async function serving<T>(
      folder: string,
      args: string[],
      work: (server: Server) => Promise<T>,
    ) {
      const server = await startMornServer(args, env, programOf(folder));
      const result = await work(server);
      expect((await server.end('SIGTERM')).status).toBe(0);
      return result;
    }

    const { networkId, runId, designId } = await serving(released, [], writeHistory);
    const requestRun = async (server: Server) =>
      (await mutate(server, 'solve', { networkId }, `run { id ${OPTIONS} }`)).run;
    const read = (server: Server) => readEverything(server, schema, networkId);
    const [queued, answers] = await serving(released, ['--no-worker'], async (server) => [
      await requestRun(server),
      await read(server),
    ]);

    const all = Object.values(answers);
    const nodeTypes = schema.getPossibleTypes(assertInterfaceType(schema.getType('Node')));
    expect(new Set(all.map((it) => it.__typename))).toEqual(
      new Set(nodeTypes.map(({ name }) => name)),
    );
    for (const part of [
      { __typename: 'Link', kind: 'ACCESS' },
      { __typename: 'Link', action: 'UPGRADE' },
      { __typename: 'Design', approval: 'APPROVED' },
      { __typename: 'Design', approval: 'REJECTED' },
      { __typename: 'Study', finishedCount: 2 },
      { __typename: 'Run', outcome: 'INFEASIBLE' },
      { id: queued.id, status: 'QUEUED' },
    ]) {
      expect(all).toContainEqual(expect.objectContaining(part));
    }

    await serving(TODAY, ['--no-worker'], async (server) => {
      expect(await read(server)).toEqual(answers);
      await expectPlainDesigns(server);
    });

    await serving(TODAY, [], async (server) => {
      expect(await endOfRun(server, queued.id)).toMatchObject({
        status: 'SUCCEEDED',
        attempts: 1,
        designs: [{}],
      });
      // Whether it is solved again or only verified depends on the solver's version.
      const replay = await mutate(
        server,
        'replayRun',
        { runId, waitSeconds: 55 },
        'run { replay { verified } design { cost } }',
      );
      expect(replay.run).toEqual({
        replay: { verified: true },
        design: { cost: answers[designId].cost },
      });
      expect((await requestRun(server)).options).toEqual(queued.options);
      const { integrity } = await server.request(
        'query ($hash: String) { network(key: "ring") { integrity(expectedHash: $hash) { intact firstBreak { message } } } }',
        { hash: answers[networkId].headHash },
      );
      expect(integrity).toEqual({ intact: true, firstBreak: null });
    });
  });
});
