import type { PlannedLink } from '../../core/problem.js';
import type { Outline, RoutedLink } from '../linearisedProblem.js';
import type { BondModel, Module } from './bondModel.js';

/** A link that could be built, and the money that it would spend beyond the modules left. */
interface Candidate extends RoutedLink {
  readonly extraCost: number;
}

/** The most trunks in a link that is put together from modules. */
const MOST_HOPS = 5;
/** The most routes looked at for one module. */
const MOST_ROUTES = 2000;

/**
 * Joins modules into links. A module becomes a link of its own where a potential edge is free;
 * otherwise it runs on through the next junctions, on other modules if it can.
 */
export function assembleLinks(
  outline: Outline,
  { modules, kept }: BondModel,
  counts: Float64Array,
): PlannedLink[] {
  const assembly = new Assembly(outline, kept);
  const wanted = modules.flatMap((module, column) =>
    Array.from({ length: counts[column] }, () => module),
  );
  return assembly.build(wanted).map((link) => outline.planned(link));
}

class Assembly {
  private readonly links: RoutedLink[];
  /** By pair of junctions. */
  private readonly freeEdges = new Map<number, number[]>();
  /** For each trunk: the technologies of its modules that no link has taken yet. */
  private readonly left: number[][];

  constructor(
    private readonly outline: Outline,
    kept: readonly RoutedLink[],
  ) {
    const { map, problem } = outline;
    this.links = [...kept];
    this.left = map.trunks.map(() => []);
    problem.edges.forEach((ends, edge) => {
      const { a, b } = map.endsOf(ends);
      if (!ends.existing) this.edgesBetween(a, b).push(edge);
    });
  }

  build(modules: readonly Module[]): RoutedLink[] {
    const largestFirst = modules.toSorted(
      (left, right) => this.capacityOf(right.technology) - this.capacityOf(left.technology),
    );
    for (const { trunk, technology } of largestFirst) this.left[trunk].push(technology);
    // Those that need a longer link go first, while there are modules left to run on.
    for (const mustRunOn of [true, false]) {
      for (const module of largestFirst) {
        if (mustRunOn && !this.isCrowded(module.trunk)) continue;
        if (!this.left[module.trunk].includes(module.technology)) continue;
        const link = this.bestThrough(module, mustRunOn ? 2 : 1);
        if (link) this.take(link);
      }
    }
    return this.links;
  }

  /** Whether the trunk has more modules left than there are potential edges along it. */
  private isCrowded(trunk: number): boolean {
    const { a, b } = this.outline.map.trunks[trunk];
    return this.left[trunk].length > this.edgesBetween(a, b).length;
  }

  /** Breadth first over routes that grow from the module's trunk at either end. */
  private bestThrough({ trunk, technology }: Module, leastHops: number): Candidate | null {
    const { graph, trunks } = this.outline.map;
    const queue = [{ route: [trunk], junctions: [trunks[trunk].a, trunks[trunk].b] }];
    let best: Candidate | null = null;
    for (const { route, junctions } of queue) {
      const extraCost = route.reduce((sum, hop) => sum + this.extraCostOn(hop, technology), 0);
      if (best && extraCost >= best.extraCost) continue;
      if (!this.outline.reaches(technology, route)) continue;
      const [first, last] = [junctions[0], junctions[junctions.length - 1]];
      const [edge] = this.edgesBetween(first, last);
      if (edge !== undefined && route.length >= leastHops) {
        const isForward = this.outline.map.endsOf(this.outline.problem.edges[edge]).a === first;
        const directed = isForward ? route : route.toReversed();
        best = { edge, technology, route: directed, isKept: false, extraCost };
      }
      if (route.length === MOST_HOPS || queue.length > MOST_ROUTES) continue;
      for (const end of [first, last]) {
        for (const hop of graph.edgesAt(end)) {
          const next = graph.otherEnd(hop, end);
          if (junctions.includes(next)) continue;
          if (end === last) queue.push({ route: [...route, hop], junctions: [...junctions, next] });
          else queue.push({ route: [hop, ...route], junctions: [next, ...junctions] });
        }
      }
    }
    return best;
  }

  /** Taking a trunk's last module leaves it without a link of its own, which counts as a cost. */
  private extraCostOn(trunk: number, technology: number): number {
    const { map, problem } = this.outline;
    const { costPerKm } = problem.technologies[technology];
    const replaced = this.replacedOn(trunk, technology);
    const saved = replaced === undefined ? 0 : problem.technologies[replaced].costPerKm;
    const share = this.isCrowded(trunk) ? 1 : 0.5;
    return (map.trunks[trunk].km + 1e-3) * Math.max(0, costPerKm - share * saved);
  }

  /** The largest module left on the trunk that a link of this technology makes up for. */
  private replacedOn(trunk: number, technology: number): number | undefined {
    return this.left[trunk].find((other) => this.capacityOf(other) <= this.capacityOf(technology));
  }

  private take(link: RoutedLink): void {
    const { a, b } = this.outline.map.endsOf(this.outline.problem.edges[link.edge]);
    this.edgesBetween(a, b).shift();
    this.links.push(link);
    for (const trunk of link.route) {
      const replaced = this.replacedOn(trunk, link.technology);
      if (replaced !== undefined) this.left[trunk].splice(this.left[trunk].indexOf(replaced), 1);
    }
  }

  private edgesBetween(a: number, b: number): number[] {
    const pair = Math.min(a, b) * this.outline.map.graph.vertexCount + Math.max(a, b);
    if (!this.freeEdges.has(pair)) this.freeEdges.set(pair, []);
    return this.freeEdges.get(pair)!;
  }

  private capacityOf(technology: number): number {
    return this.outline.problem.technologies[technology].capacityMbps;
  }
}
