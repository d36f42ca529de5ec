import { Dijkstra } from '../../../../model/graph/dijkstra.js';
import { Graph } from '../../../../model/graph/graph.js';
import { NONE } from '../../../core/linkGraph.js';
import { LinkLoads } from '../../../core/linkLoads.js';
import type { Link, TunnelPath } from '../../../core/plan.js';
import type { Problem, Scenario } from '../../../core/problem.js';
import { sideOf, type Side } from '../../../cuts/cut.js';

/** Places tunnels one at a time on a set of links, and never moves one. */
export class GreedyRouter {
  /** Links looked at since it was last reset: the measure of work. */
  steps = 0;
  readonly loads: LinkLoads;
  private readonly distances: Dijkstra;
  // By node, for the last search.
  private readonly hopsTo: Int32Array;
  private readonly kmTo: Float64Array;
  private readonly arrivedBy: Int32Array;
  private readonly queue: Int32Array;

  constructor(private readonly problem: Problem) {
    const { nodes, edges } = problem;
    this.loads = new LinkLoads(problem);
    this.distances = new Dijkstra(new Graph(nodes.length, edges));
    this.hopsTo = new Int32Array(nodes.length);
    this.kmTo = new Float64Array(nodes.length);
    this.arrivedBy = new Int32Array(nodes.length);
    this.queue = new Int32Array(nodes.length);
  }

  connect(links: readonly Link[]): void {
    // So that of equal paths, the one on the earlier links is found.
    this.loads.graph.connect(links.toReversed());
    this.steps += 200 + 5 * links.length;
  }

  enter(scenario: Scenario): void {
    this.loads.enter(scenario);
    this.steps += 3 * this.loads.graph.links.length;
  }

  /** Returns whether the path could take the demand. */
  place(demand: number, path: TunnelPath): boolean {
    this.steps += 2 * path.length;
    return this.loads.addIfFits(demand, path);
  }

  /** Places it on the fewest links that have room, and among those on the fewest km. */
  route(demand: number): TunnelPath | null {
    const path = this.fewestHops(demand);
    if (!path || this.place(demand, path)) return path;
    const { a, b } = this.problem.demands[demand];
    this.steps += 200 + 10 * this.loads.graph.links.length;
    const shortest = this.distances.path(a, b, this.kmWithRoomFor(demand))!;
    return this.place(demand, shortest) ? shortest : null;
  }

  /** After `route` has failed: the nodes that the demand could reach from its `a`. */
  reached(): Side {
    return sideOf(this.hopsTo.length, (node) => this.hopsTo[node] >= 0);
  }

  /** For each edge: its length if its link has room, or Infinity. This method's traffic is the same both ways. */
  private kmWithRoomFor(demand: number): Float64Array {
    const { loads } = this;
    const weights = new Float64Array(this.problem.edges.length).fill(Infinity);
    for (const { edge, km } of loads.graph.links)
      if (loads.hasRoom(2 * edge, demand)) weights[edge] = km;
    return weights;
  }

  private fewestHops(demand: number): number[] | null {
    const { hopsTo, kmTo, arrivedBy, queue, loads } = this;
    const { firstArc, nextArc, arcHead, km } = loads.graph;
    const { a, b } = this.problem.demands[demand];
    hopsTo.fill(-1);
    hopsTo[a] = kmTo[a] = 0;
    queue[0] = a;
    for (let next = 0, queued = 1; next < queued; next++) {
      const node = queue[next];
      if (hopsTo[node] === hopsTo[b]) break;
      this.steps += 2;
      for (let arc = firstArc[node]; arc !== NONE; arc = nextArc[arc]) {
        this.steps++;
        const head = arcHead[arc];
        const isNew = hopsTo[head] < 0;
        if (!isNew && hopsTo[head] <= hopsTo[node]) continue;
        const further = kmTo[node] + km[arc >> 1];
        if ((!isNew && further >= kmTo[head]) || !loads.hasRoom(arc, demand)) continue;
        if (isNew) queue[queued++] = head;
        hopsTo[head] = hopsTo[node] + 1;
        kmTo[head] = further;
        arrivedBy[head] = arc;
      }
    }
    if (hopsTo[b] < 0) return null;
    const path: number[] = [];
    for (let at = b; at !== a; at = arcHead[arrivedBy[at] ^ 1]) path.push(arrivedBy[at] >> 1);
    return path.reverse();
  }
}
