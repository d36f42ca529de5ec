import { Dijkstra } from '../../model/graph/dijkstra.js';
import { Graph } from '../../model/graph/graph.js';
import { LinkLoads } from '../core/linkLoads.js';
import type { Link, TunnelPath } from '../core/plan.js';
import type { Problem, Scenario } from '../core/problem.js';

/** Given links in one scenario at a time. Its graph has every edge, with or without a link. */
export class LiveNetwork {
  readonly graph: Graph;
  readonly loads: LinkLoads;
  /** For each edge; Infinity where it has no live link. */
  readonly edgeKm: Float64Array;
  scenario!: Scenario;
  /** The demands that need a tunnel, largest first. */
  demands: readonly number[] = [];
  private readonly dijkstra: Dijkstra;

  /** It begins in the nominal state. */
  constructor(
    readonly problem: Problem,
    readonly links: readonly Link[],
  ) {
    this.graph = new Graph(problem.nodes.length, problem.edges);
    this.loads = new LinkLoads(problem, links);
    this.edgeKm = new Float64Array(problem.edges.length).fill(Infinity);
    this.dijkstra = new Dijkstra(this.graph);
    this.enter(problem.scenarios[0]);
  }

  enter(scenario: Scenario): void {
    const { loads, edgeKm } = this;
    this.scenario = scenario;
    loads.enter(scenario);
    for (const { edge, km } of this.links) edgeKm[edge] = loads.graph.isLive(edge) ? km : Infinity;
    this.demands = loads.traffic.required();
  }

  shortestPath(demand: number, weights: Float64Array): TunnelPath | null {
    const { a, b } = this.problem.demands[demand];
    return this.dijkstra.path(a, b, weights);
  }
}
