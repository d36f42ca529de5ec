import { Dijkstra } from '../../../model/graph/dijkstra.js';
import type { Ends, Graph } from '../../../model/graph/graph.js';
import type { Term } from '../../lp/linearModel.js';
import { sumOf, type ModelBuilder } from '../../lp/modelBuilder.js';

interface FlowRequest {
  readonly graph: Graph;
  readonly ends: Ends;
  /** Begins the names of its columns and rows. */
  readonly name: string;
  /** The binary column that switches the flow on; null if it is always on. */
  readonly switchedBy: number | null;
  nameOf(edge: number): string;
  /** Infinity bars the edge. */
  costOf(edge: number): number;
}

/** A path as binary columns, one for each direction of each edge. Links and tunnels are both such. */
export class UnitFlow {
  /** For each edge: its column by the vertex that it leaves. */
  private readonly arcs: Map<number, number>[];

  constructor(
    builder: ModelBuilder,
    private readonly request: FlowRequest,
  ) {
    const { graph, ends, name, switchedBy } = request;
    const balances = Array.from({ length: graph.vertexCount }, (): Term[] => []);
    this.arcs = graph.edges.map(({ a, b }, edge) => {
      const cost = request.costOf(edge);
      const arcs = new Map<number, number>();
      for (const [tail, head, way] of [[a, b, 'f'] as const, [b, a, 'b'] as const]) {
        if (cost === Infinity || head === ends.a || tail === ends.b) continue;
        const column = builder.binary(`${name}_${request.nameOf(edge)}${way}`, cost);
        arcs.set(tail, column);
        balances[tail].push([column, 1]);
        balances[head].push([column, -1]);
      }
      return arcs;
    });
    balances.forEach((terms, vertex) => {
      const supply = Number(vertex === ends.a) - Number(vertex === ends.b);
      const row = `balance_${name}_${vertex}`;
      if (switchedBy === null) builder.equal(row, terms, supply);
      else builder.equal(row, [...terms, [switchedBy, -supply]], 0);
    });
  }

  get columns(): number[] {
    return this.arcs.flatMap((arcs) => [...arcs.values()]);
  }

  /** 1 if the flow uses the edge, times `coefficient`. */
  on(edge: number, coefficient = 1): Term[] {
    return sumOf([...this.arcs[edge].values()], coefficient);
  }

  /** The columns that are 1 when the flow takes this path. */
  columnsAlong(path: readonly number[]): number[] {
    const tails = this.request.graph.verticesAlong(this.request.ends.a, path);
    return path.map((edge, hop) => this.arcs[edge].get(tails[hop])!);
  }

  /** A simple path within the flow. Leaving out its cycles only saves cost, load and length. */
  pathIn(values: Float64Array): number[] {
    const { graph, ends } = this.request;
    const hops = this.arcs.map((arcs) =>
      [...arcs.values()].some((column) => values[column] > 0.5) ? 1 : Infinity,
    );
    return new Dijkstra(graph).path(ends.a, ends.b, hops)!;
  }

  /** The columns that are 1. */
  columnsIn(values: Float64Array): number[] {
    return this.columns.filter((column) => values[column] > 0.5);
  }
}
