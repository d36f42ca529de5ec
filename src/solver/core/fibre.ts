import { ComponentsAfterLoss } from '../../model/graph/componentsAfterLoss.js';
import { Dijkstra } from '../../model/graph/dijkstra.js';
import { barring, Graph, otherEnd, type Ends, type Weights } from '../../model/graph/graph.js';
import { simplePaths } from '../../model/graph/simplePaths.js';
import type { Problem } from './problem.js';

export function pathKm({ spans }: Pick<Problem, 'spans'>, path: readonly number[]): number {
  return path.reduce((km, span) => km + spans[span].km, 0);
}

export function samePath(left: readonly number[], right: readonly number[]): boolean {
  return left.length === right.length && left.every((hop, at) => hop === right[at]);
}

/** The stations at which an edge or a demand ends. */
export function stationsOf({ nodes }: Problem, { a, b }: Ends): Ends {
  return { a: nodes[a].station, b: nodes[b].station };
}

/** Whether these of the spans, or edges, lead in order from `a` to `b`, and visit no place twice. */
export function isSimplePath(
  hops: readonly Ends[],
  { a, b }: Ends,
  path: readonly number[],
): boolean {
  const visited = [a];
  for (const hop of path.map((index) => hops.at(index))) {
    const here = visited[visited.length - 1];
    if (hop?.a !== here && hop?.b !== here) return false;
    visited.push(otherEnd(hop, here));
  }
  return visited.at(-1) === b && new Set(visited).size === visited.length;
}

/** Stations and spans as a graph, and paths over it. */
export class Fibre {
  readonly graph: Graph;
  readonly spanKm: Float64Array;
  readonly totalKm: number;
  private readonly dijkstra: Dijkstra;
  private islands?: ComponentsAfterLoss;

  constructor({ stationCount, spans }: Pick<Problem, 'stationCount' | 'spans'>) {
    this.graph = new Graph(stationCount, spans);
    this.spanKm = Float64Array.from(spans, ({ km }) => km);
    this.totalKm = this.spanKm.reduce((total, km) => total + km, 0);
    this.dijkstra = new Dijkstra(this.graph);
  }

  /** Spans in order between two stations; null if none join them. */
  shortestPath({ a, b }: Ends, weights: Weights = this.spanKm): number[] | null {
    return this.dijkstra.path(a, b, weights);
  }

  /** Every simple path between two stations, shortest first. */
  paths({ a, b }: Ends, weights: Weights = this.spanKm): Iterable<number[]> {
    return simplePaths(this.graph, a, b, weights);
  }

  distancesFrom(station: number, weights: Weights = this.spanKm): Float64Array {
    return this.dijkstra.distancesFrom(station, weights);
  }

  /** Lengths as weights that bar these spans. */
  avoiding(spans: Iterable<number>): Float64Array {
    return barring(this.spanKm, spans);
  }

  /**
   * For each station, a label that it shares with those that the other spans join it to. Cuts that
   * part nothing may all get the same array.
   */
  islandsWithout(spans: Iterable<number>): Readonly<Int32Array> {
    return (this.islands ??= new ComponentsAfterLoss(this.graph)).without(spans);
  }
}
