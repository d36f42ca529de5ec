import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generatePotentialEdges } from '../../../src/model/generate/potentialEdges.js';
import { applyPatch, buildNetwork } from '../../../src/model/inputs/patch.js';
import { randomNetwork } from '../../support/randomNetwork.js';
import { between, ringNetwork, spans } from '../../support/ringNetwork.js';
import { runHeuristic } from '../../support/runHeuristic.js';

const NO_EDGES = { replace: ['potentialEdges'], potentialEdges: [] } as const;
const keysOf = (...given: Parameters<typeof generatePotentialEdges>) =>
  generatePotentialEdges(...given).map(({ key }) => key);

test('a full mesh adds only the missing pairs of edge nodes', () => {
  const network = ringNetwork({ dataNodes: [{ key: 'E', station: 'A', role: 'ACCESS' }] });
  expect(generatePotentialEdges(network, { strategy: 'FULL_MESH' })).toEqual([
    { key: 'A-C', a: 'A', b: 'C' },
    { key: 'B-D', a: 'B', b: 'D' },
  ]);
});

test('parallel edges count those that exist, and a forbidden pair gets none', () => {
  const network = ringNetwork({
    potentialEdges: [...between('BD', 'BD2'), { key: 'AB', constraint: 'FORBIDDEN' }],
  });
  const keys = keysOf(network, { strategy: 'FULL_MESH', parallel: 2 });
  expect(keys).toEqual(['A-C', 'A-C#2', 'A-D', 'B-C', 'C-D']);
});

test('along the fibre passes stations without a node', () => {
  const network = ringNetwork(NO_EDGES, { deletions: [{ kind: 'dataNodes', key: 'B' }] });
  expect(keysOf(network, { strategy: 'ALONG_FIBRE' })).toEqual(['A-C', 'A-D', 'C-D']);
});

test('nearest goes by fibre distance', () => {
  const network = ringNetwork(NO_EDGES, { transportLinks: spans(1, 'AC', 'BD') });
  expect(keysOf(network, { strategy: 'NEAREST', nearest: 1 })).toEqual(
    expect.arrayContaining(['A-C', 'B-D']),
  );
});

test('nearest closes the ring that two clusters would leave open', () => {
  const network = ringNetwork(NO_EDGES, { transportLinks: spans(500, 'BC', 'DA') });
  const keys = keysOf(network, { strategy: 'NEAREST', nearest: 1 });
  expect(keys).toEqual(['A-B', 'A-D', 'B-C', 'C-D']);
});

test('two nodes on a ring get a parallel edge, and on a bridge do not', () => {
  const deletions = ['B', 'D'].map((key) => ({ kind: 'dataNodes', key }) as const);
  const ring = ringNetwork(NO_EDGES, { deletions });
  const chain = applyPatch(ring, { deletions: [{ kind: 'transportLinks', key: 'DA' }] });
  expect(keysOf(ring, { strategy: 'NEAREST' })).toEqual(['A-C', 'A-C#2']);
  expect(keysOf(chain, { strategy: 'NEAREST' })).toEqual(['A-C']);
});

test.each(['NEAREST', 'ALONG_FIBRE'] as const)(
  '%s edges survive any cut, and once is enough',
  (strategy) => {
    const property = fc.property(randomNetwork(), (random) => {
      const bare = applyPatch(random, {
        ...NO_EDGES,
        dataNodes: random.dataNodes.map(({ key }) => ({ key, fixed: true })),
        technologies: [{ key: 'ample', capacityMbps: 1e6, costPerKm: 9 }],
      });
      const options = { strategy, nearest: 1 };
      const network = applyPatch(bare, { potentialEdges: generatePotentialEdges(bare, options) });
      expect(runHeuristic(network).plan).not.toBeNull();
      expect(generatePotentialEdges(network, options)).toEqual([]);
    });
    fc.assert(property, { seed: 2, numRuns: 40 });
  },
);

test('keys stay valid and unique, whatever the nodes are called', () => {
  const long = '🛰'.repeat(44) + ' ' + 'x'.repeat(100);
  const names = ['a', 'a-b', 'b-c', 'c', '__proto__', `${long}1`, `${long}2`];
  const network = buildNetwork({
    stations: [{ key: 's' }],
    dataNodes: names.map((key) => ({ key, station: 's' })),
    potentialEdges: [{ key: 'a-c', a: 'a', b: 'a-b' }],
  });
  const potentialEdges = generatePotentialEdges(network, { strategy: 'FULL_MESH', parallel: 2 });
  expect(applyPatch(network, { potentialEdges }).potentialEdges).toHaveLength(7 * 6);
});

test('bad options and absurd sizes are refused', () => {
  expect(() => keysOf(ringNetwork(), { strategy: 'NEAREST', nearest: 0, parallel: 1.5 })).toThrow(
    'Option nearest must be a whole number from 1 to 1000, not 0.\nOption parallel must be a whole number from 1 to 16, not 1.5.',
  );
  const dataNodes = Array.from({ length: 500 }, (_, at) => ({ key: `n${at}`, station: 'A' }));
  expect(() => keysOf(ringNetwork({ dataNodes }), { strategy: 'FULL_MESH' })).toThrow(
    /504 edge nodes more than 100000 potential edges/,
  );
  const crowd = Array.from({ length: 2000 }, (_, at) => ({ key: `n${at}`, station: 'A' }));
  expect(() => keysOf(ringNetwork({ dataNodes: crowd }), { strategy: 'NEAREST' })).toThrow(
    'up to 2000 edge nodes, not 2004',
  );
});
