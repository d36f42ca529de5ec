import { DisjointSets } from './disjointSets.js';
import type { Graph } from './graph.js';

type EdgeFilter = (edge: number) => boolean;

const everyEdge: EdgeFilter = () => true;

/** Labels each vertex with the lowest vertex that usable edges join it to. */
export function components({ vertexCount, edges }: Graph, isUsable = everyEdge): Int32Array {
  const sets = new DisjointSets(vertexCount);
  for (let edge = 0; edge < edges.length; edge++) {
    if (isUsable(edge)) sets.join(edges[edge].a, edges[edge].b);
  }
  return new Int32Array(vertexCount).map((_, vertex) => sets.find(vertex));
}

/** The usable edges whose loss would part their ends, in rising order. A parallel edge is none. */
export function bridges(graph: Graph, isUsable = everyEdge): number[] {
  const { vertexCount, firstArc, arcEdge, arcHead } = graph;
  const found: number[] = [];
  const depth = new Int32Array(vertexCount).fill(-1);
  const highestReach = new Int32Array(vertexCount);
  const arrivedBy = new Int32Array(vertexCount).fill(-1);
  const nextArc = firstArc.slice();
  for (let root = 0; root < vertexCount; root++) {
    if (depth[root] >= 0) continue;
    depth[root] = 0;
    // A walk, not a recursion: a long chain of stations would overflow the stack.
    for (let vertex = root; vertex !== root || nextArc[root] < firstArc[root + 1];) {
      if (nextArc[vertex] === firstArc[vertex + 1]) {
        if (highestReach[vertex] === depth[vertex]) found.push(arrivedBy[vertex]);
        const parent = graph.otherEnd(arrivedBy[vertex], vertex);
        highestReach[parent] = Math.min(highestReach[parent], highestReach[vertex]);
        vertex = parent;
        continue;
      }
      const arc = nextArc[vertex]++;
      const head = arcHead[arc];
      if (arcEdge[arc] === arrivedBy[vertex] || !isUsable(arcEdge[arc])) continue;
      if (depth[head] >= 0) {
        highestReach[vertex] = Math.min(highestReach[vertex], depth[head]);
      } else {
        depth[head] = highestReach[head] = depth[vertex] + 1;
        arrivedBy[head] = arcEdge[arc];
        vertex = head;
      }
    }
  }
  return found.sort((left, right) => left - right);
}
