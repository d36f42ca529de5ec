import { expect, it } from 'vitest';
import { Random } from '../../../src/solver/core/random.js';
import { evaluateDesign } from '../../../src/solver/evaluate/evaluateDesign.js';
import { ringNetwork } from '../../support/ringNetwork.js';

/** The two ways round the ring hold this traffic only in a partition that no router would find. */
function packedRing() {
  const random = new Random(1);
  const halves = [0, 1].map(() => {
    const sizes = Array.from({ length: 22 }, () => 1 + random.next());
    const total = sizes.reduce((sum, size) => sum + size);
    return sizes.map((size) => (1e6 * size) / total);
  });
  const rows = halves.flatMap((sizes, way) =>
    sizes.map((committedMbps, at) => ({ key: `${way}-${at}`, a: 'A', b: 'C', committedMbps })),
  );
  const network = ringNetwork({
    settings: { surviveSpanCuts: false },
    technologies: [{ key: 'big', capacityMbps: 1e6 }],
    traffic: rows,
    replace: ['traffic'],
  });
  const links = network.potentialEdges.map(({ key }) => ({
    potentialEdge: key,
    technology: 'big',
    path: [key],
  }));
  const tunnels = Object.fromEntries(
    rows.map(({ key }) => [key, key[0] === '0' ? ['AB', 'BC'] : ['CD', 'DA']]),
  );
  return { network, links, tunnels };
}

it("tries a design's own tunnels, from either end, and passes over those that lead nowhere", () => {
  const { network, links, tunnels } = packedRing();
  const verdictWith = (paths) =>
    evaluateDesign(network, links, undefined, [], {
      headroom: false,
      routing: { tunnels: paths, scenarios: [] },
    }).verdict;
  expect(verdictWith({})).toBe('NO_ROUTING_FOUND');
  expect(verdictWith(tunnels)).toBe('FITS');
  expect(verdictWith({ ...tunnels, '0-0': ['AB'], '0-1': ['gone', 'BC'] })).toBe('FITS');
});
