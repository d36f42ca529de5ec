import { Dijkstra } from '../graph/dijkstra.js';
import type { Graph } from '../graph/graph.js';
import { fibreGraph } from '../inputs/fibreGraph.js';
import { positionsByKey } from '../inputs/keys.js';
import type { Network } from '../inputs/types.js';

/** A network's edge nodes on its fibre, all by index. */
export class NodeMap {
  readonly keys: readonly string[];
  readonly stationOf: readonly number[];
  readonly nodesAt: readonly (readonly number[])[];
  readonly fibre: Graph;
  readonly spanKm: Float64Array;
  readonly dijkstra: Dijkstra;

  constructor({ stations, transportLinks, dataNodes }: Network) {
    const stationIndex = positionsByKey(stations);
    const nodes = dataNodes.filter(({ role }) => role === 'EDGE');
    const nodesAt = stations.map((): number[] => []);
    this.keys = nodes.map(({ key }) => key);
    this.stationOf = nodes.map(({ station }) => stationIndex.get(station)!);
    this.stationOf.forEach((station, node) => nodesAt[station].push(node));
    this.nodesAt = nodesAt;
    this.fibre = fibreGraph({ stations, transportLinks });
    this.spanKm = Float64Array.from(transportLinks, ({ lengthKm }) => lengthKm);
    this.dijkstra = new Dijkstra(this.fibre);
  }

  /** One number for two nodes, in either order. */
  pairId(a: number, b: number): number {
    return Math.min(a, b) * this.keys.length + Math.max(a, b);
  }

  endsOf(pairId: number): [number, number] {
    return [Math.floor(pairId / this.keys.length), pairId % this.keys.length];
  }

  /** Up to `count` other nodes that `accepts` lets through, nearest by fibre first. */
  nearest(
    node: number,
    count: number,
    spanKm = this.spanKm,
    accepts: (other: number) => boolean = () => true,
  ): number[] {
    const found: number[] = [];
    this.dijkstra.search(this.stationOf[node], spanKm, (station) => {
      for (const other of this.nodesAt[station]) {
        if (other !== node && accepts(other)) found.push(other);
      }
      return found.length >= count;
    });
    return found.slice(0, count);
  }

  /** The other nodes that fibre reaches without passing through a third node's station. */
  neighbours(node: number): number[] {
    const home = this.stationOf[node];
    const reached = new Set([home]);
    for (const station of reached) {
      if (station !== home && this.nodesAt[station].length > 0) continue;
      for (const span of this.fibre.edgesAt(station)) {
        reached.add(this.fibre.otherEnd(span, station));
      }
    }
    return [...reached].flatMap((at) => this.nodesAt[at]).filter((other) => other !== node);
  }
}
