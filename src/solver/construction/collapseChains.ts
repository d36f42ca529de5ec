import { Graph } from '../../model/graph/graph.js';
import { pathKm } from '../pricing.js';
import type { Problem, Scenario, Span } from '../problem.js';

/** A problem whose spans are another's chains. Its nodes, edges and demands are the same. */
export interface Collapsed {
  readonly problem: Problem;
  /** For each original scenario, the one that stands for it here. */
  readonly scenarioOf: readonly number[];
  /** Both take and give a path in order from the edge's `a`. */
  collapsePath(spans: readonly number[]): number[];
  expandPath(edge: number, chains: readonly number[]): number[];
}

interface Chain extends Span {
  /** In order from `a`. */
  readonly spans: readonly number[];
}

/**
 * The thesis's topological association (section 7.1.1). A link crosses a run of stations that have
 * two spans and no node either whole or not at all, so the run is one span, and its cuts one scenario.
 */
export function collapseChains(original: Problem): Collapsed {
  const { chains, stationIndex } = findChains(original);
  const chainOf = new Int32Array(original.spans.length).fill(-1);
  chains.forEach(({ spans }, chain) => spans.forEach((span) => (chainOf[span] = chain)));
  const collapsePath = (spans: readonly number[]): number[] =>
    [...new Set(spans.map((span) => chainOf[span]))].filter((chain) => chain >= 0);

  const { scenarios, scenarioOf } = mergeEqual(
    original.scenarios.map((scenario) => ({
      ...scenario,
      deadSpans: collapsePath(scenario.deadSpans).sort((left, right) => left - right),
    })),
  );
  const problem: Problem = {
    ...original,
    stationCount: stationIndex.size,
    spans: chains,
    nodes: original.nodes.map((node) => ({ ...node, station: stationIndex.get(node.station)! })),
    edges: original.edges.map(({ existing, ...edge }) => ({
      ...edge,
      existing: existing && { ...existing, path: collapsePath(existing.path) },
    })),
    scenarios,
  };
  const expandPath = (edge: number, path: readonly number[]): number[] => {
    let at = problem.nodes[problem.edges[edge].a].station;
    return path.flatMap((chain) => {
      const { a, b, spans } = chains[chain];
      const isForward = a === at;
      at = isForward ? b : a;
      return isForward ? spans : spans.toReversed();
    });
  };
  return { problem, scenarioOf, collapsePath, expandPath };
}

/** Leaves out a chain that returns to its start, which no simple path can use. */
function findChains(problem: Problem): { chains: Chain[]; stationIndex: Map<number, number> } {
  const fibre = new Graph(problem.stationCount, problem.spans);
  const hasNode = new Set(problem.nodes.map(({ station }) => station));
  const stationIndex = new Map<number, number>();
  for (let station = 0; station < problem.stationCount; station++) {
    if (hasNode.has(station) || fibre.degree(station) !== 2) {
      stationIndex.set(station, stationIndex.size);
    }
  }
  const chains: Chain[] = [];
  for (const [start, a] of stationIndex) {
    for (let span of fibre.edgesAt(start)) {
      const spans = [span];
      let at = fibre.otherEnd(span, start);
      while (!stationIndex.has(at)) {
        const [first, second] = fibre.edgesAt(at);
        span = first === span ? second : first;
        spans.push(span);
        at = fibre.otherEnd(span, at);
      }
      if (start < at)
        chains.push({ a, b: stationIndex.get(at)!, km: pathKm(problem, spans), spans });
    }
  }
  return { chains, stationIndex };
}

function mergeEqual(all: readonly Scenario[]): { scenarios: Scenario[]; scenarioOf: number[] } {
  const scenarios: Scenario[] = [];
  const indexOf = new Map<string, number>();
  const scenarioOf = all.map((scenario) => {
    const { deadSpans, deadNodes, excused, ceiling, excessShare } = scenario;
    const signature = JSON.stringify([deadSpans, deadNodes, excused, ceiling, excessShare]);
    if (!indexOf.has(signature)) indexOf.set(signature, scenarios.push(scenario) - 1);
    return indexOf.get(signature)!;
  });
  return { scenarios, scenarioOf };
}
