/** Writes start from what their thread remembers, and must end as if they had read everything. */
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { requireNetworkId } from '../../src/api/globalId.js';
import { checkIntegrity } from '../../src/planning/audit/checkIntegrity.js';
import { inputsAt, remember } from '../../src/planning/inputs/currentInputs.js';
import { createInput, deleteInput, updateInput } from '../../src/planning/inputs/editInput.js';
import { readLiveNetwork } from '../../src/planning/inputs/liveInputs.js';
import { planWrite } from '../../src/planning/inputs/planWrite.js';
import { writeInputs } from '../../src/planning/inputs/writeInputs.js';
import { openTestApi, ring } from '../support/api.js';

const api = await openTestApi();
await api.worker.stop();
afterAll(() => api.close());

const { planner } = api;
const { prisma } = planner.db;
const author = { actor: 'here', source: 'api' };

/** The API writes on task threads, so to this thread its writes are another server's. */
async function createNetwork() {
  const globalId = await api.createNetwork(ring(30));
  const networkId = requireNetworkId(globalId);
  const current = async () =>
    inputsAt(prisma, await prisma.network.findUniqueOrThrow({ where: { id: networkId } }));
  return {
    networkId,
    globalId,
    current,
    editHere: (committedMbps: number) =>
      updateInput(planner, author, 'traffic', { networkId, key: 'T9', committedMbps }),
    there: (name: string, input: object) => api.mutate(name, { networkId: globalId, ...input }),
    async expectSound() {
      const [{ network, inputs }, stored] = [
        await current(),
        await readLiveNetwork(prisma, networkId),
      ];
      const inOrder = (kinds: typeof inputs) =>
        [...kinds.values()].flatMap((it) => [...it.values()]);
      expect([network, inOrder(inputs)]).toEqual([stored.network, inOrder(stored.inputs)]);
      expect((await checkIntegrity(planner, networkId)).firstBreak).toBeNull();
    },
  };
}

async function statementsOf(work: () => Promise<unknown>) {
  const statements: string[] = [];
  onTestFinished(planner.db.onStatement((sql) => statements.push(sql)));
  await work();
  return [...statements];
}

test('an edit reads no input but those that others have changed', async () => {
  const { networkId, editHere, there, expectSound } = await createNetwork();
  const readsOf = async (work: () => Promise<unknown>) =>
    (await statementsOf(work)).flatMap((sql) => /FROM "(\w+)" input/.exec(sql)?.[1] ?? []);
  expect(await readsOf(() => editHere(1))).toContain('Station');
  expect(await readsOf(() => editHere(2))).toEqual([]);
  await there('updateTraffic', { key: 'T9', excessMbps: 5 });
  await there('createTraffic', { key: 'A', a: 'N0', b: 'N5' });
  expect(await readsOf(() => editHere(3))).toEqual(['Traffic']);
  await expectSound();

  await there('deleteStation', { key: 'S20', cascade: true });
  await there('updateNetwork', { settings: { growthFactor: 2 } });
  await createInput(planner, author, 'riskGroups', {
    networkId,
    key: 'R',
    transportLinks: ['L2', 'L1'],
  });
  await deleteInput(planner, author, 'transportLinks', { networkId, key: 'L1', cascade: true });
  await there('updateRiskGroup', { key: 'R', name: 'Duct' });
  await expectSound();
});

test('inputs that are remembered from a history that the database no longer has are read again', async () => {
  const { current, editHere, expectSound } = await createNetwork();
  const known = await current();
  remember({
    ...known,
    network: { ...known.network!, traffic: [] },
    record: { ...known.record!, headHash: 'lost' },
  });
  await editHere(1);
  await expectSound();
});

test('a write is planned outside any transaction, and again if the inputs change meanwhile', async () => {
  const { networkId, there, expectSound } = await createNetwork();
  const seen: unknown[] = [];
  const write = writeInputs(
    planner,
    { id: networkId },
    {
      author,
      origin: { operation: 'test' },
      async plan(live) {
        // This would wait for ever for the lock, if it were held.
        if (seen.push(live.network!.traffic.length) === 1)
          await there('deleteDataNode', { key: 'N3', cascade: true });
        return planWrite(live, { traffic: [{ key: 'new', a: 'N3', b: 'N7' }] });
      },
    },
  );
  await expect(write).rejects.toThrow('there is no such data node');
  expect(seen).toEqual([30, 28]);
  await expectSound();
});

test('a study of 64 cases takes as many statements as one of 4, and each case has its own hash', async () => {
  const { globalId, networkId } = await createNetwork();
  const start = (steps: number) => {
    const axis = (name: string, overrides: (step: number) => object) => ({
      name,
      values: Array.from({ length: steps }, (_, step) => ({
        label: `${step}`,
        overrides: overrides(step),
      })),
    });
    const axes = [
      axis('growth', (step) => ({ rules: { growthFactor: 2 + step } })),
      axis('demand', (step) => ({ traffic: [{ key: 'T1', committedMbps: step }] })),
    ];
    return statementsOf(() => api.mutate('startStudy', { networkId: globalId, axes }));
  };
  await start(1);
  expect(await start(8)).toHaveLength((await start(2)).length);
  expect(await checkIntegrity(planner, networkId)).toMatchObject({ intact: true, snapshots: 69 });
});
