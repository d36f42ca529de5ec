import { components } from '../../model/graph/connectivity.js';
import { fibreGraph } from '../../model/inputs/fibreGraph.js';
import { KeyMaker } from '../../model/inputs/keyMaker.js';
import { positionsByKey } from '../../model/inputs/keys.js';
import type { RowPatch } from '../../model/inputs/patch.js';
import type { Network } from '../../model/inputs/types.js';
import { orderedEnds } from '../reading/orderedEnds.js';

/** Every pair of this many makes 1,225 rows. */
const MOST_ENDS = 50;

/**
 * Committed traffic between the best-connected data nodes, in proportion to the product of the
 * numbers of spans at their stations. Nodes that no fibre joins exchange none.
 */
export function gravityTraffic(network: Network, totalMbps: number): RowPatch<'traffic'>[] {
  const index = positionsByKey(network.stations);
  const fibre = fibreGraph(network);
  const island = components(fibre);
  const degree = network.stations.map((_, station) => fibre.degree(station));

  const ends = network.dataNodes
    .map(({ key, station }) => ({ key, station: index.get(station)! }))
    .filter(({ station }) => degree[station] > 0)
    .sort((left, right) => degree[right.station] - degree[left.station])
    .slice(0, MOST_ENDS);
  const pairs = ends.flatMap((from, at) =>
    ends
      .slice(at + 1)
      .filter((to) => island[to.station] === island[from.station])
      .map((to) => ({ a: from.key, b: to.key, pull: degree[from.station] * degree[to.station] })),
  );
  const totalPull = pairs.reduce((sum, { pull }) => sum + pull, 0);
  const maker = new KeyMaker();
  return pairs.map(({ pull, ...pair }) => {
    const [a, b] = orderedEnds(pair);
    // Down to whole kbps, so that the sum never passes the total.
    const committedMbps = Math.floor((1000 * totalMbps * pull) / totalPull) / 1000;
    return { key: maker.take(`${a}-${b}`), a, b, committedMbps, invented: true };
  });
}
