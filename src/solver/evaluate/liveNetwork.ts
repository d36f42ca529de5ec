import { Dijkstra } from '../../model/graph/dijkstra.js';
import { Graph, pathWeight } from '../../model/graph/graph.js';
import { LENGTH_TOLERANCE_KM } from '../compile/indexNetwork.js';
import { pathKm } from '../core/costModel.js';
import type { PlannedLink, Problem, Scenario, TunnelPath } from '../core/problem.js';
import { ScenarioLoads } from '../core/linkLoads.js';

/** Given links in one scenario. Its graph has every edge of the problem, with or without a link. */
export class LiveNetwork {
  readonly graph: Graph;
  /** For each edge; Infinity where it has no live link. */
  readonly edgeKm: Float64Array;
  /** The demands that need a tunnel, largest first. */
  readonly demands: readonly number[];
  private readonly dijkstra: Dijkstra;

  constructor(
    readonly problem: Problem,
    readonly links: readonly PlannedLink[],
    readonly scenario: Scenario,
  ) {
    this.graph = new Graph(problem.nodes.length, problem.edges);
    this.dijkstra = new Dijkstra(this.graph);
    this.edgeKm = new Float64Array(problem.edges.length).fill(Infinity);
    const empty = this.loadsOf([]);
    for (const { edge, path } of links) {
      if (empty.isAlive(edge)) this.edgeKm[edge] = pathKm(problem, path);
    }
    const excused = new Set(scenario.excused);
    const sizes = problem.demands.map(
      ({ committedMbps, excessMbps }) => committedMbps + excessMbps,
    );
    this.demands = [...sizes.keys()]
      .filter((demand) => !excused.has(demand))
      .sort((left, right) => sizes[right] - sizes[left]);
  }

  /** @param paths For each demand; null if it loads nothing. */
  loadsOf(paths: readonly (TunnelPath | null)[]): ScenarioLoads {
    const loads = new ScenarioLoads(this.problem, this.links, this.scenario);
    paths.forEach((path, demand) => path && loads.add(demand, path));
    return loads;
  }

  /** The lengths of the links that have room for the demand. The others are barred. */
  openTo(demand: number, loads: ScenarioLoads): Float64Array {
    return this.edgeKm.map((km, edge) =>
      km < Infinity && loads.hasRoom(demand, [edge]) ? km : Infinity,
    );
  }

  shortestPath(demand: number, weights: Float64Array): TunnelPath | null {
    const { a, b } = this.problem.demands[demand];
    return this.dijkstra.path(a, b, weights);
  }

  /** Marks with 1 the nodes that edges of finite weight lead to. */
  reachableFrom(node: number, weights: Float64Array): Uint8Array {
    return Uint8Array.from(this.dijkstra.distancesFrom(node, weights), (km) =>
      Number(km < Infinity),
    );
  }

  isShortEnough(demand: number, path: TunnelPath): boolean {
    return (
      pathWeight(path, this.edgeKm) <= this.problem.demands[demand].maxKm + LENGTH_TOLERANCE_KM
    );
  }
}
