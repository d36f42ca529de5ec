import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generateOperatorNetwork } from '../../../src/model/generate/operatorNetwork.js';
import { applyPatch, type NetworkPatch } from '../../../src/model/inputs/patch.js';
import type { Kind } from '../../../src/model/inputs/types.js';
import { compileNetwork } from '../../../src/solver/compile/compileNetwork.js';
import { proveInfeasible } from '../../../src/solver/infeasibility/proveInfeasible.js';
import { randomNetwork } from '../../support/randomNetwork.js';
import { between, ringNetwork, spans } from '../../support/ringNetwork.js';
import { runHeuristic } from '../../support/runHeuristic.js';
import { compiledOf } from '../../support/smallNetworks.js';

const prove = (...patches: NetworkPatch[]) => proveInfeasible(compiledOf(ringNetwork(...patches)));
const lines = (...patches: NetworkPatch[]) =>
  prove(...patches).map(({ code, message }) => `${code}: ${message}`);
const without = (kind: Kind, ...keys: string[]) => ({
  deletions: keys.map((key) => ({ kind, key })),
});
const traffic = (committedMbps: number, ...keys: string[]) => ({
  traffic: between(...keys).map((row) => ({ ...row, committedMbps })),
});
const reach = (reachKm: number) => ({ technologies: [{ key: 'big', reachKm }] });

describe('reasons', () => {
  test('bridges on one chain are one reason, which names its inputs', () => {
    expect(prove(without('transportLinks', 'DA'), traffic(1, 'CA'))).toEqual([
      {
        code: 'FIBRE_BRIDGE',
        message:
          'No fibre joins the ends of traffic "AC", "CA" after the loss of any one of spans "AB", "BC". Add a span that goes another way, or set planAroundBridges to accept the loss.',
        inputs: [
          { kind: 'traffic', key: 'AC' },
          { kind: 'traffic', key: 'CA' },
          { kind: 'transportLinks', key: 'AB' },
          { kind: 'transportLinks', key: 'BC' },
        ],
      },
    ]);
  });

  test.each<[string, NetworkPatch[]]>([
    ['disconnected fibre', [without('transportLinks', 'AB', 'DA')]],
    ['a shared duct', [{ riskGroups: [{ key: 'duct', transportLinks: ['AB', 'DA'] }] }]],
    ['no technology', [without('technologies', 'big')]],
    ['a node without potential edges', [without('potentialEdges', 'AB', 'DA')]],
    ['a node with one potential edge', [without('potentialEdges', 'DA')]],
    [
      'an idle fixed node with one potential edge',
      [
        without('potentialEdges', 'AB'),
        { potentialEdges: between('AC'), dataNodes: [{ key: 'B', fixed: true }] },
      ],
    ],
    [
      'one potential edge between two halves',
      [without('potentialEdges', 'DA'), { potentialEdges: between('AB2', 'CD2') }],
    ],
    [
      'a node that every route passes',
      [
        without('potentialEdges', 'DA'),
        { potentialEdges: between('AB2', 'BC2'), settings: { surviveStationFailures: true } },
      ],
    ],
    ['demands above the largest technology', [traffic(101, 'AC'), traffic(300, 'BD')]],
    ['a demand above the ceiling', [{ settings: { maxFailureUtilization: 0.25 } }]],
    [
      'a demand above what reaches',
      [reach(5), { technologies: [{ key: 'small', capacityMbps: 30, costPerKm: 1 }] }],
    ],
    ['a cut too small at any time', [traffic(90, 'AC', 'AC2', 'AC3')]],
    ['a cut too small after a failure', [traffic(60, 'AC', 'AC2')]],
    [
      'four links through two spans',
      [traffic(70, 'AC', 'AC2', 'AC3'), { potentialEdges: between('AC', 'AC2') }],
    ],
    [
      'a cut of several nodes',
      [traffic(60, 'AC', 'BD'), { potentialEdges: between('AB2', 'CD2') }],
    ],
    ['no reach', [reach(9)]],
    ['no reach around a cut', [reach(25), { transportLinks: spans(30, 'DA') }]],
    ['a tunnel too long', [{ settings: { maxTunnelKm: 19 } }]],
    ['a detour too long', [{ settings: { maxTunnelKm: 25 }, transportLinks: spans(30, 'DA') }]],
    [
      'a forced edge beyond reach',
      [reach(15), { potentialEdges: [{ key: 'BD', a: 'B', b: 'D', constraint: 'FORCED' }] }],
    ],
  ])('%s', (_, patches) => {
    expect(lines(...patches)).toMatchSnapshot();
    expect(runHeuristic(ringNetwork(...patches), { work: 20_000 }).plan).toBeNull();
  });

  test('many faults make a short list that still names every input', () => {
    const network = generateOperatorNetwork({
      seed: 1,
      stations: 60,
      nodes: 60,
      demands: 900,
      nearest: 2,
    });
    const bare = applyPatch(network, { replace: ['potentialEdges'], potentialEdges: [] });
    const reasons = proveInfeasible(compiledOf(bare));
    expect(reasons).toHaveLength(20);
    const named = reasons.flatMap(({ inputs }) => inputs!).filter(({ kind }) => kind === 'traffic');
    expect(named).toHaveLength(900);
  });
});

describe('no proof where a design exists', () => {
  test.each<[string, NetworkPatch[]]>([
    ['a full link', [traffic(100, 'AC')]],
    [
      'an excused bridge',
      [without('transportLinks', 'DA'), { settings: { planAroundBridges: true } }],
    ],
    [
      'one edge and no failures',
      [without('potentialEdges', 'DA'), { settings: { surviveSpanCuts: false } }],
    ],
    [
      'one edge within a station, which no cut kills',
      [
        { dataNodes: [{ key: 'E', station: 'A' }], potentialEdges: between('EA') },
        traffic(9, 'EC'),
      ],
    ],
    [
      'an existing link beyond its reach',
      [
        reach(10),
        {
          transportLinks: spans(30, 'DA'),
          existingLinks: [{ key: 'old', potentialEdge: 'DA', technology: 'big', path: ['DA'] }],
        },
      ],
    ],
    [
      'excess that needs less when it is spread: z(200) is 900, but twice z(100) is 200',
      [
        {
          settings: { surviveSpanCuts: false },
          traffic: between('AC', 'AC2').map((row) => ({
            ...row,
            committedMbps: 0,
            excessMbps: 100,
          })),
          excessCurve: [
            { key: 'low', soldMbps: 100, neededMbps: 100 },
            { key: 'high', soldMbps: 200, neededMbps: 900 },
          ],
        },
      ],
    ],
  ])('%s', (_, patches) => {
    expect(lines(...patches)).toEqual([]);
    expect(runHeuristic(ringNetwork(...patches)).plan).not.toBeNull();
  });

  test('on random networks with every feature', () => {
    let proofs = 0;
    const property = fc.property(randomNetwork({ features: true }), (network) => {
      const compilation = compileNetwork(network);
      if ('outcome' in compilation || proveInfeasible(compilation.compiled).length === 0) return;
      proofs++;
      expect(runHeuristic(network, { work: 5000 }).plan).toBeNull();
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
    expect(proofs).toBeGreaterThan(10);
  });
});
