import { Graph } from '../../model/graph/graph.js';
import { MinHeap } from '../../model/graph/minHeap.js';
import { leastExcessRatio } from '../core/costModel.js';
import type { Problem } from '../core/problem.js';
import { NONE } from '../core/linkGraph.js';
import type { Router } from '../routing/tunnels/router.js';
import type { WorkMeter } from '../core/workMeter.js';

/** A set of nodes, and how the traffic that leaves it compares with the live links that do. */
export interface Bottleneck {
  /** The side without node 0. */
  readonly inside: readonly number[];
  /** Only demands of at least this size count, and only links that can hold one. */
  readonly floorMbps: number;
  /** No routing needs less. Above 0 if any demand crosses. */
  readonly needMbps: number;
  readonly limitMbps: number;
}

/** Stands for the need of demands that have no size, but must have a link. */
export const TOKEN_MBPS = 1e-4;

/** Looks for the cut that explains why the router's open scenario does not fit. */
export class Bottlenecks {
  private readonly demandGraph: Graph;
  /** +1 inside, -1 outside. */
  private readonly side: Int8Array;
  /** By how much moving each node across would raise traffic less capacity. */
  private readonly gain: Float64Array;
  private readonly weightMbps: Float64Array;
  private readonly order: Int32Array;
  private readonly heap: MinHeap;
  private readonly excessRatio: number;
  private floorMbps = 0;
  private shortfallMbps = 0;

  constructor(
    private readonly problem: Problem,
    private readonly router: Router,
    private readonly meter: WorkMeter,
  ) {
    const { nodes, demands, edges, curve } = problem;
    this.demandGraph = new Graph(nodes.length, demands);
    this.side = new Int8Array(nodes.length);
    this.gain = new Float64Array(nodes.length);
    this.weightMbps = new Float64Array(demands.length);
    this.order = new Int32Array(nodes.length);
    this.heap = new MinHeap(2 * edges.length + 1);
    const excessMbps = demands.reduce((total, demand) => total + demand.excessMbps, 0);
    this.excessRatio = leastExcessRatio(curve, excessMbps / 2);
  }

  /** The tightest cut that it can find between two nodes. */
  between(source: number, target: number, floorMbps: number): Bottleneck {
    this.floorMbps = floorMbps;
    this.reset();
    this.sweep(source, target);
    this.climb(source, target);
    const { demands, nodes } = this.problem;
    this.meter.spend(1 + 0.04 * demands.length + 0.3 * nodes.length);
    return this.measure();
  }

  private reset(): void {
    const { gain, weightMbps, floorMbps } = this;
    const { traffic, graph } = this.router;
    const { demands, edges } = this.problem;
    this.side.fill(-1);
    gain.fill(0);
    this.shortfallMbps = 0;
    for (let demand = 0; demand < demands.length; demand++) {
      const counts = !traffic.isExcused[demand] && traffic.sizeMbps[demand] >= floorMbps;
      const weight = traffic.committedMbps[demand] + this.excessRatio * traffic.excessMbps[demand];
      weightMbps[demand] = counts ? Math.max(weight, TOKEN_MBPS) : 0;
      gain[demands[demand].a] += weightMbps[demand];
      gain[demands[demand].b] += weightMbps[demand];
    }
    for (const { edge } of graph.links) {
      if (graph.limitMbps[edge] < floorMbps) continue;
      gain[edges[edge].a] -= graph.limitMbps[edge];
      gain[edges[edge].b] -= graph.limitMbps[edge];
    }
  }

  /** Grows the set along the least contested links, and keeps the tightest stage. */
  private sweep(source: number, target: number): void {
    const { heap, side, order } = this;
    const { graph, tunnels, toll } = this.router;
    let count = 0;
    let bestCount = 0;
    let bestShortfall = -Infinity;
    heap.clear();
    heap.push(source, 0);
    while (heap.size > 0) {
      const node = heap.pop();
      if (side[node] > 0 || node === target) continue;
      this.flip(node);
      order[count++] = node;
      if (this.shortfallMbps > bestShortfall) {
        bestShortfall = this.shortfallMbps;
        bestCount = count;
      }
      for (let arc = graph.firstArc[node]; arc !== NONE; arc = graph.nextArc[arc]) {
        const edge = arc >> 1;
        if (graph.limitMbps[edge] < this.floorMbps || side[graph.arcHead[arc]] > 0) continue;
        heap.push(graph.arcHead[arc], toll[edge] + tunnels.loadMbps[edge] / graph.limitMbps[edge]);
      }
    }
    while (count > bestCount) this.flip(order[--count]);
  }

  private climb(source: number, target: number): void {
    const { gain } = this;
    for (let step = 0; step < gain.length; step++) {
      let best = NONE;
      let bestGain = TOKEN_MBPS / 2;
      for (let node = 0; node < gain.length; node++) {
        if (gain[node] <= bestGain || node === source || node === target) continue;
        best = node;
        bestGain = gain[node];
      }
      if (best === NONE) return;
      this.flip(best);
    }
  }

  private flip(node: number): void {
    const { side, gain, weightMbps, demandGraph } = this;
    const { graph } = this.router;
    this.shortfallMbps += gain[node];
    gain[node] = -gain[node];
    const twice = 2 * (side[node] = -side[node]);
    for (let arc = demandGraph.firstArc[node]; arc < demandGraph.firstArc[node + 1]; arc++) {
      const other = demandGraph.arcHead[arc];
      gain[other] += twice * side[other] * weightMbps[demandGraph.arcEdge[arc]];
    }
    for (let arc = graph.firstArc[node]; arc !== NONE; arc = graph.nextArc[arc]) {
      const limitMbps = graph.limitMbps[arc >> 1];
      const other = graph.arcHead[arc];
      if (limitMbps >= this.floorMbps) gain[other] -= twice * side[other] * limitMbps;
    }
  }

  private measure(): Bottleneck {
    const { side, floorMbps } = this;
    const { traffic, graph } = this.router;
    const { demands, edges, curve } = this.problem;
    let tokenMbps = 0;
    let committedMbps = 0;
    let excessMbps = 0;
    for (let demand = 0; demand < demands.length; demand++) {
      const { a, b } = demands[demand];
      if (side[a] === side[b] || this.weightMbps[demand] === 0) continue;
      tokenMbps = TOKEN_MBPS;
      committedMbps += traffic.committedMbps[demand];
      excessMbps += traffic.excessMbps[demand];
    }
    let limitMbps = 0;
    for (const { edge } of graph.links) {
      const crosses = side[edges[edge].a] !== side[edges[edge].b];
      if (crosses && graph.limitMbps[edge] >= floorMbps) limitMbps += graph.limitMbps[edge];
    }
    const needMbps = committedMbps + excessMbps * leastExcessRatio(curve, excessMbps);
    const inside: number[] = [];
    for (let node = 0; node < side.length; node++) if (side[node] !== side[0]) inside.push(node);
    return { inside, floorMbps, needMbps: Math.max(needMbps, tokenMbps), limitMbps };
  }
}
