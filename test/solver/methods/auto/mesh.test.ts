import { expect, test } from 'vitest';
import { generateOperatorNetwork } from '../../../../src/model/generate/operatorNetwork.js';
import { BUILDING } from '../../../../src/solver/methods/auto/greedyRepair.js';
import { layInSeries } from '../../../../src/solver/methods/auto/mesh/layInSeries.js';
import { Mesh } from '../../../../src/solver/methods/auto/mesh/mesh.js';
import { Candidates } from '../../../../src/solver/methods/auto/topology/candidates.js';
import { compiledOf } from '../../../support/smallNetworks.js';
import { searchInline } from '../../../support/solveInline.js';
import { demand, ringProblem, technology } from '../../bounds/support.js';
import { searchFor } from './searchFor.js';

/** Only neighbours can be joined. */
const ring = ringProblem(9, {
  edges: ringProblem(9).spans.map(({ a, b }) => ({ a, b, forced: false, existing: null })),
  technologies: [technology(100, { fixedCost: 5 }), technology(400, { costPerKm: 2 })],
  demands: [demand(0, 3, 10), demand(3, 6, 10)],
});

test('the mesh joins the terminals, and pays the fixed cost of each hop by the km', () => {
  const { nodes, edges, technologies } = Mesh.of(new Candidates(ring)).candidates.problem;
  expect([nodes.length, edges.length]).toEqual([3, 3]);
  expect(technologies[0].costPerKm).toBeCloseTo(1 + 5 / 10);
});

test('routes are laid hop by hop along their fibre, and share links where they overlap', () => {
  const links = layInSeries(new Candidates(ring), [
    { a: 0, b: 3, path: [0, 1, 2], capacityMbps: 100 },
    { a: 4, b: 2, path: [3, 2], capacityMbps: 100 },
  ]);
  const sizes = Object.fromEntries(links.map((link) => [link.path.join(), link.capacityMbps]));
  expect(sizes).toEqual({ 0: 100, 1: 100, 2: 400, 3: 100 });
});

test("with few terminals, a large network's first design is cheaper than a greedy one", async () => {
  const shape = { seed: 2, stations: 120, nodes: 120, demands: 20, nearest: 3 };
  const network = generateOperatorNetwork(shape);
  const greedy = searchFor(compiledOf(network).problem, 1);
  expect(greedy.repair(BUILDING, 'build')).toBe(true);
  const { statistics, designs } = await searchInline(network, 1, { workLimit: 2_000_000 });
  expect(statistics.moves).toMatchObject([{ name: 'terminal mesh', accepted: 1 }]);
  expect(designs[0].document.cost).toBeLessThan(greedy.topology.cost.total);
});
