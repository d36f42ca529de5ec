import { Dijkstra } from '../../../../model/graph/dijkstra.js';
import { barring, Graph } from '../../../../model/graph/graph.js';
import { simplePaths } from '../../../../model/graph/simplePaths.js';
import { samePath } from '../../../core/costModel.js';
import type { PlannedLink, Problem } from '../../../core/problem.js';
import { Course, type Link } from '../../../core/linkOptions.js';

/** How many of its shortest paths an edge gets: a share of the total, within limits. */
const LISTED_PATHS = { total: 4000, least: 3, most: 40 };
const NEAREST_EDGES = 8;

/**
 * What can be built: each edge's likely courses, and each node's edges by length.
 * It only caches, so one catalogue serves every start on a thread without tying them together.
 */
export class Catalogue {
  readonly fibre: Graph;
  /** For each node, its edges that the fibre can join, shortest first. */
  readonly edgesAt: number[][];

  private readonly dijkstra: Dijkstra;
  private readonly spanKm: Float64Array;
  private readonly courses: (readonly Course[] | undefined)[];
  /** For each pair of nodes, its place in `parallelEdges`. The first place holds no edges. */
  private readonly placeOfPair: Int32Array;
  private readonly parallelEdges: number[][] = [[]];
  private readonly nodesByStation: number[][];

  constructor(readonly problem: Problem) {
    const { stationCount, spans, nodes, edges } = problem;
    this.fibre = new Graph(stationCount, spans);
    this.dijkstra = new Dijkstra(this.fibre);
    this.spanKm = Float64Array.from(spans, ({ km }) => km);
    this.courses = edges.map(() => undefined);
    this.nodesByStation = Array.from({ length: stationCount }, () => []);
    nodes.forEach(({ station }, node) => this.nodesByStation[station].push(node));
    this.placeOfPair = new Int32Array(nodes.length ** 2);
    edges.forEach(({ a, b }, edge) => {
      const place = (this.placeOfPair[this.pairKey(a, b)] ||= this.parallelEdges.push([]) - 1);
      this.parallelEdges[place].push(edge);
    });
    const potential = new Graph(nodes.length, edges);
    this.edgesAt = nodes.map(({ station }, node) => {
      const kmTo = this.dijkstra.distancesFrom(station, this.spanKm);
      const kmOf = (edge: number): number => kmTo[nodes[potential.otherEnd(edge, node)].station];
      return [...potential.edgesAt(node)]
        .filter((edge) => kmOf(edge) < Infinity)
        .sort((left, right) => kmOf(left) - kmOf(right));
    });
  }

  edgesBetween(a: number, b: number): readonly number[] {
    return this.parallelEdges[this.placeOfPair[this.pairKey(a, b)]];
  }

  /** The node and up to `count` - 1 others, found breadth first along each one's shortest edges. */
  nodesAround(centre: number, count: number): number[] {
    const found = new Set([centre]);
    for (const node of found) {
      for (const edge of this.edgesAt[node].slice(0, NEAREST_EDGES)) {
        if (found.size >= count) return [...found];
        found.add(this.problem.edges[edge].a).add(this.problem.edges[edge].b);
      }
    }
    return [...found];
  }

  nodesAt(station: number): readonly number[] {
    return this.nodesByStation[station];
  }

  /** An existing link's course first, then by length. Empty if no link can be built. */
  coursesOf(edge: number): readonly Course[] {
    return (this.courses[edge] ??= this.listCourses(edge));
  }

  /** For a path in order from the edge's `a`. Null if no link may take it. */
  courseAlong(edge: number, path: readonly number[]): Course | null {
    for (const listed of this.coursesOf(edge)) if (samePath(listed.path, path)) return listed;
    const course = new Course(this.problem, edge, path);
    return course.sizes.length > 0 ? course : null;
  }

  /** The first course that uses none of these spans, or null. */
  courseAvoiding(edge: number, spans: readonly number[]): Course | null {
    const listed = this.coursesOf(edge).find(({ path }) => !path.some((s) => spans.includes(s)));
    const path = listed ? null : this.pathAvoiding(edge, spans);
    return listed ?? (path && this.courseAlong(edge, path));
  }

  /** The planned link, or one that holds as much for less. Null if its path is not allowed. */
  linkLike({ edge, technology, path }: PlannedLink): Link | null {
    const { capacityMbps } = this.problem.technologies[technology];
    return this.courseAlong(edge, path)?.holding(capacityMbps) ?? null;
  }

  private listCourses(edge: number): Course[] {
    const { edges } = this.problem;
    const { total, least, most } = LISTED_PATHS;
    const wanted = Math.max(least, Math.min(most, total / edges.length));
    const paths: (readonly number[])[] = [];
    for (const path of simplePaths(this.fibre, ...this.stationsOf(edge), this.spanKm)) {
      if (paths.push(path) >= wanted) break;
    }
    // The shortest paths tend to share spans, so add ways round each end and round the whole.
    const shortest = paths[0] ?? [];
    const detours = [shortest.slice(0, 1), shortest.slice(-1), shortest].map((spans) =>
      this.pathAvoiding(edge, spans),
    );
    const all = [edges[edge].existing?.path, ...paths, ...detours].filter((path) => path != null);
    return all
      .filter((path, at) => all.findIndex((other) => samePath(path, other)) === at)
      .map((path) => new Course(this.problem, edge, path))
      .filter(({ sizes }) => sizes.length > 0);
  }

  private pathAvoiding(edge: number, spans: readonly number[]): number[] | null {
    return this.dijkstra.path(...this.stationsOf(edge), barring(this.spanKm, spans));
  }

  private stationsOf(edge: number): [number, number] {
    const { nodes, edges } = this.problem;
    return [nodes[edges[edge].a].station, nodes[edges[edge].b].station];
  }

  private pairKey(a: number, b: number): number {
    return Math.min(a, b) * this.problem.nodes.length + Math.max(a, b);
  }
}
