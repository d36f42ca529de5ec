import { Graph } from '../../model/graph/graph.js';
import { pathKm } from '../core/costModel.js';
import type { PlannedLink, Problem, Scenario } from '../core/problem.js';

/**
 * A smaller problem with the same designs. Spans in series are one span, since every path takes all
 * of them or none, and scenarios that then kill and excuse the same things are one scenario.
 * Nodes, edges, technologies and demands keep their indices.
 */
export interface Reduction {
  readonly problem: Problem;
  /** For each original scenario, the one that stands for it. */
  readonly scenarioOf: readonly number[];
  readonly contract: (link: PlannedLink) => PlannedLink;
  readonly expand: (link: PlannedLink) => PlannedLink;
}

interface Chain {
  readonly a: number;
  readonly b: number;
  /** Original spans in order from `a` to `b`. */
  readonly path: readonly number[];
}

const NO_CHAIN = -1;

export function reduceProblem(original: Problem): Reduction {
  const { chains, chainOf, junctionOf } = findChains(original);
  const contractPath = (path: readonly number[]): number[] =>
    [...new Set(path.map((span) => chainOf[span]))].filter((chain) => chain !== NO_CHAIN);
  const { scenarios, scenarioOf } = mergeScenarios(
    original.scenarios.map((scenario) => ({
      ...scenario,
      deadSpans: contractPath(scenario.deadSpans).sort((left, right) => left - right),
    })),
  );
  const problem: Problem = {
    ...original,
    stationCount: junctionOf.size,
    spans: chains.map(({ a, b, path }) => ({
      a: junctionOf.get(a)!,
      b: junctionOf.get(b)!,
      km: pathKm(original, path),
    })),
    nodes: original.nodes.map((node) => ({ ...node, station: junctionOf.get(node.station)! })),
    edges: original.edges.map(({ existing, ...edge }) => ({
      ...edge,
      existing: existing && { ...existing, path: contractPath(existing.path) },
    })),
    scenarios,
  };
  return {
    problem,
    scenarioOf,
    contract: (link) => ({ ...link, path: contractPath(link.path) }),
    expand: ({ edge, technology, path }) => {
      let station = original.nodes[original.edges[edge].a].station;
      const spans = path.flatMap((index) => {
        const chain = chains[index];
        const isForwards = chain.a === station;
        station = isForwards ? chain.b : chain.a;
        return isForwards ? chain.path : chain.path.toReversed();
      });
      return { edge, technology, path: spans };
    },
  };
}

/** A junction is a station where a path can end or branch. Loops lie on no simple path. */
function findChains({ stationCount, spans, nodes }: Problem): {
  chains: Chain[];
  chainOf: Int32Array;
  junctionOf: Map<number, number>;
} {
  const fibre = new Graph(stationCount, spans);
  const hosts = new Set(nodes.map(({ station }) => station));
  const junctionOf = new Map<number, number>();
  for (let station = 0; station < stationCount; station++) {
    if (hosts.has(station) || fibre.degree(station) !== 2) junctionOf.set(station, junctionOf.size);
  }
  const chains: Chain[] = [];
  const chainOf = new Int32Array(spans.length).fill(NO_CHAIN);
  for (const a of junctionOf.keys()) {
    for (const first of fibre.edgesAt(a)) {
      if (chainOf[first] !== NO_CHAIN) continue;
      const path = [first];
      let b = fibre.otherEnd(first, a);
      while (!junctionOf.has(b)) {
        const [one, other] = fibre.edgesAt(b);
        const onward = one === path.at(-1) ? other : one;
        path.push(onward);
        b = fibre.otherEnd(onward, b);
      }
      if (a === b) continue;
      for (const span of path) chainOf[span] = chains.length;
      chains.push({ a, b, path });
    }
  }
  return { chains, chainOf, junctionOf };
}

function mergeScenarios(all: readonly Scenario[]): { scenarios: Scenario[]; scenarioOf: number[] } {
  const scenarios: Scenario[] = [];
  const indexOf = new Map<string, number>();
  const scenarioOf = all.map((scenario) => {
    const key = JSON.stringify(scenario);
    if (!indexOf.has(key)) indexOf.set(key, scenarios.push(scenario) - 1);
    return indexOf.get(key)!;
  });
  return { scenarios, scenarioOf };
}
