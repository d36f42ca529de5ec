import { MinHeap } from '../../model/graph/minHeap.js';
import { LOAD_TOLERANCE_MBPS } from './costModel.js';
import type { Problem, Scenario } from './problem.js';

/** What routing needs to know about a link. */
export interface Carrier {
  readonly edge: number;
  readonly path: readonly number[];
  readonly km: number;
  readonly capacityMbps: number;
}

export const NONE = -1;

/**
 * The links of a design as a graph on the nodes, and which of them survive one scenario.
 * Edge e has the arcs 2e and 2e + 1. A node's arcs form a list that ends in NONE.
 */
export class LinkGraph {
  readonly firstArc: Int32Array;
  readonly nextArc: Int32Array;
  readonly arcHead: Int32Array;
  readonly km: Float64Array;
  /** The most load that fits in the scenario, tolerance included. NONE if dead or not built. */
  readonly limitMbps: Float64Array;
  links: readonly Carrier[] = [];

  private readonly isSpanDead: Uint8Array;
  private readonly hopsByTarget: Int32Array[] = [];
  private readonly hasHops: Uint8Array;
  private readonly queue: Int32Array;
  private readonly kmToTarget: Float64Array;
  private readonly heap: MinHeap;

  constructor(private readonly problem: Problem) {
    const { nodes, edges, spans } = problem;
    this.firstArc = new Int32Array(nodes.length);
    this.nextArc = new Int32Array(2 * edges.length);
    this.arcHead = Int32Array.from(edges.flatMap(({ a, b }) => [b, a]));
    this.km = new Float64Array(edges.length);
    this.limitMbps = new Float64Array(edges.length).fill(NONE);
    this.isSpanDead = new Uint8Array(spans.length);
    this.hasHops = new Uint8Array(nodes.length);
    this.queue = new Int32Array(nodes.length);
    this.kmToTarget = new Float64Array(nodes.length);
    this.heap = new MinHeap(2 * edges.length + 1);
  }

  /** Replaces the links. All are down until `suffer` is called. */
  connect(links: readonly Carrier[]): void {
    const { firstArc, nextArc, arcHead } = this;
    for (const { edge } of this.links) this.limitMbps[edge] = NONE;
    this.links = links.slice();
    this.hasHops.fill(0);
    firstArc.fill(NONE);
    for (const { edge, km } of links) {
      this.km[edge] = km;
      for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
        const tail = arcHead[arc ^ 1];
        nextArc[arc] = firstArc[tail];
        firstArc[tail] = arc;
      }
    }
  }

  suffer({ deadSpans, deadNodes, ceiling }: Scenario): void {
    const { isSpanDead, limitMbps } = this;
    for (const span of deadSpans) isSpanDead[span] = 1;
    for (const { edge, path, capacityMbps } of this.links) {
      let isDead = 0;
      for (let hop = 0; hop < path.length; hop++) isDead |= isSpanDead[path[hop]];
      limitMbps[edge] = isDead ? NONE : ceiling * capacityMbps + LOAD_TOLERANCE_MBPS;
    }
    for (const span of deadSpans) isSpanDead[span] = 0;
    for (const node of deadNodes) {
      for (let arc = this.firstArc[node]; arc !== NONE; arc = this.nextArc[arc]) {
        limitMbps[arc >> 1] = NONE;
      }
    }
  }

  /** The fewest links from each node with nothing dead, and so a floor for every scenario. */
  hopsTo(target: number): Int32Array {
    const nodeCount = this.problem.nodes.length;
    const hops = (this.hopsByTarget[target] ??= new Int32Array(nodeCount));
    if (this.hasHops[target]) return hops;
    this.hasHops[target] = 1;
    const { firstArc, nextArc, arcHead, queue } = this;
    hops.fill(nodeCount);
    hops[target] = 0;
    queue[0] = target;
    for (let next = 0, end = 1; next < end; next++) {
      const node = queue[next];
      for (let arc = firstArc[node]; arc !== NONE; arc = nextArc[arc]) {
        if (hops[arcHead[arc]] < nodeCount) continue;
        hops[arcHead[arc]] = hops[node] + 1;
        queue[end++] = arcHead[arc];
      }
    }
    return hops;
  }

  /** The least distance from each node over live links that hold `sizeMbps`. Reused by the next call. */
  kmTo(target: number, sizeMbps: number): Float64Array {
    const { firstArc, nextArc, arcHead, kmToTarget, heap } = this;
    kmToTarget.fill(Infinity);
    kmToTarget[target] = 0;
    heap.push(target, 0);
    while (heap.size > 0) {
      const reached = heap.leastPriority;
      const node = heap.pop();
      if (reached > kmToTarget[node]) continue;
      for (let arc = firstArc[node]; arc !== NONE; arc = nextArc[arc]) {
        const further = reached + this.km[arc >> 1];
        if (this.limitMbps[arc >> 1] < sizeMbps || further >= kmToTarget[arcHead[arc]]) continue;
        kmToTarget[arcHead[arc]] = further;
        heap.push(arcHead[arc], further);
      }
    }
    return kmToTarget;
  }
}
