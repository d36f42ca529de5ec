import { Dijkstra } from './dijkstra.js';
import type { Graph, Weights } from './graph.js';
import { MinHeap } from './minHeap.js';

/**
 * The two simple paths that share no edge and weigh least together (Suurballe's method), or null.
 * Each is a list of edges in order from the source.
 */
export function disjointPair(
  graph: Graph,
  source: number,
  target: number,
  weights: Weights,
): [number[], number[]] | null {
  const dijkstra = new Dijkstra(graph);
  const potential = dijkstra.distancesFrom(source, weights);
  if (potential[target] === Infinity) return null;

  // For each edge in use, the vertex at which the flow enters it.
  const tailOf = new Map<number, number>();
  const first = dijkstra.pathTo(target);
  const along = graph.verticesAlong(source, first);
  first.forEach((edge, hop) => tailOf.set(edge, along[hop]));

  const arrivedBy = residualTree(graph, source, (edge, tail, head) => {
    if (tailOf.has(edge)) return tailOf.get(edge) === tail ? Infinity : 0;
    if (weights[edge] === Infinity) return Infinity;
    return Math.max(0, weights[edge] + potential[tail] - potential[head]);
  });
  for (let at = target; at !== source;) {
    const edge = arrivedBy[at];
    if (edge < 0) return null;
    at = graph.otherEnd(edge, at);
    if (!tailOf.delete(edge)) tailOf.set(edge, at);
  }
  return [takePath(graph, source, target, tailOf), takePath(graph, source, target, tailOf)];
}

/** The edge by which each vertex is reached, where an edge's weight depends on its direction. */
function residualTree(
  { vertexCount, firstArc, arcEdge, arcHead }: Graph,
  source: number,
  weightOf: (edge: number, tail: number, head: number) => number,
): Int32Array {
  const distance = new Float64Array(vertexCount).fill(Infinity);
  const arrivedBy = new Int32Array(vertexCount).fill(-1);
  const heap = new MinHeap(arcEdge.length + 1);
  distance[source] = 0;
  heap.push(source, 0);
  while (heap.size > 0) {
    const tail = heap.pop();
    for (let arc = firstArc[tail]; arc < firstArc[tail + 1]; arc++) {
      const head = arcHead[arc];
      const further = distance[tail] + weightOf(arcEdge[arc], tail, head);
      if (further < distance[head]) {
        distance[head] = further;
        arrivedBy[head] = arcEdge[arc];
        heap.push(head, further);
      }
    }
  }
  return arrivedBy;
}

/** Removes one path from the flow. Loops, which weightless edges allow, are cut out. */
function takePath(
  graph: Graph,
  source: number,
  target: number,
  tailOf: Map<number, number>,
): number[] {
  const path: number[] = [];
  const visited = [source];
  for (let at = source; at !== target;) {
    const edge = graph.edgesAt(at).find((leaving) => tailOf.get(leaving) === at)!;
    tailOf.delete(edge);
    at = graph.otherEnd(edge, at);
    const earlier = visited.indexOf(at);
    if (earlier >= 0) path.length = visited.length = earlier;
    else path.push(edge);
    visited.push(at);
  }
  return path;
}
