import type { Weights } from '../../../../model/graph/graph.js';
import { Fibre, stationsOf } from '../../../core/fibre.js';
import { CandidatePath, type LinkOption } from '../../../core/candidatePath.js';
import type { Link } from '../../../core/plan.js';
import type { Problem } from '../../../core/problem.js';
import type { Random } from '../../../core/random.js';
import type { WorkMeter } from '../../../core/workMeter.js';

/** How far chance may stretch a span's weight. */
const NOISE = 0.2;
/** Of the mean span length. Added to every span, so that sharing one of 0 km is penalised too. */
const LEAST_LENGTH = 0.05;

/** Lays links over the fibre, cheaply and apart from one another (section 7.1.3). */
export class FibreRouter {
  readonly fibre: Fibre;
  private readonly addedKm: number;
  private readonly firstPaths = new Map<number, readonly number[] | null>();

  constructor(
    private readonly problem: Problem,
    private readonly random: Random,
    private readonly meter: WorkMeter,
  ) {
    this.fibre = new Fibre(problem);
    const { totalKm } = this.fibre;
    this.addedKm = totalKm > 0 ? (LEAST_LENGTH * totalKm) / problem.spans.length : 1;
  }

  /** The path of the edge's existing link, else its shortest; null if no fibre joins its ends. */
  firstPath(edge: number): readonly number[] | null {
    if (!this.firstPaths.has(edge)) {
      const { existing } = this.problem.edges[edge];
      this.firstPaths.set(edge, existing?.path ?? this.path(edge, this.fibre.spanKm));
    }
    return this.firstPaths.get(edge)!;
  }

  /** Span lengths, stretched at random, and by `penalty` for each average span's worth of links. */
  weightsAround(links: readonly Link[], penalty: number): Float64Array {
    const { spanKm } = this.fibre;
    const uses = new Int32Array(spanKm.length);
    let allUses = 0;
    for (const { path } of links) {
      for (const span of path) uses[span]++;
      allUses += path.length;
    }
    this.meter.spend(1 + allUses / 200 + uses.length / 20);
    const perUse = penalty / Math.max(1, allUses / uses.length);
    return spanKm.map(
      (km, span) =>
        (km + this.addedKm) * (1 + perUse * uses[span]) * (1 + NOISE * this.random.next()),
    );
  }

  /** As `layOn`, on the lightest path. */
  lay(edge: number, weights: Weights, capacityMbps?: number): LinkOption | undefined {
    return this.layOn(edge, this.path(edge, weights), capacityMbps);
  }

  /** The cheapest link of at least this capacity, else the largest; undefined if none is allowed. */
  layOn(
    edge: number,
    path: readonly number[] | null,
    capacityMbps = Infinity,
  ): LinkOption | undefined {
    this.meter.spend(1 + this.problem.technologies.length / 5);
    return (path && CandidatePath.along(this.problem, edge, path))?.holding(capacityMbps);
  }

  private path(edge: number, weights: Weights): number[] | null {
    const { problem } = this;
    this.meter.spend(1 + problem.spans.length / 30);
    return this.fibre.shortestPath(stationsOf(problem, problem.edges[edge]), weights);
  }
}
