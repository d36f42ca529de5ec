import { NONE } from '../../core/linkGraph.js';
import { Forwarder, overLength } from './forwarder.js';
import type { MetricGraph } from './metricGraph.js';
import { RouteLog } from './routeLog.js';
import { SPLIT, UNREACHED, type Routes } from './routes.js';
import type { TrafficMatrix } from './trafficMatrix.js';

/**
 * Brings routes up to date after some links have changed. For each target it visits only the nodes
 * with a shortest path over a changed link, before or after, and moves only their traffic.
 */
export class IncrementalSpf {
  readonly log = new RouteLog();
  readonly forwarder: Forwarder;
  /** For each link. */
  readonly km: Float64Array;
  /** Nodes visited, and targets, since the caller last reset it: a measure of work. */
  visits = 0;

  private readonly changed: Int32Array;
  private changeCount = 0;
  private before: Int32Array = new Int32Array(0);
  private readonly targets: Int32Array;
  /** For the present target: each node's entry in the log, or NONE. */
  private readonly entryOf: Int32Array;
  /** Whether a node's paths may differ from before, or only their length. */
  private readonly hasMoved: Uint8Array;
  private readonly movedNodes: Int32Array;
  private readonly frontier: Int32Array;
  private frontierSize = 0;

  constructor(
    private readonly graph: MetricGraph,
    private readonly traffic: TrafficMatrix,
    private readonly nodeCount: number,
  ) {
    this.forwarder = new Forwarder(graph, nodeCount);
    this.km = new Float64Array(graph.mostLinks);
    this.changed = new Int32Array(graph.mostLinks);
    this.targets = new Int32Array(nodeCount);
    this.entryOf = new Int32Array(nodeCount).fill(NONE);
    this.hasMoved = new Uint8Array(nodeCount);
    this.movedNodes = new Int32Array(nodeCount);
    this.frontier = new Int32Array(nodeCount);
  }

  /** Opens an update in the log. `change` and `finish` follow. */
  begin(routes: Routes): void {
    this.before = this.log.open(routes);
    this.changeCount = 0;
  }

  /** At most once for each link. Its km may have changed too. */
  change(routes: Routes, link: number, metric: number): void {
    routes.metric[link] = metric;
    this.changed[this.changeCount++] = link;
  }

  /** Returns false if it was stopped, which leaves the routes unfit for use. */
  finish(routes: Routes, mustStop?: () => boolean): boolean {
    const count = this.listTargets(routes);
    for (let at = 0; at < count; at++) {
      const row = this.targets[at] * this.nodeCount;
      this.log.reserve(this.nodeCount);
      const first = this.log.size;
      this.unsettle(routes, row, first);
      this.shorten(routes, row);
      this.settle(routes, row);
      this.moveTraffic(routes, row, first);
      if (mustStop?.()) return false;
    }
    return true;
  }

  /** Those to which a changed link was, or may be, on a shortest path. Distances are symmetric. */
  private listTargets({ distance, metric }: Routes): number {
    const { nodeCount, targets, hasMoved: isListed } = this;
    let count = 0;
    for (let at = 0; at < this.changeCount; at++) {
      const link = this.changed[at];
      const least = Math.min(this.before[link], metric[link]);
      const a = this.graph.head[2 * link] * nodeCount;
      const b = this.graph.head[2 * link + 1] * nodeCount;
      for (let target = 0; target < nodeCount; target++) {
        const gap = distance[a + target] - distance[b + target];
        if ((gap < least && -gap < least) || isListed[target]) continue;
        isListed[target] = 1;
        targets[count++] = target;
      }
    }
    for (let at = 0; at < count; at++) isListed[targets[at]] = 0;
    return count;
  }

  /** Forgets the distances that rested on a link that has grown, and guesses them from the rest. */
  private unsettle(routes: Routes, row: number, first: number): void {
    const { arcs, firstArc, endArc, head } = this.graph;
    const { log, before, entryOf } = this;
    const { distance, nextArc, metric } = routes;
    for (let at = 0; at < this.changeCount; at++) {
      const link = this.changed[at];
      if (metric[link] < before[link]) continue;
      const gap = distance[row + head[2 * link]] - distance[row + head[2 * link + 1]];
      if (gap !== before[link] && -gap !== before[link]) continue;
      const far = head[gap > 0 ? 2 * link : 2 * link + 1];
      if (entryOf[far] === NONE) this.visit(routes, row, far);
    }
    for (let entry = first; entry < log.size; entry++) {
      const node = log.pair[entry] - row;
      const left = distance[row + node];
      for (let at = firstArc[node]; at < endArc[node]; at++) {
        const other = head[arcs[at]];
        const isUpstream = distance[row + other] === left + before[arcs[at] >> 1];
        if (isUpstream && entryOf[other] === NONE) this.visit(routes, row, other);
      }
      distance[row + node] = UNREACHED;
      nextArc[row + node] = NONE;
      if (routes.longestKm) routes.longestKm[row + node] = 0;
    }
    for (let entry = first; entry < log.size; entry++) {
      const node = log.pair[entry] - row;
      let least = UNREACHED;
      for (let at = firstArc[node]; at < endArc[node]; at++) {
        least = Math.min(least, distance[row + head[arcs[at]]] + metric[arcs[at] >> 1]);
      }
      distance[row + node] = least;
      if (least < UNREACHED) this.frontier[this.frontierSize++] = node;
    }
  }

