import { expect, test } from 'vitest';
import { codes, faultsOf, read } from './support.js';

const STAR = 'a,b,km\nHub,A,10\nHub,B,30\nA,C,';

test('a list of spans becomes a whole network, and each default is reported', async () => {
  const { network, warnings } = await read({ x: STAR }, { defaults: { totalTrafficMbps: 1300 } });
  expect(codes(warnings)).toEqual([
    'DEFAULT_STATIONS',
    'GUESSED_LENGTHS',
    'DEFAULT_DATA_NODES',
    'DEFAULT_TRAFFIC',
    'DEFAULT_POTENTIAL_EDGES',
    'DEFAULT_TECHNOLOGIES',
  ]);
  const traffic = Object.fromEntries(network.traffic.map((row) => [row.key, row.committedMbps]));
  expect(traffic).toEqual({
    'A-Hub': 400,
    'A-B': 200,
    'A-C': 200,
    'B-Hub': 200,
    'C-Hub': 200,
    'B-C': 100,
  });
  expect(network.potentialEdges).toHaveLength(6);
  const capacities = network.technologies.map(({ capacityMbps }) => capacityMbps);
  expect(capacities.sort((left, right) => left - right)).toEqual([40, 100, 400, 1000, 4000]);
});

test('made-up traffic stays among stations that fibre joins', async () => {
  const { network } = await read({ x: 'a,b,km\nA,B,1\nC,D,1' });
  expect(network.traffic.map(({ key }) => key)).toEqual(['A-B', 'C-D']);
});

test('a huge network gets bounded traffic, and is told that it gets no potential edges', async () => {
  const chain = Array.from({ length: 2000 }, (_, at) => `s${at},s${at + 1},1`);
  const { network, warnings } = await read({ x: ['a,b,km', ...chain].join('\n') });
  expect([network.traffic.length, network.potentialEdges.length]).toEqual([1225, 0]);
  expect(codes(warnings)).toContain('NO_POTENTIAL_EDGES');
});

test('options replace the defaults', async () => {
  const technologies = [{ key: 'mine', capacityMbps: 5, costPerKm: 1 }];
  const defaults = {
    lengthKm: 2,
    technologies,
    totalTrafficMbps: 0,
    potentialEdges: 'FULL_MESH',
    parallel: 2,
  } as const;
  const { network } = await read({ x: STAR }, { defaults });
  expect(network.transportLinks[0]).toMatchObject({ key: 'A-C', lengthKm: 2 });
  expect(network).toMatchObject({ technologies, traffic: [] });
  expect(network.potentialEdges).toHaveLength(12);
});

test('a complete format gets only the defaults that the caller names', async () => {
  const stations = [{ key: 'A' }, { key: 'B' }];
  const x = JSON.stringify({
    stations,
    transportLinks: [{ key: '1', a: 'A', b: 'B', lengthKm: 1 }],
  });
  expect(await read({ x })).toMatchObject({
    warnings: [],
    network: { dataNodes: [], traffic: [] },
  });
  const { warnings } = await read({ x }, { defaults: { potentialEdges: 'FULL_MESH' } });
  expect(codes(warnings)).toEqual(['DEFAULT_DATA_NODES', 'DEFAULT_POTENTIAL_EDGES']);
});

test.each([
  [{ detourFactor: NaN }, ['defaults', 'detourFactor']],
  [{ nearest: 0 }, ['defaults', 'nearest']],
  [{ technologies: [{ key: 'T', costPerKm: 1 }] }, ['defaults', 'technologies', 0, 'capacityMbps']],
])('%j is refused at its path', async (defaults, path) => {
  expect(await faultsOf({ x: STAR }, { defaults })).toMatchObject([{ path }]);
});
