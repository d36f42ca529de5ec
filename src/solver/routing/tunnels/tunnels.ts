import type { Problem } from '../../core/problem.js';
import { NONE, type LinkGraph } from '../../core/linkGraph.js';
import type { Traffic } from '../../core/scenarioTraffic.js';

/**
 * One scenario's tunnels, never changed once made. For each demand in turn: its number of links
 * (0 without a tunnel), then their edges from its `a` to its `b`.
 */
export type PackedTunnels = Uint16Array | Uint32Array;

export function unpackTunnels(packed: PackedTunnels): number[][] {
  const paths: number[][] = [];
  for (let at = 0; at < packed.length;) {
    const path: number[] = [];
    for (let left = packed[at++]; left > 0; left--) path.push(packed[at++]);
    paths.push(path);
  }
  return paths;
}

/** The tunnels of the scenario being routed, and the loads that they put on each edge. */
export class Tunnels {
  /** A demand's edges are `hopCount[demand]` entries from `firstHop[demand]` on. */
  hops = new Int32Array(1024);
  readonly firstHop: Int32Array;
  readonly hopCount: Int32Array;
  readonly committedMbps: Float64Array;
  readonly excessMbps: Float64Array;
  readonly loadMbps: Float64Array;

  private usedHops = 0;
  /** What was loaded, for as long as nothing has changed. */
  private unchanged: PackedTunnels | null = null;
  private readonly isNarrow: boolean;

  constructor(
    { demands, edges }: Problem,
    private readonly graph: LinkGraph,
    private readonly traffic: Traffic,
  ) {
    this.firstHop = new Int32Array(demands.length);
    this.hopCount = new Int32Array(demands.length);
    this.committedMbps = new Float64Array(edges.length);
    this.excessMbps = new Float64Array(edges.length);
    this.loadMbps = new Float64Array(edges.length);
    this.isNarrow = edges.length < 2 ** 16;
  }

  /** Takes over those tunnels that are needed and whose links are all up. */
  load(packed: PackedTunnels | null): void {
    this.committedMbps.fill(0);
    this.excessMbps.fill(0);
    this.hopCount.fill(0);
    this.usedHops = 0;
    this.unchanged = packed;
    if (packed) this.unpack(packed);
    for (const { edge } of this.graph.links) this.carry(edge, 0, 0);
  }

  pack(): PackedTunnels {
    if (this.unchanged) return this.unchanged;
    const { hops, firstHop, hopCount } = this;
    let length = hopCount.length;
    for (let demand = 0; demand < hopCount.length; demand++) length += hopCount[demand];
    const packed = this.isNarrow ? new Uint16Array(length) : new Uint32Array(length);
    for (let demand = 0, at = 0; demand < hopCount.length; demand++) {
      packed[at++] = hopCount[demand];
      const end = firstHop[demand] + hopCount[demand];
      for (let hop = firstHop[demand]; hop < end; hop++) packed[at++] = hops[hop];
    }
    return packed;
  }

  /** Gives a demand without a tunnel the first `count` edges of `backwards`, last one first. */
  lay(demand: number, backwards: Int32Array, count: number): void {
    this.reserve(count);
    this.firstHop[demand] = this.usedHops;
    this.hopCount[demand] = count;
    for (let hop = count - 1; hop >= 0; hop--) this.hops[this.usedHops++] = backwards[hop];
    this.charge(demand, 1);
  }

  lift(demand: number): void {
    this.charge(demand, -1);
    this.hopCount[demand] = 0;
  }

  /** The load that an edge would have with this demand too. */
  loadWith(edge: number, demand: number): number {
    const { traffic } = this;
    return traffic.loadMbps(
      this.committedMbps[edge] + traffic.committedMbps[demand],
      this.excessMbps[edge] + traffic.excessMbps[demand],
    );
  }

  /** The first edge of the demand's tunnel whose load does not fit, or NONE. */
  overloadOn(demand: number): number {
    const { hops, loadMbps } = this;
    const { limitMbps } = this.graph;
    const end = this.firstHop[demand] + this.hopCount[demand];
    for (let hop = this.firstHop[demand]; hop < end; hop++) {
      if (loadMbps[hops[hop]] > limitMbps[hops[hop]]) return hops[hop];
    }
    return NONE;
  }

  private unpack(packed: PackedTunnels): void {
    this.reserve(packed.length);
    this.hops.set(packed);
    this.usedHops = packed.length;
    const { hops, firstHop, hopCount, committedMbps, excessMbps, traffic } = this;
    const { limitMbps } = this.graph;
    for (let demand = 0, end = 0; demand < hopCount.length; demand++) {
      const first = end + 1;
      end = first + hops[end];
      let hop = first;
      while (hop < end && limitMbps[hops[hop]] !== NONE) hop++;
      if (hop < end || (traffic.isExcused[demand] && end > first)) {
        this.unchanged = null;
        continue;
      }
      firstHop[demand] = first;
      hopCount[demand] = end - first;
      const committed = traffic.committedMbps[demand];
      const excess = traffic.excessMbps[demand];
      for (hop = first; hop < end; hop++) {
        committedMbps[hops[hop]] += committed;
        excessMbps[hops[hop]] += excess;
      }
    }
  }

  private charge(demand: number, sign: number): void {
    this.unchanged = null;
    const committed = sign * this.traffic.committedMbps[demand];
    const excess = sign * this.traffic.excessMbps[demand];
    const end = this.firstHop[demand] + this.hopCount[demand];
    for (let hop = this.firstHop[demand]; hop < end; hop++) {
      this.carry(this.hops[hop], committed, excess);
    }
  }

  private carry(edge: number, committedMbps: number, excessMbps: number): void {
    this.loadMbps[edge] = this.traffic.loadMbps(
      (this.committedMbps[edge] += committedMbps),
      (this.excessMbps[edge] += excessMbps),
    );
  }

  private reserve(count: number): void {
    if (this.usedHops + count <= this.hops.length) return;
    const larger = new Int32Array(2 * (this.usedHops + count));
    larger.set(this.hops);
    this.hops = larger;
  }
}
