import { pathWeight } from '../../model/graph/graph.js';
import { loadMbps } from './excessCurve.js';
import { LinkGraph } from './linkGraph.js';
import type { Link, TunnelPath, Tunnels } from './plan.js';
import type { Curve, Problem, Scenario } from './problem.js';
import { ScenarioTraffic } from './scenario.js';
import { isWithinKm } from './tolerances.js';

/** The traffic on given links in one scenario at a time. Links are named by their edges. */
export class LinkLoads {
  readonly graph: LinkGraph;
  readonly traffic: ScenarioTraffic;
  private readonly committedMbps: Float64Array;
  private readonly excessMbps: Float64Array;
  private readonly curve: Curve;

  constructor(
    readonly problem: Problem,
    links: readonly Link[] = [],
  ) {
    this.graph = new LinkGraph(problem);
    this.graph.connect(links);
    this.traffic = new ScenarioTraffic(problem);
    this.committedMbps = new Float64Array(problem.edges.length);
    this.excessMbps = new Float64Array(problem.edges.length);
    this.curve = problem.curve;
  }

  /** Turns to a scenario, with every link empty. */
  enter(scenario: Scenario): void {
    this.graph.enter(scenario);
    this.traffic.enter(scenario);
    this.carry([]);
  }

  /** Makes these tunnels the whole load, whether or not they fit. */
  carry(tunnels: Tunnels): void {
    this.committedMbps.fill(0);
    this.excessMbps.fill(0);
    tunnels.forEach((path, demand) => path && this.add(demand, path));
  }

  add(demand: number, path: TunnelPath): void {
    this.shift(demand, 1, path, 0, path.length);
  }

  remove(demand: number, path: TunnelPath): void {
    this.shift(demand, -1, path, 0, path.length);
  }

  /** Adds (1) or removes (-1) a demand on the edges from `hops[first]` up to `hops[end]`. */
  shift(demand: number, sign: number, hops: ArrayLike<number>, first: number, end: number): void {
    const committed = sign * this.traffic.committedMbps[demand];
    const excess = sign * this.traffic.excessMbps[demand];
    const { committedMbps, excessMbps } = this;
    for (let hop = first; hop < end; hop++) {
      committedMbps[hops[hop]] += committed;
      excessMbps[hops[hop]] += excess;
    }
  }

  loadOn(edge: number): number {
    return loadMbps(this.curve, this.committedMbps[edge], this.excessMbps[edge]);
  }

  /** The load that an edge would have with this demand too. */
  loadWith(edge: number, demand: number): number {
    const { traffic } = this;
    return loadMbps(
      this.curve,
      this.committedMbps[edge] + traffic.committedMbps[demand],
      this.excessMbps[edge] + traffic.excessMbps[demand],
    );
  }

  /** Whether the edge has a live link with room for the demand. */
  hasRoom(edge: number, demand: number): boolean {
    return this.loadWith(edge, demand) <= this.graph.limitMbps[edge];
  }

  /** For each edge: its length if its link has room for the demand, and otherwise Infinity. */
  kmWithRoomFor(demand: number): Float64Array {
    const weights = new Float64Array(this.committedMbps.length).fill(Infinity);
    for (const { edge, km } of this.graph.links) if (this.hasRoom(edge, demand)) weights[edge] = km;
    return weights;
  }

  isShortEnough(demand: number, path: TunnelPath): boolean {
    const { maxKm } = this.problem.demands[demand];
    return maxKm === Infinity || isWithinKm(pathWeight(path, this.graph.km), maxKm);
  }

  /** Adds the demand if the path has room for it and is short enough. Returns whether it did. */
  addIfFits(demand: number, path: TunnelPath): boolean {
    for (const edge of path) if (!this.hasRoom(edge, demand)) return false;
    if (!this.isShortEnough(demand, path)) return false;
    this.add(demand, path);
    return true;
  }
}
