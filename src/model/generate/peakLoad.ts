import { Dijkstra } from '../graph/dijkstra.js';
import { barring, Graph, pathWeight } from '../graph/graph.js';
import { choosePairs } from './choosePairs.js';
import type { Flow } from './gravityFlows.js';
import type { NodeMap } from './nodeMap.js';
import type { LaidLink } from './survivablePairs.js';

/** Added to each link's length, so that tunnels prefer few hops. */
const HOP_KM = 50;

/**
 * A load that no link need pass in any cut, shown by one plain design: all the NEAREST edges are
 * built, tunnels take shortest routes, and each dead link's load goes round between its two ends.
 * The fibre must have no bridge.
 */
export function peakLoad(map: NodeMap, nearest: number, flows: readonly Flow[]): number {
  const links = layAll(map, nearest);
  const dijkstra = new Dijkstra(new Graph(map.keys.length, links));
  const weights = links.map(({ path }) => HOP_KM + pathWeight(path, map.spanKm));
  const nominal = new Float64Array(links.length);
  let source = -1;
  for (const { a, b, size } of flows.toSorted((left, right) => left.a - right.a)) {
    if (a !== source) dijkstra.search((source = a), weights);
    for (const link of dijkstra.pathTo(b)) nominal[link] += size;
  }

  const users = Array.from(map.spanKm, (): number[] => []);
  links.forEach(({ path }, link) => path.forEach((span) => users[span].push(link)));
  let peak = nominal.reduce((most, load) => Math.max(most, load), 0);
  for (const dead of users) {
    const loads = nominal.slice();
    const live = barring(weights, dead);
    for (const lost of dead) {
      for (const link of dijkstra.path(links[lost].a, links[lost].b, live)!) {
        peak = Math.max(peak, (loads[link] += nominal[lost]));
      }
    }
  }
  return peak;
}

/** The links that survive each cut, and one on the shortest path for each pair that has none. */
function layAll(map: NodeMap, nearest: number): LaidLink[] {
  const { wanted, witness } = choosePairs(map, { strategy: 'NEAREST', nearest });
  const laid = new Set(witness.map(({ a, b }) => map.pairId(a, b)));
  const others = [...wanted.keys()]
    .filter((pair) => !laid.has(pair))
    .map((pair) => {
      const [a, b] = map.endsOf(pair);
      return { a, b, path: map.dijkstra.path(map.stationOf[a], map.stationOf[b], map.spanKm)! };
    });
  return [...witness, ...others];
}
