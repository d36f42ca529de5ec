/** A small network's life, told through the API. Every later release must accept it too. */
import { fibre, link } from '../../support/smallNetworks.js';
import type { Server } from '../../system/operations.js';

/** A mutation's input type is named after it, unless it is here. */
const INPUT_TYPES = {
  proposeDesign: 'Decision',
  rejectDesign: 'Decision',
  deleteTraffic: 'Delete',
};
const ACCESS_NODES = ['b', 'c'];

/** A ring with a row of every kind. A third and a tenth show whether floats come back exactly. */
const INPUTS = {
  ...fibre({ ab: 10.1, bc: 10 / 3, cd: 10, da: 45 }),
  dataNodes: [...'abcd'].map((key) => ({
    key,
    station: key.toUpperCase(),
    role: ACCESS_NODES.includes(key) ? 'ACCESS' : 'EDGE',
    attributes: { región: 'Este' },
  })),
  potentialEdges: ['e1', 'e2'].map((key) => ({ key, a: 'a', b: 'd' })),
  technologies: [
    { key: 'small', capacityMbps: 100, costPerKm: 1 },
    { key: 'large', capacityMbps: 400, costPerKm: 3, fixedCost: 5, reachKm: 80 },
  ],
  traffic: [...'bcd'].map((a) => ({
    key: `from-${a}`,
    a,
    b: 'a',
    committedMbps: 20,
    excessMbps: 10,
  })),
  excessCurve: [{ key: 'half', soldMbps: 1000, neededMbps: 500 }],
  riskGroups: [{ key: 'duct', transportLinks: ['ab'] }],
  cutPairs: [{ key: 'both', a: 'ab', b: 'bc' }],
  existingLinks: [{ key: 'built', ...link('e2', 'small', 'da'), policy: 'MAY_UPGRADE' }],
};

export function mutate(server: Server, name: string, input: object, fields = '') {
  const type = INPUT_TYPES[name] ?? name[0].toUpperCase() + name.slice(1);
  return server.request(
    `mutation ($input: ${type}Input!) { ${name}(input: $input) { ${fields} userErrors { message } } }`,
    { input },
  );
}

/** Needs a worker. */
export async function writeHistory(server: Server) {
  const settings = { name: 'Ring', currency: 'EUR', maxUtilization: 0.9, surviveCutPairs: false };
  const { network } = await mutate(
    server,
    'createNetwork',
    { key: 'ring', settings },
    'network { id }',
  );
  const networkId: string = network.id;
  await mutate(server, 'syncNetwork', { networkId, source: 'inventory', ...INPUTS });
  const solve = async (input: object) =>
    (
      await mutate(
        server,
        'solve',
        { networkId, waitSeconds: 55, ...input },
        'run { id design { id } }',
      )
    ).run;

  const first = await solve({});
  const designId: string = first.design.id;
  await mutate(server, 'replayRun', { runId: first.id, waitSeconds: 55 });
  await mutate(server, 'proposeDesign', { designId });
  await mutate(server, 'approveDesign', { designId, comment: 'Order it.' });
  await mutate(server, 'adoptDesign', { designId });
  await mutate(server, 'updateTraffic', { networkId, key: 'from-d', committedMbps: 120 });
  await mutate(server, 'deleteTraffic', { networkId, key: 'from-c' });

  const second = await solve({
    warmStartDesignId: designId,
    overrides: { rules: { accessPolicy: 'PROTECTED' } },
  });
  await mutate(server, 'proposeDesign', { designId: second.design.id });
  await mutate(server, 'rejectDesign', { designId: second.design.id, comment: 'Too dear.' });

  // No design carries the second case's traffic.
  const values = [1.5, 100].map((growthFactor) => ({
    label: `x${growthFactor}`,
    overrides: { rules: { growthFactor } },
  }));
  await mutate(server, 'startStudy', {
    networkId,
    axes: [{ name: 'growth', values }],
    waitSeconds: 55,
  });
  return { networkId, runId: first.id as string, designId };
}
