import { components } from './connectivity.js';
import type { Graph } from './graph.js';

/**
 * Marks with 1 the sources' side of a cut with the fewest edges between sources and sinks. Null if
 * every such cut has an edge that is not cuttable.
 */
export function minimumCut(
  graph: Graph,
  sources: ReadonlySet<number>,
  sinks: ReadonlySet<number>,
  isCuttable: (edge: number) => boolean,
): Uint8Array | null {
  const welded = components(graph, (edge) => !isCuttable(edge));
  const weldedToSource = new Set([...sources].map((source) => welded[source]));
  if ([...sinks].some((sink) => weldedToSource.has(welded[sink]))) return null;

  // Units of flow from each edge's `a` to its `b`.
  const flow = new Int32Array(graph.edges.length);
  const direction = (edge: number, tail: number): number => (graph.edges[edge].a === tail ? 1 : -1);
  for (;;) {
    const arrivedBy = new Map([...sources].map((source) => [source, -1]));
    let sink = -1;
    for (const tail of arrivedBy.keys()) {
      if (sinks.has(tail)) {
        sink = tail;
        break;
      }
      for (const edge of graph.edgesAt(tail)) {
        const head = graph.otherEnd(edge, tail);
        const isFull = flow[edge] * direction(edge, tail) > 0 && isCuttable(edge);
        if (!isFull && !arrivedBy.has(head)) arrivedBy.set(head, edge);
      }
    }
    if (sink < 0)
      return new Uint8Array(graph.vertexCount).map((_, at) => Number(arrivedBy.has(at)));
    for (let at = sink, edge = arrivedBy.get(at)!; edge >= 0; edge = arrivedBy.get(at)!) {
      at = graph.otherEnd(edge, at);
      flow[edge] += direction(edge, at);
    }
  }
}
