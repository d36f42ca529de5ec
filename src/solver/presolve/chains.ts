import type { Ends, Graph } from '../../model/graph/graph.js';

/** Spans in series between two junctions. A path that enters a chain goes all the way through. */
export interface Chain extends Ends {
  /** In order from `a` to `b`. */
  readonly spans: readonly number[];
}

/**
 * The fibre that a path between terminals can use: no dead end, and no loop.
 * A junction is a terminal, or a station where that fibre forks.
 */
export function findChains(
  fibre: Graph,
  terminals: ReadonlySet<number>,
): { chains: Chain[]; junctionOf: Map<number, number> } {
  const spansAt = withoutDeadEnds(fibre, terminals);
  const junctionOf = new Map<number, number>();
  spansAt.forEach((here, station) => {
    if (terminals.has(station) || here.size > 2) junctionOf.set(station, junctionOf.size);
  });
  const chains: Chain[] = [];
  for (const [station, a] of junctionOf) {
    for (const first of spansAt[station]) {
      const spans = [first];
      let end = fibre.otherEnd(first, station);
      while (!junctionOf.has(end)) {
        spans.push([...spansAt[end]].find((span) => span !== spans.at(-1))!);
        end = fibre.otherEnd(spans.at(-1)!, end);
      }
      // Each chain is met from both ends, and a loop has only one.
      const b = junctionOf.get(end)!;
      if (a < b) chains.push({ a, b, spans });
    }
  }
  return { chains, junctionOf };
}

/** The spans at each station, less the branches that lead to no terminal. */
function withoutDeadEnds(fibre: Graph, terminals: ReadonlySet<number>): Set<number>[] {
  const spansAt = Array.from({ length: fibre.vertexCount }, (_, at) => new Set(fibre.edgesAt(at)));
  for (let station = 0; station < spansAt.length; station++) {
    for (let tip = station; spansAt[tip].size === 1 && !terminals.has(tip);) {
      const [span] = spansAt[tip];
      spansAt[tip].clear();
      tip = fibre.otherEnd(span, tip);
      spansAt[tip].delete(span);
    }
  }
  return spansAt;
}
