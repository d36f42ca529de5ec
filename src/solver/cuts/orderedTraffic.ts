import { Dijkstra } from '../../model/graph/dijkstra.js';
import type { Graph } from '../../model/graph/graph.js';
import { hasChoice } from '../core/demandEnds.js';
import type { DemandEnds } from '../core/problem.js';
import type { Random } from '../core/random.js';
import { crosses, type Side } from './cut.js';

/**
 * Makes all demands one commodity. Vertices are put in an order, and each demand is sent from its
 * earlier end to its later one. No cut then asks more than it really does, and those that follow the
 * order ask all of it.
 */
export class OrderedTraffic {
  /** Each demand without a choice of ends: its index, its `a` and its `b`. */
  private readonly fixed: Int32Array;

  constructor(
    demands: readonly DemandEnds[],
    private readonly random: Random,
  ) {
    this.fixed = Int32Array.from(
      demands.flatMap((ends, demand) => (hasChoice(ends) ? [] : [demand, ends.a, ends.b])),
    );
  }

  /**
   * What each vertex sends less what it receives.
   * @param weights For demand d: 2d from its `a` to its `b`, and 2d + 1 back. NaN if it is excused.
   * @param near A cut for the order to follow. Without one it takes a random direction.
   */
  surpluses(graph: Graph, weights: Float64Array, near: Side | null): Float64Array {
    const { fixed, random } = this;
    const lengths = Float64Array.from(graph.edges, () => 0.5 + random.next());
    const rank = near ? this.ranksAround(graph, lengths, near) : this.ranksAcross(graph, lengths);
    const surpluses = new Float64Array(graph.vertexCount);
    for (let at = 0; at < fixed.length; at += 3) {
      const [a, b] = [fixed[at + 1], fixed[at + 2]];
      const sent = (rank[a] < rank[b] ? weights[2 * fixed[at]] : -weights[2 * fixed[at] + 1]) || 0;
      surpluses[a] += sent;
      surpluses[b] -= sent;
    }
    return surpluses;
  }

  /** Away from one vertex, and to some degree towards another. */
  private ranksAcross(graph: Graph, lengths: Float64Array): Float64Array {
    const { random } = this;
    const dijkstra = new Dijkstra(graph);
    const from = dijkstra.distancesFrom(random.pick(graph.edges).a, lengths);
    const to = dijkstra.distancesFrom(random.pick(graph.edges).b, lengths);
    const pull = random.next();
    return from.map((distance, vertex) => distance - pull * to[vertex]);
  }

  /** By distance from the cut: below 0 on the side marked 1. */
  private ranksAround(graph: Graph, lengths: Float64Array, side: Side): Float64Array {
    const { firstArc, arcEdge, arcHead } = graph;
    const distance = new Float64Array(side.length).fill(Infinity);
    const queue: number[] = [];
    const reach = (vertex: number, at: number): void => {
      if (distance[vertex] < Infinity) return;
      distance[vertex] = at;
      queue.push(vertex);
    };
    for (const edge of graph.edges) {
      if (crosses(side, edge)) for (const end of [edge.a, edge.b]) reach(end, this.random.next());
    }
    for (const vertex of queue) {
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        reach(arcHead[arc], distance[vertex] + lengths[arcEdge[arc]]);
      }
    }
    return distance.map((it, vertex) => (side[vertex] ? -it : it));
  }
}
