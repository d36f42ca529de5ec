import { bridges, components } from './connectivity.js';
import { Dijkstra } from './dijkstra.js';
import type { Graph } from './graph.js';

/** A graph's components without a few of its edges. It mostly looks only near those edges. */
export class ComponentsAfterLoss {
  /** Labelled as `components` does. */
  readonly intact: Readonly<Int32Array>;
  private readonly bridges: ReadonlySet<number>;
  private readonly dijkstra: Dijkstra;
  /** For each edge: 1, or Infinity while it is not usable. */
  private readonly hops: Float64Array;

  constructor(
    private readonly graph: Graph,
    isUsable = (_edge: number): boolean => true,
  ) {
    this.intact = components(graph, isUsable);
    this.bridges = new Set(bridges(graph, isUsable));
    this.dijkstra = new Dijkstra(graph);
    this.hops = Float64Array.from(graph.edges, (_, edge) => (isUsable(edge) ? 1 : Infinity));
  }

  /** It is `intact` itself if the loss plainly parts nothing. */
  without(edges: Iterable<number>): Readonly<Int32Array> {
    const { graph, hops } = this;
    const lost = [...new Set(edges)].filter((edge) => hops[edge] < Infinity);
    if (lost.length <= 1 && !this.bridges.has(lost[0])) return this.intact;
    for (const edge of lost) hops[edge] = Infinity;
    const labels = this.relabelled(lost) ?? components(graph, (edge) => hops[edge] < Infinity);
    for (const edge of lost) hops[edge] = 1;
    return labels;
  }

  /**
   * If the lost edges' ends that keep an edge are still joined, every path has a way round, and
   * only the ends that keep none need new labels. Null if that is not so.
   */
  private relabelled(lost: readonly number[]): Readonly<Int32Array> | null {
    const { graph, hops, intact } = this;
    const ends = new Set(lost.flatMap((edge) => [graph.edges[edge].a, graph.edges[edge].b]));
    const alone = [...ends].filter((end) =>
      graph.edgesAt(end).every((it) => hops[it] === Infinity),
    );
    if (alone.some((end) => intact[end] === end)) return null;
    const others = [...ends].filter((end) => !alone.includes(end));
    if (others.length > 1) this.dijkstra.searchUpTo(others[0], hops, others);
    if (others.slice(1).some((end) => this.dijkstra.distance[end] === Infinity)) return null;
    if (alone.length === 0) return intact;
    const labels = intact.slice();
    for (const end of alone) labels[end] = end;
    return labels;
  }
}
