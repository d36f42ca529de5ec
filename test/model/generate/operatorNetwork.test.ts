import { expect, test } from 'vitest';
import { generateOperatorNetwork } from '../../../src/model/generate/operatorNetwork.js';
import { runHeuristic } from '../../support/runHeuristic.js';

const SHAPE = { seed: 1, stations: 40, nodes: 12, demands: 30, nearest: 3 };

test.each([
  { stations: 4, nodes: 2, demands: 1, nearest: 1 },
  { stations: 5, nodes: 5, demands: 10, nearest: 1 },
  { stations: 60, nodes: 3, demands: 3, nearest: 8 },
  { stations: 90, nodes: 20, demands: 60, nearest: 2 },
  { stations: 36, nodes: 36, demands: 630, nearest: 2 },
])('%o has that size, and a design', (shape) => {
  for (const seed of [1, 2]) {
    const network = generateOperatorNetwork({ seed, ...shape });
    expect(network.stations.filter(({ x }) => x !== null)).toHaveLength(shape.stations);
    expect(new Set(network.dataNodes.map(({ station }) => station)).size).toBe(shape.nodes);
    expect(new Set(network.traffic.map(({ a, b }) => `${a} ${b}`)).size).toBe(shape.demands);
    expect(runHeuristic(network, { work: 40_000 }).plan).not.toBeNull();
  }
});

test('the seed decides the network, and more traffic leaves the fibre as it was', () => {
  const network = generateOperatorNetwork(SHAPE);
  expect(generateOperatorNetwork(SHAPE)).toEqual(network);
  expect(generateOperatorNetwork({ ...SHAPE, seed: 2 }).stations).not.toEqual(network.stations);
  const busier = generateOperatorNetwork({ ...SHAPE, demands: 50 });
  expect(busier.transportLinks).toEqual(network.transportLinks);
});

test.each([
  [{ stations: 3 }, 'stations must be a whole number from 4 to 10000, not 3'],
  [{ nodes: 41 }, 'nodes must be a whole number from 2 to 40, not 41'],
  [{ demands: 67 }, 'demands must be a whole number from 1 to 66, not 67'],
  [{ seed: NaN }, 'seed must be a whole number from 0 to 2147483647, not NaN'],
])('%o is refused', (change, message) => {
  expect(() => generateOperatorNetwork({ ...SHAPE, ...change })).toThrow(message);
});
