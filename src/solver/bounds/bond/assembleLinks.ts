import { Graph } from '../../../model/graph/graph.js';
import { lengthPrice } from '../../core/costModel.js';
import { pathKm, stationsOf } from '../../core/fibre.js';
import { optionsAlong, reaches } from '../../core/linkOptions.js';
import type { PlannedLink } from '../../core/plan.js';
import type { Problem } from '../../core/problem.js';
import type { BondModel } from './bondModel.js';

/** A link that could be built, and the money that it would spend beyond the modules left. */
interface AssembledLink extends PlannedLink {
  readonly extraCost: number;
}

/** The most spans in a link that is put together from modules. */
const MOST_HOPS = 5;
/** The most paths looked at for one bundle. */
const MOST_PATHS = 2000;

type Size = Pick<PlannedLink, 'technology' | 'members'>;

/** Modules of one span that are to be in one link. */
type Bundle = Size & { readonly span: number };

/**
 * Joins modules into links. They enlarge the existing links along them, and the rest are bundled. A
 * bundle becomes a link of its own where a potential edge is free; otherwise it runs on through the
 * next stations, on other bundles if it can.
 */
export function assembleLinks(
  problem: Problem,
  model: BondModel,
  counts: Float64Array,
): PlannedLink[] {
  const modules = model.modules.flatMap(({ section, technology }, column) =>
    section.spans.map((span) => ({ span, technology, count: counts[column] })),
  );
  const left = modules.map(({ count }) => count);
  const enlarged = model.kept.map(({ edge, technology, path, existingMembers }) => {
    const option = optionsAlong(problem, edge, path).find(
      (it) => it.existingMembers > 0 && !it.isKept,
    );
    const columns = path.map((span) =>
      modules.findIndex((it) => it.span === span && it.technology === technology),
    );
    const room = option && path.length > 0 ? option.maxMembers - existingMembers : 0;
    const added = Math.min(room, ...columns.map((column) => (column < 0 ? 0 : left[column])));
    if (added > 0) for (const column of columns) left[column] -= added;
    return { edge, technology, members: existingMembers + added, path };
  });
  const bundles = modules.flatMap(({ span, technology }, column) => {
    const { maxMembers } = problem.technologies[technology];
    return Array.from({ length: Math.ceil(left[column] / maxMembers) }, (_, at) => {
      return { span, technology, members: Math.min(maxMembers, left[column] - at * maxMembers) };
    });
  });
  return new Assembly(problem, enlarged).build(bundles);
}

class Assembly {
  private readonly links: PlannedLink[];
  private readonly graph: Graph;
  /** By pair of stations. */
  private readonly freeEdges = new Map<number, number[]>();
  /** For each span: its bundles that no link has taken yet, largest first. */
  private readonly left: Bundle[][];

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

  build(bundles: readonly Bundle[]): PlannedLink[] {
    const largestFirst = bundles.toSorted(
      (left, right) => this.capacityOf(right) - this.capacityOf(left),
    );
    for (const bundle of largestFirst) this.left[bundle.span].push(bundle);
    // Those that need a longer link go first, while there are bundles left to run on.
    for (const mustRunOn of [true, false]) {
      for (const bundle of largestFirst) {
        const { span, technology, members } = bundle;
        if (mustRunOn && !this.isCrowded(span)) continue;
        if (!this.left[span].some((it) => it.technology === technology && it.members === members))
          continue;
        const link = this.bestThrough(bundle, mustRunOn ? 2 : 1);
        if (link) this.take(link);
      }
    }
    return this.links;
  }

  /** Whether the span has more bundles left than there are potential edges along it. */
  private isCrowded(span: number): boolean {
    const { a, b } = this.problem.spans[span];
    return this.left[span].length > this.edgesBetween(a, b).length;
  }

  /** Breadth first over paths that grow from the bundle's span at either end. */
  private bestThrough(bundle: Bundle, leastHops: number): AssembledLink | null {
    const { span, technology, members } = bundle;
    const { graph, problem } = this;
    const { spans, edges, technologies } = problem;
    const queue = [{ path: [span], stations: [spans[span].a, spans[span].b] }];
    let best: AssembledLink | null = null;
    for (const { path, stations } of queue) {
      const extraCost = path.reduce((sum, hop) => sum + this.extraCostOn(hop, bundle), 0);
      if (best && extraCost >= best.extraCost) continue;
      if (!reaches(technologies[technology], pathKm(problem, path))) continue;
      const [first, last] = [stations[0], stations[stations.length - 1]];
      const [edge] = this.edgesBetween(first, last);
      if (edge !== undefined && path.length >= leastHops) {
        const isForward = stationsOf(problem, edges[edge]).a === first;
        const directed = isForward ? path : path.toReversed();
        best = { edge, technology, members, path: directed, extraCost };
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

  /** Taking a span's last bundle leaves it without a link of its own, which counts as a cost. */
  private extraCostOn(span: number, bundle: Size): number {
    const { spans, technologies } = this.problem;
    const perKm = ({ technology, members }: Size): number =>
      members * lengthPrice(technologies[technology], 1);
    const replaced = this.replacedOn(span, bundle);
    const saved = replaced === undefined ? 0 : perKm(replaced);
    const share = this.isCrowded(span) ? 1 : 0.5;
    return (spans[span].km + 1e-3) * Math.max(0, perKm(bundle) - share * saved);
  }

  /** The largest bundle left on the span that a link of this size makes up for. */
  private replacedOn(span: number, size: Size): Bundle | undefined {
    return this.left[span].find((other) => this.capacityOf(other) <= this.capacityOf(size));
  }

  private take(link: PlannedLink): void {
    const { a, b } = stationsOf(this.problem, this.problem.edges[link.edge]);
    this.edgesBetween(a, b).shift();
    this.links.push(link);
    for (const span of link.path) {
      const replaced = this.replacedOn(span, link);
      if (replaced !== undefined) this.left[span].splice(this.left[span].indexOf(replaced), 1);
    }
  }

  private edgesBetween(a: number, b: number): number[] {
    const pair = Math.min(a, b) * this.problem.stationCount + Math.max(a, b);
    if (!this.freeEdges.has(pair)) this.freeEdges.set(pair, []);
    return this.freeEdges.get(pair)!;
  }

  private capacityOf({ technology, members }: Size): number {
    return members * this.problem.technologies[technology].capacityMbps;
  }
}
