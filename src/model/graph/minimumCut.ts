import type { Graph } from './graph.js';

/**
 * The fewest edges that part the sources from the sinks, in rising order. Null if every such cut has
 * an edge that is not cuttable. It looks no further into the graph than its paths do.
 */
export function minimumCut(
  graph: Graph,
  sources: ReadonlySet<number>,
  sinks: ReadonlySet<number>,
  isCuttable: (edge: number) => boolean,
): number[] | null {
  if (reach(graph, sources, sinks, (edge) => !isCuttable(edge)).sink !== undefined) return null;

  /** Units of flow from each edge's `a` to its `b`. */
  const flow = new Map<number, number>();
  const direction = (edge: number, tail: number): number => (graph.edges[edge].a === tail ? 1 : -1);
  const hasRoom = (edge: number, tail: number): boolean =>
    (flow.get(edge) ?? 0) * direction(edge, tail) <= 0 || !isCuttable(edge);
  for (;;) {
    const { arrivedBy, sink } = reach(graph, sources, sinks, hasRoom);
    if (sink === undefined) {
      const isCut = (edge: number): boolean =>
        arrivedBy.has(graph.edges[edge].a) !== arrivedBy.has(graph.edges[edge].b);
      return [...flow.keys()].filter(isCut).sort((left, right) => left - right);
    }
    for (let at = sink, edge = arrivedBy.get(at)!; edge >= 0; edge = arrivedBy.get(at)!) {
      at = graph.otherEnd(edge, at);
      flow.set(edge, (flow.get(edge) ?? 0) + direction(edge, at));
    }
  }
}

/** Breadth first, up to the nearest sink. A source was arrived at by -1. */
function reach(
  graph: Graph,
  sources: ReadonlySet<number>,
  sinks: ReadonlySet<number>,
  isOpen: (edge: number, tail: number) => boolean,
): { arrivedBy: Map<number, number>; sink?: number } {
  const arrivedBy = new Map([...sources].map((source) => [source, -1]));
  for (const tail of arrivedBy.keys()) {
    if (sinks.has(tail)) return { arrivedBy, sink: tail };
    for (const edge of graph.edgesAt(tail)) {
      const head = graph.otherEnd(edge, tail);
      if (!arrivedBy.has(head) && isOpen(edge, tail)) arrivedBy.set(head, edge);
    }
  }
  return { arrivedBy };
}
