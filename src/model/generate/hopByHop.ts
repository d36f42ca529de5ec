/** A plain design: a link wherever fibre joins two routers, and tunnels on shortest routes. */
import { components } from '../graph/connectivity.js';
import { Dijkstra } from '../graph/dijkstra.js';
import { barring, Graph, pathWeight, type Ends } from '../graph/graph.js';
import type { Network } from '../inputs/types.js';
import { listFailures } from '../rules/failures.js';
import { NodeMap } from './nodeMap.js';

export interface Hop {
  /** Data nodes. */
  readonly a: string;
  readonly b: string;
  readonly path: readonly string[];
  readonly lengthKm: number;
}

/** Committed traffic between two data nodes. */
export interface Demand {
  readonly a: string;
  readonly b: string;
  readonly committedMbps: number;
  readonly reverseCommittedMbps: number;
}

/** Each station must have one router, or exactly two spans. Then no two hops share a span. */
export class HopByHop {
  readonly hops: Hop[] = [];
  readonly #nodeIndex: ReadonlyMap<string, number>;
  readonly #graph: Graph;

  constructor(network: Network) {
    const { keys, stationOf, nodesAt, fibre, spanKm } = new NodeMap(network);
    const ends: Ends[] = [];
    stationOf.forEach((home, a) => {
      for (const first of fibre.edgesAt(home)) {
        const path = [first];
        let at = fibre.otherEnd(first, home);
        while (nodesAt[at].length === 0) {
          path.push(fibre.edgesAt(at).find((span) => span !== path.at(-1))!);
          at = fibre.otherEnd(path.at(-1)!, at);
        }
        const [b] = nodesAt[at];
        if (b < a) continue;
        ends.push({ a, b });
        this.hops.push({
          a: keys[a],
          b: keys[b],
          path: path.map((span) => network.transportLinks[span].key),
          lengthKm: pathWeight(path, spanKm),
        });
      }
    });
    this.#nodeIndex = new Map(keys.map((key, node) => [key, node]));
    this.#graph = new Graph(keys.length, ends);
  }

  /** Whether all routers stay joined when these spans are cut. */
  survives(deadSpans: readonly string[]): boolean {
    const dead = this.#deadHops(deadSpans, []);
    const live = this.#graph.edges.filter((_, hop) => !dead.includes(hop));
    return new Set(components(new Graph(this.#graph.vertexCount, live))).size === 1;
  }

  /** For each hop, the capacity that keeps both directions under the ceiling in every scenario. */
  neededMbps(network: Network, demands: readonly Demand[]): number[] {
    const { maxUtilization, maxFailureUtilization } = network.settings;
    const needed = this.#loads(demands, []).map((load) => load / maxUtilization);
    const seen = new Set<string>();
    for (const { deadSpans, deadNodes } of listFailures(network)) {
      const dead = this.#deadHops(deadSpans, deadNodes);
      if (seen.has(dead.join())) continue;
      seen.add(dead.join());
      this.#loads(demands, dead).forEach((load, hop) => {
        needed[hop] = Math.max(needed[hop], load / maxFailureUtilization);
      });
    }
    return needed;
  }

  #deadHops(deadSpans: readonly string[], deadNodes: readonly string[]): number[] {
    return this.hops.flatMap(({ a, b, path }, hop) => {
      const isCut = path.some((span) => deadSpans.includes(span));
      return isCut || deadNodes.includes(a) || deadNodes.includes(b) ? [hop] : [];
    });
  }

  /** Each hop's busier direction. A demand that ends at a dead router finds no route, and is left out. */
  #loads(demands: readonly Demand[], dead: readonly number[]): number[] {
    const graph = this.#graph;
    const dijkstra = new Dijkstra(graph);
    const weights = barring(
      this.hops.map(({ lengthKm }) => lengthKm),
      dead,
    );
    const loads = this.hops.map(() => [0, 0]);
    let source = -1;
    for (const { a, b, committedMbps, reverseCommittedMbps } of demands) {
      const [from, to] = [this.#nodeIndex.get(a)!, this.#nodeIndex.get(b)!];
      if (from !== source) dijkstra.search((source = from), weights);
      if (dijkstra.distance[to] === Infinity) continue;
      let at = from;
      for (const hop of dijkstra.pathTo(to)) {
        const direction = graph.edges[hop].a === at ? 0 : 1;
        loads[hop][direction] += committedMbps;
        loads[hop][1 - direction] += reverseCommittedMbps;
        at = graph.otherEnd(hop, at);
      }
    }
    return loads.map((both) => Math.max(...both));
  }
}
