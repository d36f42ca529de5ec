/** The verifier's own shortest paths by metric. Arcs are numbered as in `LinkTraffic`. */
import { MinHeap } from '../graph/minHeap.js';
import type { BuiltLink } from './readLinks.js';

/** All shortest paths to the nearest of some nodes: one, or the homes of a stub router. */
export class ShortestPaths {
  /** The arcs that start a shortest path. Each comes after all those that leave its head. */
  readonly arcs: Int32Array;
  arcCount = 0;
  /** For each node, how many of them leave it. */
  readonly nextHops: Int32Array;
  /** For each node. Infinity where it has no path. */
  readonly distance: Float64Array;

  constructor(nodeCount: number, linkCount: number) {
    this.arcs = new Int32Array(linkCount);
    this.nextHops = new Int32Array(nodeCount);
    this.distance = new Float64Array(nodeCount);
  }

  clear(targets: readonly number[]): this {
    this.arcCount = 0;
    this.nextHops.fill(0);
    this.distance.fill(Infinity);
    for (const target of targets) this.distance[target] = 0;
    return this;
  }

  add(arc: number, tail: number, distance: number): void {
    this.arcs[this.arcCount++] = arc;
    this.nextHops[tail]++;
    this.distance[tail] = distance;
  }
}

/** The links that have a metric, as a graph on the data nodes. */
export class PathFinder {
  /** For each arc, the node that it leads to. `head[arc ^ 1]` is the one that it leaves. */
  readonly head: Int32Array;
  private readonly metric: Int32Array;
  private readonly arcsFrom: number[][];
  private readonly heap: MinHeap;
  private readonly afterFailure: ShortestPaths;

  constructor(
    private readonly links: readonly BuiltLink[],
    nodeAt: ReadonlyMap<string, number>,
  ) {
    this.head = Int32Array.from(links.flatMap(({ a, b }) => [nodeAt.get(b)!, nodeAt.get(a)!]));
    this.metric = Int32Array.from(links, ({ metric }) => metric ?? 0);
    this.arcsFrom = Array.from(nodeAt, () => []);
    this.head.forEach((tail, back) => {
      if (links[back >> 1].metric !== null) this.arcsFrom[tail].push(back ^ 1);
    });
    this.heap = new MinHeap(nodeAt.size + 3 * links.length);
    this.afterFailure = new ShortestPaths(nodeAt.size, links.length);
  }

  pathsTo(
    targets: readonly number[],
    isDead: Uint8Array = new Uint8Array(this.links.length),
  ): ShortestPaths {
    const paths = new ShortestPaths(this.arcsFrom.length, this.links.length).clear(targets);
    for (const target of targets) this.offerNeighbours(target, paths, isDead);
    return this.complete(paths, isDead);
  }

  /**
   * A failure shortens no path. So a node that still has one of its nominal paths keeps its
   * distance and gains no next hop, and only the other nodes need a search.
   * @returns Paths that the next call overwrites.
   */
  pathsAfter(
    targets: readonly number[],
    nominal: ShortestPaths,
    isDead: Uint8Array,
  ): ShortestPaths {
    const { head } = this;
    const paths = this.afterFailure.clear(targets);
    const hit: number[] = [];
    for (let at = 0; at < nominal.arcCount; at++) {
      const arc = nominal.arcs[at];
      const tail = head[arc ^ 1];
      if (isDead[arc >> 1] || paths.distance[head[arc]] === Infinity) hit.push(tail);
      else paths.add(arc, tail, nominal.distance[tail]);
    }
    for (const node of hit) {
      if (paths.distance[node] < Infinity) continue;
      let least = Infinity;
      for (const arc of this.arcsFrom[node]) least = Math.min(least, this.via(arc, paths, isDead));
      if (least < Infinity) this.heap.push(node, least);
    }
    return this.complete(paths, isDead);
  }

  /** For each node, the km of the longest of its paths. */
  longestKm({ arcs, arcCount }: ShortestPaths): Float64Array {
    const { head, links } = this;
    const longest = new Float64Array(this.arcsFrom.length);
    for (const arc of arcs.subarray(0, arcCount)) {
      const km = links[arc >> 1].lengthKm + longest[head[arc]];
      longest[head[arc ^ 1]] = Math.max(longest[head[arc ^ 1]], km);
    }
    return longest;
  }

  /** Dijkstra's search, from the nodes in the heap to all that have no path yet. */
  private complete(paths: ShortestPaths, isDead: Uint8Array): ShortestPaths {
    const { heap } = this;
    while (heap.size > 0) {
      const distance = heap.leastPriority;
      const node = heap.pop();
      if (paths.distance[node] < Infinity) continue;
      for (const arc of this.arcsFrom[node]) {
        if (this.via(arc, paths, isDead) === distance) paths.add(arc, node, distance);
      }
      this.offerNeighbours(node, paths, isDead);
    }
    return paths;
  }

  private offerNeighbours(node: number, paths: ShortestPaths, isDead: Uint8Array): void {
    for (const arc of this.arcsFrom[node]) {
      if (isDead[arc >> 1] || paths.distance[this.head[arc]] < Infinity) continue;
      this.heap.push(this.head[arc], paths.distance[node] + this.metric[arc >> 1]);
    }
  }

  private via(arc: number, { distance }: ShortestPaths, isDead: Uint8Array): number {
    return isDead[arc >> 1] ? Infinity : this.metric[arc >> 1] + distance[this.head[arc]];
  }
}
