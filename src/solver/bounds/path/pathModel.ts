import type { CutColumn, CutModel } from '../cutSets/cutProgram.js';
import type { Outline, RoutedLink } from '../linearisedProblem.js';

interface LinkColumn extends CutColumn {
  readonly link: RoutedLink;
}

/** A column for each link, and for each router that has a price. Side row i is potential edge i's. */
export class PathModel implements CutModel {
  /** The routers. Links are added as they are priced. */
  readonly columns: CutColumn[] = [];
  readonly sideRows: { lower: number; upper: number }[];
  /** For each potential edge: the side rows which say that its link needs a router. */
  readonly routerRows: number[][];

  constructor(private readonly outline: Outline) {
    const { edges, nodes } = outline.problem;
    this.sideRows = edges.map(({ forced }) => ({ lower: forced ? 1 : -Infinity, upper: 1 }));
    const routers = nodes.map(({ routerCost }): CutColumn => {
      const entries = { indices: [], values: [] };
      return { cost: routerCost, upper: 1, isInteger: true, carrier: null, entries };
    });
    this.routerRows = edges.map(({ a, b }) =>
      [routers[a], routers[b]]
        .filter(({ cost }) => cost > 0)
        .map(({ entries }) => {
          entries.indices.push(this.sideRows.length);
          entries.values.push(-1);
          return this.sideRows.push({ lower: -Infinity, upper: 0 }) - 1;
        }),
    );
    this.columns = routers.filter(({ cost }) => cost > 0);
  }

  columnOf(link: RoutedLink): LinkColumn {
    const indices = [link.edge, ...this.routerRows[link.edge]];
    return {
      link,
      cost: this.outline.costOf(link),
      upper: 1,
      isInteger: true,
      carrier: this.outline.carrierOf(link),
      entries: { indices, values: indices.map(() => 1) },
    };
  }
}
