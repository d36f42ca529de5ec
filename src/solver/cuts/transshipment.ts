import type { Graph } from '../../model/graph/graph.js';
import type { Side } from './cut.js';

/** Of all that is sent: less is rounding. */
const NEGLIGIBLE = 1e-9;

/**
 * One commodity, sent from the vertices that have a surplus to those that have a deficit. Where it
 * cannot be, a cut is to blame: that is how one flow tests all cuts at once.
 */
export class Transshipment {
  /** Arcs and vertices looked at so far. */
  work = 0;
  /** For each edge, from its `a` to its `b`. Negative the other way. */
  private readonly flow: Float64Array;
  /** Each way. */
  private readonly capacity: Float64Array;
  /** For each vertex: what it has yet to send, or if negative to receive. */
  private readonly surplus: Float64Array;
  /** For each arc: 1 if it runs from its edge's `a`, and otherwise -1. */
  private readonly direction: Int8Array;
  /** In arcs with room, to the nearest deficit. -1 if it is not known to reach one. */
  private readonly distance: Int32Array;
  private readonly queue: Int32Array;
  private reached = 0;
  private least = 0;

  constructor(private readonly graph: Graph) {
    const { vertexCount, edges, arcEdge, arcHead } = graph;
    this.flow = new Float64Array(edges.length);
    this.capacity = new Float64Array(edges.length);
    this.surplus = new Float64Array(vertexCount);
    this.direction = Int8Array.from(arcEdge, (edge, arc) =>
      edges[edge].b === arcHead[arc] ? 1 : -1,
    );
    this.distance = new Int32Array(vertexCount).fill(-1);
    this.queue = new Int32Array(vertexCount);
  }

  /** Sends all that it can, and forgets the rest. Returns a cut that is too small, if there is one. */
  send(surpluses: Float64Array, capacities: ArrayLike<number>): Side | null {
    this.flow.fill(0);
    this.capacity.set(capacities);
    this.surplus.set(surpluses);
    this.least = NEGLIGIBLE * surpluses.reduce((sum, surplus) => sum + Math.abs(surplus), 0);
    const side = this.settle([...surpluses.keys()]);
    this.surplus.fill(0);
    return side;
  }

  /** A cut that is too small for what was sent without these edges, if there is one. */
  without(edges: readonly number[]): Side | null {
    const { flow, capacity, surplus, graph } = this;
    const lost = edges.map((edge) => capacity[edge]);
    const ends: number[] = [];
    for (const edge of edges) {
      const { a, b } = graph.edges[edge];
      if (flow[edge] !== 0) ends.push(a, b);
      surplus[a] += flow[edge];
      surplus[b] -= flow[edge];
      flow[edge] = capacity[edge] = 0;
    }
    const side = ends.length > 0 ? this.settle(ends) : null;
    edges.forEach((edge, at) => (capacity[edge] = lost[at]));
    if (side) this.settle([...surplus.keys()]);
    return side;
  }

  /** @param unsettled Includes every vertex that has a surplus or a deficit. */
  private settle(unsettled: readonly number[]): Side | null {
    const { surplus, least, distance } = this;
    const deficits = [...new Set(unsettled)].filter((vertex) => surplus[vertex] < -least);
    let senders = new Set(unsettled.filter((vertex) => surplus[vertex] > least)).size;
    while (senders > 0) {
      const reachedSenders = this.measure(deficits, senders);
      if (this.reached === 0) break;
      if (reachedSenders === 0) return Uint8Array.from(distance, (it) => Number(it < 0));
      senders += this.push() - reachedSenders;
    }
    return null;
  }

  /** Breadth first from the deficits, until it has reached so many senders. Returns how many it did. */
  private measure(deficits: readonly number[], senders: number): number {
    const { surplus, least, distance, queue, flow, capacity, direction } = this;
    const { firstArc, arcEdge, arcHead } = this.graph;
    for (let at = 0; at < this.reached; at++) distance[queue[at]] = -1;
    let [end, found] = [0, 0];
    for (const vertex of deficits)
      if (surplus[vertex] < -least) distance[(queue[end++] = vertex)] = 0;
    for (let next = 0; next < end && found < senders; next++) {
      const vertex = queue[next];
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        const [tail, edge] = [arcHead[arc], arcEdge[arc]];
        if (distance[tail] >= 0 || capacity[edge] + direction[arc] * flow[edge] <= least) continue;
        distance[(queue[end++] = tail)] = distance[vertex] + 1;
        if (surplus[tail] > least) found++;
      }
    }
    this.reached = end;
    this.work += 4 * end + deficits.length;
    return found;
  }

  /** Moves each surplus, the furthest first, as near to a deficit as it can. Returns how many are left. */
  private push(): number {
    const { surplus, least, distance, queue, flow, capacity, direction } = this;
    const { firstArc, arcEdge, arcHead } = this.graph;
    let left = 0;
    for (let at = this.reached - 1; at >= 0; at--) {
      const vertex = queue[at];
      const nearer = distance[vertex] - 1;
      for (let arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
        if (surplus[vertex] <= least || nearer < 0) break;
        if (distance[arcHead[arc]] !== nearer) continue;
        const edge = arcEdge[arc];
        const moved = Math.min(surplus[vertex], capacity[edge] - direction[arc] * flow[edge]);
        flow[edge] += direction[arc] * moved;
        surplus[vertex] -= moved;
        surplus[arcHead[arc]] += moved;
      }
      if (surplus[vertex] > least) left++;
    }
    return left;
  }
}
