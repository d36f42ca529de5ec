/** Each router splits its traffic for a destination equally among its next hops. */
import type { Destination } from './igpDestinations.js';
import type { Flow } from './linkTraffic.js';
import type { ShortestPaths } from './shortestPaths.js';
import { StubRouters } from './stubRouters.js';

/** Follows the traffic for one destination at a time. */
export class FlowTracer {
  /** For each node: whether any tunnel's traffic comes by, even if it has no size, and how much. */
  private readonly isReached: Uint8Array;
  private readonly committedMbps: Float64Array;
  private readonly excessMbps: Float64Array;
  /** The flow so far is its first `size` entries. */
  private readonly flow: Flow;
  private size = 0;

  /** @param head For each arc, the node that it leads to. */
  constructor(
    nodeCount: number,
    private readonly head: Int32Array,
    private readonly stubs: StubRouters,
  ) {
    this.isReached = new Uint8Array(nodeCount);
    this.committedMbps = new Float64Array(nodeCount);
    this.excessMbps = new Float64Array(nodeCount);
    this.flow = {
      arcs: new Int32Array(head.length),
      committedMbps: new Float64Array(head.length),
      excessMbps: new Float64Array(head.length),
    };
  }

  /**
   * @param isLost 1 for each tunnel that is.
   * @returns A flow that the next call overwrites.
   */
  trace(destination: Destination, paths: ShortestPaths, isLost: Uint8Array): Flow {
    const { arcs, committedMbps, excessMbps } = this.flow;
    this.size = 0;
    this.gather(destination, isLost);
    this.enterBackbone(destination, paths);
    this.spread(paths);
    this.leaveBackbone(destination);
    return {
      arcs: arcs.subarray(0, this.size),
      committedMbps: committedMbps.subarray(0, this.size),
      excessMbps: excessMbps.subarray(0, this.size),
    };
  }

  private gather(destination: Destination, isLost: Uint8Array): void {
    const { tunnels, sources, committedMbps, excessMbps } = destination;
    this.isReached.fill(0);
    this.committedMbps.fill(0);
    this.excessMbps.fill(0);
    for (let at = 0; at < tunnels.length; at++) {
      if (!isLost[tunnels[at]]) this.arrive(sources[at], committedMbps[at], excessMbps[at]);
    }
  }

  /** Each stub router passes what it holds to its nearest homes. */
  private enterBackbone({ sources }: Destination, paths: ShortestPaths): void {
    for (const source of sources) {
      const gateways = this.stubs.gatewaysOf(source);
      if (!gateways || !this.isReached[source]) continue;
      const nearest = StubRouters.nearest(gateways, paths);
      const committedMbps = this.committedMbps[source] / nearest.length;
      const excessMbps = this.excessMbps[source] / nearest.length;
      for (const { node, link } of nearest) {
        this.arrive(node, committedMbps, excessMbps);
        if (link !== undefined) this.cross(2 * link, committedMbps, excessMbps);
      }
      this.isReached[source] = 0;
    }
  }

  /** Passes on what the nodes hold, the furthest first. */
  private spread({ arcs, arcCount, nextHops }: ShortestPaths): void {
    const { head, isReached } = this;
    for (let at = arcCount - 1; at >= 0; at--) {
      const arc = arcs[at];
      const tail = head[arc ^ 1];
      if (!isReached[tail]) continue;
      const committedMbps = this.committedMbps[tail] / nextHops[tail];
      const excessMbps = this.excessMbps[tail] / nextHops[tail];
      this.cross(arc, committedMbps, excessMbps);
      this.arrive(head[arc], committedMbps, excessMbps);
    }
  }

  /** Each home of a stub router passes on what has arrived for it. */
  private leaveBackbone(destination: Destination): void {
    const { committedMbps, excessMbps } = this;
    for (const { node, link } of this.stubs.gatewaysOf(destination.node) ?? []) {
      if (link !== undefined) this.cross(2 * link + 1, committedMbps[node], excessMbps[node]);
    }
  }

  private arrive(node: number, committedMbps: number, excessMbps: number): void {
    this.isReached[node] = 1;
    this.committedMbps[node] += committedMbps;
    this.excessMbps[node] += excessMbps;
  }

  private cross(arc: number, committedMbps: number, excessMbps: number): void {
    this.flow.arcs[this.size] = arc;
    this.flow.committedMbps[this.size] = committedMbps;
    this.flow.excessMbps[this.size++] = excessMbps;
  }
}
