import { describe, expect, it } from 'vitest';
import { applyPatch, buildNetwork } from '../../../src/model/inputs/patch.js';
import { writeLp } from '../../../src/solver/methods/exact/writeLp.js';
import { ringNetwork } from '../../support/ringNetwork.js';
import { compiledOf } from '../../support/smallNetworks.js';
import { solveInline } from '../../support/solveInline.js';

const pair = { a: 'A', b: 'B' };
const plain = buildNetwork({
  stations: [{ key: 'A' }, { key: 'B' }],
  dataNodes: ['A', 'B'].map((key) => ({ key, station: key })),
  transportLinks: ['S1', 'S2'].map((key) => ({ key, ...pair, lengthKm: 100 })),
  potentialEdges: ['E1', 'E2'].map((key) => ({ key, ...pair })),
  technologies: [
    { key: '100G', capacityMbps: 100_000, fixedCost: 17_000, costPerKm: 0 },
    { key: '400G', capacityMbps: 400_000, fixedCost: 50_000, costPerKm: 0 },
  ],
  traffic: [{ key: 'T', ...pair, committedMbps: 50_000 }],
});

const WITH = {
  maxMembers: applyPatch(plain, { technologies: [{ key: '100G', maxMembers: 2 }] }),
  reverseCommittedMbps: applyPatch(plain, {
    traffic: [{ key: 'T', reverseCommittedMbps: 150_000 }],
  }),
  portsPerCard: applyPatch(plain, { technologies: [{ key: '100G', portsPerCard: 4 }] }),
  maxWavelengths: applyPatch(plain, { transportLinks: [{ key: 'S1', maxWavelengths: 4 }] }),
};

const refusal = (field: string) => ({
  findings: [
    {
      code: 'UNSUPPORTED_FEATURE',
      message: expect.stringMatching(`${field}.*Use the auto method`),
    },
  ],
});

describe('a method that lacks a feature', () => {
  it.each([
    ['THESIS', 'maxMembers'],
    ['THESIS', 'reverseCommittedMbps'],
    ['THESIS', 'portsPerCard'],
    ['THESIS', 'maxWavelengths'],
    ['EXACT', 'portsPerCard'],
    ['EXACT', 'maxWavelengths'],
  ] as const)('%s refuses %s by name', async (method, field) => {
    await expect(solveInline(WITH[field], { method })).rejects.toMatchObject(refusal(field));
  });

  it.each(['portsPerCard', 'maxWavelengths'] as const)('an LP file refuses %s by name', (field) => {
    expect(() => writeLp(compiledOf(WITH[field]))).toThrow(field);
  });
});

it.each(['THESIS', 'EXACT'] as const)('%s plans around a failed router', async (method) => {
  const network = ringNetwork({
    settings: { surviveSpanCuts: false, surviveRouterFailures: true },
  });
  const [{ document }] = (await solveInline(network, { method, workLimit: 20_000 })).designs;
  expect(document.links).toHaveLength(4);
});

it.each(['AUTO', 'EXACT'] as const)(
  '%s proves that two added members are optimal',
  async (method) => {
    const network = applyPatch(plain, {
      technologies: ['100G', '400G'].map((key) => ({ key, maxMembers: 16 })),
      traffic: [{ key: 'T', committedMbps: 850_000, reverseCommittedMbps: 10 }],
      existingLinks: [1, 2].map((at) => ({
        key: `L${at}`,
        potentialEdge: `E${at}`,
        technology: '100G',
        members: 8,
        path: [`S${at}`],
        policy: 'MAY_UPGRADE',
      })),
    });
    const { designs } = await solveInline(network, { method });
    expect(designs[0].document).toMatchObject({ outcome: 'OPTIMAL', newCost: 34_000 });
  },
);