  /** Offers each link that has shrunk to the nodes at its ends. */
  private shorten(routes: Routes, row: number): void {
    const { head } = this.graph;
    const { distance, metric } = routes;
    for (let at = 0; at < this.changeCount; at++) {
      const link = this.changed[at];
      if (metric[link] >= this.before[link]) continue;
      const a = head[2 * link];
      const b = head[2 * link + 1];
      const gap = distance[row + a] - distance[row + b];
      if (gap >= metric[link]) this.offer(routes, row, a, distance[row + b] + metric[link]);
      else if (-gap >= metric[link]) this.offer(routes, row, b, distance[row + a] + metric[link]);
    }
  }

  /** Dijkstra's search from the frontier. That stays small, so it needs no heap. */
  private settle(routes: Routes, row: number): void {
    const { arcs, firstArc, endArc, head } = this.graph;
    const { frontier, hasMoved } = this;
    const { distance, nextArc, metric, longestKm } = routes;
    while (this.frontierSize > 0) {
      let nearest = 0;
      for (let at = 1; at < this.frontierSize; at++) {
        if (distance[row + frontier[at]] < distance[row + frontier[nearest]]) nearest = at;
      }
      const node = frontier[nearest];
      frontier[nearest] = frontier[--this.frontierSize];
      const left = distance[row + node];
      let next = NONE;
      let km = 0;
      for (let at = firstArc[node]; at < endArc[node]; at++) {
        const arc = arcs[at];
        const gap = distance[row + head[arc]] - left;
        if (gap >= metric[arc >> 1]) {
          this.offer(routes, row, head[arc], left + metric[arc >> 1]);
        } else if (-gap === metric[arc >> 1]) {
          next = next === NONE ? arc : SPLIT;
          if (longestKm) km = Math.max(km, this.km[arc >> 1] + longestKm[row + head[arc]]);
        }
      }
      nextArc[row + node] = next;
      if (longestKm) longestKm[row + node] = km;
      const isSame = next >= 0 && next === this.log.nextArc[this.entryOf[node]];
      hasMoved[node] = isSame ? hasMoved[head[next]] : 1;
    }
  }

  /** @param offered No more than the node's distance. */
  private offer(routes: Routes, row: number, node: number, offered: number): void {
    const isNew = this.entryOf[node] === NONE;
    if (isNew) this.visit(routes, row, node);
    if (isNew || routes.distance[row + node] === UNREACHED)
      this.frontier[this.frontierSize++] = node;
    routes.distance[row + node] = offered;
  }

  private visit(routes: Routes, row: number, node: number): void {
    this.entryOf[node] = this.log.size;
    this.hasMoved[node] = 1;
    this.log.save(routes, row + node);
  }

  private moveTraffic(routes: Routes, row: number, first: number): void {
    const { log, traffic, forwarder, movedNodes } = this;
    const { longestKm } = routes;
    let count = 0;
    for (let entry = first; entry < log.size; entry++) {
      const pair = log.pair[entry];
      const node = pair - row;
      if (this.hasMoved[node] && traffic.demandCount[pair] > 0) movedNodes[count++] = node;
      this.hasMoved[node] = 0;
      this.entryOf[node] = NONE;
      if (!longestKm) continue;
      routes.overLength += overLength(traffic, pair, longestKm[pair]);
      routes.overLength -= overLength(traffic, pair, log.longestKm[entry]);
    }
    this.visits += 1 + log.size - first;
    if (count === 0) return;
    log.swap(routes, first);
    forwarder.shift(routes, this.before, traffic, row, movedNodes, count, -1);
    log.swap(routes, first);
    forwarder.shift(routes, routes.metric, traffic, row, movedNodes, count, 1);
  }
}
