import { Dijkstra } from '../../../../model/graph/dijkstra.js';
import { Graph, type Weights } from '../../../../model/graph/graph.js';
import type { PlannedLink, Problem } from '../../../core/problem.js';
import type { Random } from '../../../core/random.js';
import type { Meter } from '../meter.js';
import { sizedLink } from './linkChoices.js';

/** How far chance may stretch a span's weight. */
const NOISE = 0.2;
/** Of the mean span length. Added to every span, so that sharing one of 0 km is penalised too. */
const LEAST_LENGTH = 0.05;

/** Lays links over the fibre, cheaply and apart from one another (section 7.1.3). */
export class FibreRouter {
  readonly graph: Graph;
  readonly spanKm: Float64Array;
  private readonly dijkstra: Dijkstra;
  private readonly addedKm: number;
  private readonly shortestPaths = new Map<number, readonly number[] | null>();

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
    private readonly meter: Meter,
  ) {
    this.graph = new Graph(problem.stationCount, problem.spans);
    this.spanKm = Float64Array.from(problem.spans, ({ km }) => km);
    this.dijkstra = new Dijkstra(this.graph);
    const totalKm = this.spanKm.reduce((sum, km) => sum + km, 0);
    this.addedKm = totalKm > 0 ? (LEAST_LENGTH * totalKm) / problem.spans.length : 1;
  }

  stationsOf(edge: number): [number, number] {
    const { nodes, edges } = this.problem;
    return [nodes[edges[edge].a].station, nodes[edges[edge].b].station];
  }

  /** The path of the edge's existing link, else its shortest; null if no fibre joins its ends. */
  firstPath(edge: number): readonly number[] | null {
    if (!this.shortestPaths.has(edge)) {
      const { existing } = this.problem.edges[edge];
      this.shortestPaths.set(edge, existing?.path ?? this.path(edge, this.spanKm));
    }
    return this.shortestPaths.get(edge)!;
  }

  /** Span lengths, stretched at random, and by `penalty` for each average span's worth of links. */
  weightsAround(links: readonly PlannedLink[], penalty: number): Float64Array {
    const uses = new Int32Array(this.spanKm.length);
    let allUses = 0;
    for (const { path } of links) {
      for (const span of path) uses[span]++;
      allUses += path.length;
    }
    this.meter.spend(1 + allUses / 200 + uses.length / 20);
    const perUse = penalty / Math.max(1, allUses / uses.length);
    return this.spanKm.map(
      (km, span) =>
        (km + this.addedKm) * (1 + perUse * uses[span]) * (1 + NOISE * this.random.next()),
    );
  }

  /** A link on the lightest path, sized as `sizedLink` does. */
  lay(edge: number, weights: Weights, capacityMbps?: number): PlannedLink | undefined {
    return this.layOn(edge, this.path(edge, weights), capacityMbps);
  }

  layOn(
    edge: number,
    path: readonly number[] | null,
    capacityMbps?: number,
  ): PlannedLink | undefined {
    this.meter.spend(1 + this.problem.technologies.length / 5);
    return path ? sizedLink(this.problem, edge, path, capacityMbps) : undefined;
  }

  private path(edge: number, weights: Weights): number[] | null {
    this.meter.spend(1 + this.spanKm.length / 30);
    return this.dijkstra.path(...this.stationsOf(edge), weights);
  }
}
