import { Graph } from '../../../model/graph/graph.js';
import { lengthPrice } from '../../core/costModel.js';
import { pathKm, stationsOf } from '../../core/fibre.js';
import { reaches } from '../../core/linkOptions.js';
import type { PlannedLink } from '../../core/plan.js';
import type { Problem } from '../../core/problem.js';
import type { BondModel, Module } from './bondModel.js';

/** A link that could be built, and the money that it would spend beyond the modules left. */
interface AssembledLink extends PlannedLink {
  readonly extraCost: number;
}

/** The most spans in a link that is put together from modules. */
const MOST_HOPS = 5;
/** The most paths looked at for one module. */
const MOST_PATHS = 2000;

/**
 * Joins modules into links. A module becomes a link of its own where a potential edge is free;
 * otherwise it runs on through the next stations, on other modules if it can.
 */
export function assembleLinks(
  problem: Problem,
  { modules, kept }: BondModel,
  counts: Float64Array,
): PlannedLink[] {
  const wanted = modules.flatMap((module, column) =>
    Array.from({ length: counts[column] }, () => module),
  );
  return new Assembly(
    problem,
    kept.map((link) => ({ ...link, members: link.maxMembers })),
  ).build(wanted);
}

class Assembly {
  private readonly links: PlannedLink[];
  private readonly graph: Graph;
  /** By pair of stations. */
  private readonly freeEdges = new Map<number, number[]>();
  /** For each span: the technologies of its modules that no link has taken yet. */
  private readonly left: number[][];

  constructor(
    private readonly problem: Problem,
    kept: readonly PlannedLink[],
  ) {
    this.graph = new Graph(problem.stationCount, problem.spans);
    this.links = [...kept];
    this.left = problem.spans.map(() => []);
    problem.edges.forEach((ends, edge) => {
      const { a, b } = stationsOf(problem, ends);
      if (!ends.existing) this.edgesBetween(a, b).push(edge);
    });
  }

  build(modules: readonly Module[]): PlannedLink[] {
    const largestFirst = modules.toSorted(
      (left, right) => this.capacityOf(right.technology) - this.capacityOf(left.technology),
    );
    for (const { span, technology } of largestFirst) this.left[span].push(technology);
    // Those that need a longer link go first, while there are modules left to run on.
    for (const mustRunOn of [true, false]) {
      for (const module of largestFirst) {
        if (mustRunOn && !this.isCrowded(module.span)) continue;
        if (!this.left[module.span].includes(module.technology)) continue;
        const link = this.bestThrough(module, mustRunOn ? 2 : 1);
        if (link) this.take(link);
      }
    }
    return this.links;
  }

  /** Whether the span has more modules left than there are potential edges along it. */
  private isCrowded(span: number): boolean {
    const { a, b } = this.problem.spans[span];
    return this.left[span].length > this.edgesBetween(a, b).length;
  }

  /** Breadth first over paths that grow from the module's span at either end. */
  private bestThrough({ span, technology }: Module, leastHops: number): AssembledLink | null {
    const { graph, problem } = this;
    const { spans, edges, technologies } = problem;
    const queue = [{ path: [span], stations: [spans[span].a, spans[span].b] }];
    let best: AssembledLink | null = null;
    for (const { path, stations } of queue) {
      const extraCost = path.reduce((sum, hop) => sum + this.extraCostOn(hop, technology), 0);
      if (best && extraCost >= best.extraCost) continue;
      if (!reaches(technologies[technology], pathKm(problem, path))) continue;
      const [first, last] = [stations[0], stations[stations.length - 1]];
      const [edge] = this.edgesBetween(first, last);
      if (edge !== undefined && path.length >= leastHops) {
        const isForward = stationsOf(problem, edges[edge]).a === first;
        const directed = isForward ? path : path.toReversed();
        best = { edge, technology, members: 1, path: directed, extraCost };
      }
      if (path.length === MOST_HOPS || queue.length > MOST_PATHS) continue;
      for (const end of [first, last]) {
        for (const hop of graph.edgesAt(end)) {
          const next = graph.otherEnd(hop, end);
          if (stations.includes(next)) continue;
          if (end === last) queue.push({ path: [...path, hop], stations: [...stations, next] });
          else queue.push({ path: [hop, ...path], stations: [next, ...stations] });
        }
      }
    }
    return best;
  }

  /** Taking a span's last module leaves it without a link of its own, which counts as a cost. */
  private extraCostOn(span: number, technology: number): number {
    const { spans, technologies } = this.problem;
    const perKm = (it: number): number => lengthPrice(technologies[it], 1);
    const replaced = this.replacedOn(span, technology);
    const saved = replaced === undefined ? 0 : perKm(replaced);
    const share = this.isCrowded(span) ? 1 : 0.5;
    return (spans[span].km + 1e-3) * Math.max(0, perKm(technology) - share * saved);
  }

  /** The largest module left on the span that a link of this technology makes up for. */
  private replacedOn(span: number, technology: number): number | undefined {
    return this.left[span].find((other) => this.capacityOf(other) <= this.capacityOf(technology));
  }

  private take(link: PlannedLink): void {
    const { a, b } = stationsOf(this.problem, this.problem.edges[link.edge]);
    this.edgesBetween(a, b).shift();
    this.links.push(link);
    for (const span of link.path) {
      const replaced = this.replacedOn(span, link.technology);
      if (replaced !== undefined) this.left[span].splice(this.left[span].indexOf(replaced), 1);
    }
  }

  private edgesBetween(a: number, b: number): number[] {
    const pair = Math.min(a, b) * this.problem.stationCount + Math.max(a, b);
    if (!this.freeEdges.has(pair)) this.freeEdges.set(pair, []);
    return this.freeEdges.get(pair)!;
  }

  private capacityOf(technology: number): number {
    return this.problem.technologies[technology].capacityMbps;
  }
}
