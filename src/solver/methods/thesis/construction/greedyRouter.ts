import { Dijkstra } from '../../../../model/graph/dijkstra.js';
import { Graph, pathWeight } from '../../../../model/graph/graph.js';
import { LOAD_TOLERANCE_MBPS, neededMbps, pathKm } from '../../../core/costModel.js';
import type { Demand, PlannedLink, Problem, Scenario, TunnelPath } from '../../../core/problem.js';
import type { Side } from '../../../cuts/crossingTraffic.js';
import { KM_TOLERANCE } from '../../../routing/tunnels/pathFinder.js';
import { capacityOf, isKilled } from './linkChoices.js';

const DEAD = -1;

/** Places tunnels one at a time on a set of links, in one scenario at a time. */
export class TunnelRouter {
  /** Links looked at since it was last reset: the measure of work. */
  steps = 0;
  private links: readonly PlannedLink[] = [];
  /** Its edges are positions in `links`. */
  private graph = new Graph(0, []);
  private excessShare = 1;
  // By potential edge.
  private readonly km: Float64Array;
  private readonly limitMbps: Float64Array;
  private readonly committedMbps: Float64Array;
  private readonly excessMbps: Float64Array;
  // By node, for the last search.
  private readonly hopsTo: Int32Array;
  private readonly kmTo: Float64Array;
  private readonly arrivedBy: Int32Array;
  private readonly queue: Int32Array;

  constructor(private readonly problem: Problem) {
    const { edges, nodes } = problem;
    this.km = new Float64Array(edges.length);
    this.limitMbps = new Float64Array(edges.length);
    this.committedMbps = new Float64Array(edges.length);
    this.excessMbps = new Float64Array(edges.length);
    this.hopsTo = new Int32Array(nodes.length);
    this.kmTo = new Float64Array(nodes.length);
    this.arrivedBy = new Int32Array(nodes.length);
    this.queue = new Int32Array(nodes.length);
  }

  useLinks(links: readonly PlannedLink[]): void {
    const { problem } = this;
    this.links = links;
    this.graph = new Graph(
      problem.nodes.length,
      links.map(({ edge }) => problem.edges[edge]),
    );
    this.limitMbps.fill(DEAD);
    for (const { edge, path } of links) this.km[edge] = pathKm(problem, path);
    this.steps += 200 + 5 * links.length;
  }

  /** Empties every link, and takes down those that the scenario kills. */
  enter(scenario: Scenario): void {
    const { problem } = this;
    this.excessShare = scenario.excessShare;
    for (const link of this.links) {
      this.committedMbps[link.edge] = this.excessMbps[link.edge] = 0;
      this.limitMbps[link.edge] = isKilled(problem, link, scenario)
        ? DEAD
        : scenario.ceiling * capacityOf(problem, link) + LOAD_TOLERANCE_MBPS;
    }
    this.steps += 3 * this.links.length;
  }

  /** Places the tunnel if every link on the path is live and has room, and it is short enough. */
  place(demand: Demand, path: TunnelPath): boolean {
    this.steps += 2 * path.length;
    for (const edge of path) if (!this.hasRoom(edge, demand)) return false;
    if (demand.maxKm < Infinity && isTooLong(demand, pathWeight(path, this.km))) return false;
    for (const edge of path) {
      this.committedMbps[edge] += demand.committedMbps;
      this.excessMbps[edge] += demand.excessMbps;
    }
    return true;
  }

  /** Places it on the fewest links that have room, and among those on the fewest km. */
  route(demand: Demand): TunnelPath | null {
    const path = this.fewestHops(demand);
    if (!path || this.place(demand, path)) return path;
    const shortest = this.fewestKm(demand);
    return this.place(demand, shortest) ? shortest : null;
  }

  /** After `route` has failed: the nodes that the demand could reach from its `a`. */
  reached(): Side {
    return Uint8Array.from(this.hopsTo, (hops) => (hops >= 0 ? 1 : 0));
  }

  private hasRoom(edge: number, { committedMbps, excessMbps }: Demand): boolean {
    const spareMbps = this.limitMbps[edge] - this.committedMbps[edge] - committedMbps;
    if (spareMbps < 0) return false;
    const soldMbps = this.excessShare * (this.excessMbps[edge] + excessMbps);
    return neededMbps(this.problem.curve, soldMbps) <= spareMbps;
  }

  private fewestHops(demand: Demand): number[] | null {
    const { hopsTo, kmTo, arrivedBy, queue, links, km } = this;
    const { firstArc, arcEdge, arcHead } = this.graph;
    hopsTo.fill(-1);
    hopsTo[demand.a] = kmTo[demand.a] = 0;
    queue[0] = demand.a;
    for (let next = 0, queued = 1; next < queued; next++) {
      const node = queue[next];
      if (hopsTo[node] === hopsTo[demand.b]) break;
      this.steps += 2 + firstArc[node + 1] - firstArc[node];
      for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        const head = arcHead[arc];
        const isNew = hopsTo[head] < 0;
        if (!isNew && hopsTo[head] <= hopsTo[node]) continue;
        const { edge } = links[arcEdge[arc]];
        const further = kmTo[node] + km[edge];
        if ((!isNew && further >= kmTo[head]) || !this.hasRoom(edge, demand)) continue;
        if (isNew) queue[queued++] = head;
        hopsTo[head] = hopsTo[node] + 1;
        kmTo[head] = further;
        arrivedBy[head] = arcEdge[arc];
      }
    }
    if (hopsTo[demand.b] < 0) return null;
    const path: number[] = [];
    for (let at = demand.b; at !== demand.a; at = this.graph.otherEnd(arrivedBy[at], at)) {
      path.push(links[arrivedBy[at]].edge);
    }
    return path.reverse();
  }

  /** Only for a demand that has a path. */
  private fewestKm(demand: Demand): number[] {
    const { links } = this;
    this.steps += 200 + 10 * links.length;
    const weights = links.map(({ edge }) =>
      this.hasRoom(edge, demand) ? this.km[edge] : Infinity,
    );
    return new Dijkstra(this.graph).path(demand.a, demand.b, weights)!.map((at) => links[at].edge);
  }
}

function isTooLong({ maxKm }: Demand, km: number): boolean {
  return km > maxKm + KM_TOLERANCE;
}
