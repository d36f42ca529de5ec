import { Dijkstra } from './dijkstra.js';
import { barring, pathWeight, type Graph, type Weights } from './graph.js';

interface Candidate {
  readonly path: number[];
  readonly weight: number;
  /** It stands for all paths that share its first `fixedHops` edges and then avoid `avoided`. */
  readonly fixedHops: number;
  readonly avoided: readonly number[];
}

/** Every simple path, lightest first, found as it is asked for (Yen's method, as Lawler split it). */
export function* simplePaths(
  graph: Graph,
  source: number,
  target: number,
  weights: Weights,
): Generator<number[], void> {
  const dijkstra = new Dijkstra(graph);
  const first = dijkstra.path(source, target, weights);
  if (!first) return;
  const waiting: Candidate[] = [{ path: first, weight: 0, fixedHops: 0, avoided: [] }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    yield [...next.path];
    const vertices = graph.verticesAlong(source, next.path);
    const open = barring(weights, next.avoided);
    for (const [hop, edge] of next.path.entries()) {
      open[edge] = Infinity;
      const rest = hop >= next.fixedHops ? dijkstra.path(vertices[hop], target, open) : null;
      if (rest) {
        const path = [...next.path.slice(0, hop), ...rest];
        const avoided = hop === next.fixedHops ? [...next.avoided, edge] : [edge];
        waiting.push({ path, weight: pathWeight(path, weights), fixedHops: hop, avoided });
      }
      for (const behind of graph.edgesAt(vertices[hop])) open[behind] = Infinity;
    }
    waiting.sort((left, right) => right.weight - left.weight);
  }
}
