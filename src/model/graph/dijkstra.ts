import type { Graph, Weights } from './graph.js';
import { MinHeap } from './minHeap.js';

/** Shortest paths on one graph. Each search overwrites the last one's results. */
export class Dijkstra {
  /** From the last source; Infinity if unreached. Final only up to where the search stopped. */
  readonly distance: Float64Array;
  private readonly arrivedBy: Int32Array;
  private readonly heap: MinHeap;

  constructor(private readonly graph: Graph) {
    this.distance = new Float64Array(graph.vertexCount);
    this.arrivedBy = new Int32Array(graph.vertexCount);
    this.heap = new MinHeap(graph.arcEdge.length + 1);
  }

  /** Offers vertices to `isGoal`, nearest first. Returns the first that it accepts, or -1. */
  search(source: number, weights: Weights, isGoal?: (vertex: number) => boolean): number {
    const { distance, arrivedBy, heap } = this;
    const { firstArc, arcEdge, arcHead } = this.graph;
    distance.fill(Infinity);
    distance[source] = 0;
    arrivedBy[source] = -1;
    heap.clear();
    heap.push(source, 0);
    while (heap.size > 0) {
      const reached = heap.leastPriority;
      const vertex = heap.pop();
      if (reached > distance[vertex]) continue;
      if (isGoal?.(vertex)) return vertex;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const head = arcHead[arc];
        const further = reached + weights[arcEdge[arc]];
        if (further >= distance[head]) continue;
        distance[head] = further;
        arrivedBy[head] = arcEdge[arc];
        heap.push(head, further);
      }
    }
    return -1;
  }

  /** Searches until the distances to all the targets are final. Returns how many vertices that took. */
  searchUpTo(source: number, weights: Weights, targets: Iterable<number>): number {
    const waiting = new Set(targets);
    let settled = 0;
    this.search(source, weights, (vertex) => {
      settled++;
      waiting.delete(vertex);
      return waiting.size === 0;
    });
    return settled;
  }

  /** Edges in order from the last source to a vertex that the search reached. */
  pathTo(target: number): number[] {
    const path: number[] = [];
    for (let at = target; this.arrivedBy[at] >= 0;) {
      path.push(this.arrivedBy[at]);
      at = this.graph.otherEnd(this.arrivedBy[at], at);
    }
    return path.reverse();
  }

  /** Edges in order; empty from a vertex to itself, null if there is no path. */
  path(source: number, target: number, weights: Weights): number[] | null {
    const found = this.search(source, weights, (vertex) => vertex === target);
    return found < 0 ? null : this.pathTo(target);
  }

  /** A copy, which later searches leave alone. */
  distancesFrom(source: number, weights: Weights): Float64Array {
    this.search(source, weights);
    return this.distance.slice();
  }
}
