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
    private readonly builder: ModelBuilder,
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

  /** The same, if it leaves `tail` by that edge. */
  from(tail: number, edge: number, coefficient: number): Term[] {
    const column = this.arcs[edge].get(tail);
    return column === undefined ? [] : [[column, coefficient]];
  }

  /**
   * Adds a flow that goes where this one does. Its size is the column `amount`, which is at most
   * `most`. Returns what it puts on each edge.
   */
  addMultiple(name: string, amount: number, most: number): Term[][] {
    const { builder, request } = this;
    const { graph, ends } = request;
    const balances = Array.from({ length: graph.vertexCount }, (): Term[] => []);
    balances[ends.a].push([amount, -1]);
    balances[ends.b].push([amount, 1]);
    const carried = this.arcs.map((arcs, edge) =>
      [...arcs].map(([tail, isUsed]): Term => {
        const arc = `${name}_${request.nameOf(edge)}${tail === graph.edges[edge].a ? 'f' : 'b'}`;
        const column = builder.continuous(arc, most, request.costOf(edge));
        builder.atMost(
          `follows_${arc}`,
          [
            [column, 1],
            [isUsed, -most],
          ],
          0,
        );
        balances[tail].push([column, 1]);
        balances[graph.otherEnd(edge, tail)].push([column, -1]);
        return [column, 1];
      }),
    );
    balances.forEach((terms, vertex) => builder.equal(`balance_${name}_${vertex}`, terms, 0));
    return carried;
  }

  /** The columns that are 1 when the flow takes this path. */
  columnsAlong(path: readonly number[]): number[] {
    const tails = this.request.graph.verticesAlong(this.request.ends.a, path);
    return path.map((edge, hop) => this.arcs[edge].get(tails[hop])!);
  }

  /** A simple path within the flow. Leaving out its cycles only saves cost, load and length. */
  pathIn(values: Float64Array): number[] {
    const { graph, ends } = this.request;
    const pathTo = new Map<number, number[]>([[ends.a, []]]);
    for (const [tail, path] of pathTo) {
      for (const edge of graph.edgesAt(tail)) {
        const [column, head] = [this.arcs[edge].get(tail), graph.otherEnd(edge, tail)];
        if (column === undefined || values[column] < 0.5 || pathTo.has(head)) continue;
        pathTo.set(head, [...path, edge]);
      }
    }
    return pathTo.get(ends.b)!;
  }

  /** The columns that are 1. */
  columnsIn(values: Float64Array): number[] {
    return this.columns.filter((column) => values[column] > 0.5);
  }
}
