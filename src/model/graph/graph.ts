export interface Ends {
  readonly a: number;
  readonly b: number;
}

/** One figure for each edge, never negative. Infinity bars the edge. */
export type Weights = ArrayLike<number>;

/**
 * An undirected multigraph whose edges keep the indices of the given list. The arcs that leave a
 * vertex are `firstArc[vertex]` up to, but not including, `firstArc[vertex + 1]`.
 */
export class Graph {
  readonly firstArc: Int32Array;
  readonly arcEdge: Int32Array;
  readonly arcHead: Int32Array;

  constructor(
    readonly vertexCount: number,
    readonly edges: readonly Ends[],
  ) {
    const firstArc = new Int32Array(vertexCount + 1);
    for (const { a, b } of edges) {
      firstArc[a + 1]++;
      firstArc[b + 1]++;
    }
    for (let vertex = 0; vertex < vertexCount; vertex++) firstArc[vertex + 1] += firstArc[vertex];
    this.firstArc = firstArc;
    this.arcEdge = new Int32Array(2 * edges.length);
    this.arcHead = new Int32Array(2 * edges.length);
    const freeArc = firstArc.slice();
    for (let edge = 0; edge < edges.length; edge++) {
      const { a, b } = edges[edge];
      this.arcEdge[freeArc[a]] = edge;
      this.arcHead[freeArc[a]++] = b;
      this.arcEdge[freeArc[b]] = edge;
      this.arcHead[freeArc[b]++] = a;
    }
  }

  degree(vertex: number): number {
    return this.firstArc[vertex + 1] - this.firstArc[vertex];
  }

  /** A view, not a copy. */
  edgesAt(vertex: number): Int32Array {
    return this.arcEdge.subarray(this.firstArc[vertex], this.firstArc[vertex + 1]);
  }

  otherEnd(edge: number, vertex: number): number {
    return otherEnd(this.edges[edge], vertex);
  }

  /** The vertices that a path of edges visits, both ends included. */
  verticesAlong(from: number, path: readonly number[]): number[] {
    const vertices = [from];
    for (const edge of path) vertices.push(this.otherEnd(edge, vertices[vertices.length - 1]));
    return vertices;
  }
}

export function otherEnd({ a, b }: Ends, vertex: number): number {
  return a === vertex ? b : a;
}

export function pathWeight(path: readonly number[], weights: Weights): number {
  return path.reduce((total, edge) => total + weights[edge], 0);
}

/** A copy of the weights that bars these edges too. */
export function barring(weights: Weights, edges: Iterable<number>): Float64Array {
  const copy = Float64Array.from(weights);
  for (const edge of edges) copy[edge] = Infinity;
  return copy;
}
