import { nodeCost } from '../../core/costModel.js';
import type { CutColumn, CutModel } from '../cutSets/cutProgram.js';
import type { LinearisedProblem, PathOption } from '../linearisedProblem.js';

/**
 * A column x_l for each link, and z_n for each router that has a price. For each edge e,
 * the first of these is side row e:
 *
 *     sum of x_l over its links <= 1, and = 1 if it is forced
 *     sum of x_l over its links <= z_n, for each such router at its ends
 */
export class PathModel implements CutModel {
  /** The routers. Links are added as they are priced. */
  readonly columns: CutColumn[] = [];
  readonly sideRows: { lower: number; upper: number }[];
  /** For each potential edge: the side rows which say that its link needs a router. */
  readonly routerRows: number[][];

  constructor(private readonly linearised: LinearisedProblem) {
    const { problem } = linearised;
    const { edges, nodes } = problem;
    this.sideRows = edges.map(({ forced }) => ({ lower: forced ? 1 : -Infinity, upper: 1 }));
    const routers = nodes.map((_, node): CutColumn => {
      const entries = { indices: [], values: [] };
      return { cost: nodeCost(problem, node), upper: 1, isInteger: true, facility: null, entries };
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

  columnOf(link: PathOption): CutColumn {
    const indices = [link.edge, ...this.routerRows[link.edge]];
    return {
      cost: this.linearised.costOf(link),
      upper: 1,
      isInteger: true,
      facility: this.linearised.facilityOf(link),
      entries: { indices, values: indices.map(() => 1) },
    };
  }
}
