import { Graph, type Ends } from '../../model/graph/graph.js';
import type { Problem } from '../core/problem.js';

/** A run of spans between two junctions. A link that enters it goes all the way through. */
interface Trunk extends Ends {
  readonly km: number;
  /** In order from `a` to `b`. */
  readonly spans: readonly number[];
}

/** The fibre that links can use. A junction is a station where links end, or where fibre forks. */
export class TrunkMap {
  readonly trunks: Trunk[] = [];
  /** Junctions and trunks. */
  readonly graph: Graph;
  /** For each node; -1 if no potential edge or demand ends at its station. */
  readonly junctionOfNode: readonly number[];
  private readonly trunkOfSpan: Int32Array;

  constructor(private readonly problem: Problem) {
    const { nodes, edges, demands, spans, stationCount } = problem;
    const fibre = new Graph(stationCount, spans);
    const terminals = new Set(
      [...edges, ...demands].flatMap(({ a, b }) => [nodes[a].station, nodes[b].station]),
    );
    const open = withoutDeadEnds(fibre, terminals);
    const junctions = new Map<number, number>();
    open.forEach((here, station) => {
      if (terminals.has(station) || here.size > 2) junctions.set(station, junctions.size);
    });
    this.trunkOfSpan = new Int32Array(spans.length).fill(-1);
    for (const [station, a] of junctions) {
      for (const first of open[station]) {
        const run = [first];
        let end = fibre.otherEnd(first, station);
        while (!junctions.has(end)) {
          run.push([...open[end]].find((span) => span !== run.at(-1))!);
          end = fibre.otherEnd(run.at(-1)!, end);
        }
        // Each run is met from both ends, and no simple path uses a loop.
        if (a < junctions.get(end)!) this.addTrunk(a, junctions.get(end)!, run);
      }
    }
    this.graph = new Graph(junctions.size, this.trunks);
    this.junctionOfNode = nodes.map(({ station }) => junctions.get(station) ?? -1);
  }

  /** The junctions of a potential edge or a demand. */
  endsOf({ a, b }: Ends): Ends {
    return { a: this.junctionOfNode[a], b: this.junctionOfNode[b] };
  }

  /** The trunks that hold any of the spans, each once, in the order met. */
  trunksOf(spans: readonly number[]): number[] {
    return [...new Set(spans.map((span) => this.trunkOfSpan[span]))].filter((trunk) => trunk >= 0);
  }

  /** The spans of a route of trunks that leads from the edge's `a` to its `b`. */
  spansOf(edge: number, route: readonly number[]): number[] {
    const junctions = this.graph.verticesAlong(this.endsOf(this.problem.edges[edge]).a, route);
    return route.flatMap((trunk, hop) => {
      const { a, spans } = this.trunks[trunk];
      return a === junctions[hop] ? spans : spans.toReversed();
    });
  }

  kmOf(route: readonly number[]): number {
    return route.reduce((km, trunk) => km + this.trunks[trunk].km, 0);
  }

  private addTrunk(a: number, b: number, spans: number[]): void {
    for (const span of spans) this.trunkOfSpan[span] = this.trunks.length;
    const km = spans.reduce((total, span) => total + this.problem.spans[span].km, 0);
    this.trunks.push({ a, b, km, spans });
  }
}

/** The spans at each station, less the branches that lead to no terminal. */
function withoutDeadEnds(fibre: Graph, terminals: ReadonlySet<number>): Set<number>[] {
  const open = Array.from({ length: fibre.vertexCount }, (_, at) => new Set(fibre.edgesAt(at)));
  for (let station = 0; station < open.length; station++) {
    for (let tip = station; open[tip].size === 1 && !terminals.has(tip);) {
      const [span] = open[tip];
      open[tip].clear();
      tip = fibre.otherEnd(span, tip);
      open[tip].delete(span);
    }
  }
  return open;
}
