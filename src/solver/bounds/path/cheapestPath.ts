import type { Ends } from '../../../model/graph/graph.js';
import { isWithinKm } from '../../core/tolerances.js';
import type { LinearisedProblem } from '../linearisedProblem.js';

/** A path pays for its spans, and once for each scenario that kills it. */
export interface PathPrices {
  /** For each span. */
  readonly own: readonly number[];
  /** By scenario. */
  readonly losses: ReadonlyMap<number, number>;
  /** For each span: its own price and a part of its losses. No path pays less than their sum. */
  readonly spread: readonly number[];
}

interface PathRequest {
  readonly ends: Ends;
  readonly prices: PathPrices;
  readonly reachKm: number;
  /** Paths that pay this much are of no interest. */
  readonly below: number;
}

/** Spans tried before the search gives up. */
const MOST_STEPS = 5000;

/**
 * The cheapest path within reach, by depth-first search. Shortest paths alone cannot find it, where
 * one scenario kills several spans. `path` is null if none is cheap enough.
 */
export function cheapestPath(
  { fibre, scenarioIndex, problem: { scenarios } }: LinearisedProblem,
  { ends, prices: { own, losses, spread }, reachKm, below }: PathRequest,
): { path: number[] | null; isComplete: boolean; steps: number } {
  const { firstArc, arcEdge, arcHead, vertexCount } = fibre.graph;
  // Whatever a path has lost already, it has yet to pay the losses that only one span can cause.
  const certain = own.map((price, span) =>
    scenarioIndex.bySpan[span].reduce(
      (sum, it) => sum + (scenarios[it].deadSpans.length === 1 ? (losses.get(it) ?? 0) : 0),
      price,
    ),
  );
  const [spreadLeft, certainLeft, kmLeft] = [spread, certain, fibre.spanKm].map((weights) =>
    fibre.distancesFrom(ends.b, weights),
  );
  const isVisited = new Uint8Array(vertexCount);
  const hits = new Int32Array(scenarios.length);
  const path: number[] = [];
  let best: number[] | null = null;
  let [least, steps] = [below, 0];
  const extend = (station: number, paid: number, spreadPaid: number, km: number): void => {
    const floor = Math.max(paid + certainLeft[station], spreadPaid + spreadLeft[station]);
    if (floor >= least || !isWithinKm((km + kmLeft[station]) * (1 - 1e-12), reachKm)) return;
    if (station === ends.b) {
      if (isWithinKm(km, reachKm)) [best, least] = [[...path], paid];
      return;
    }
    isVisited[station] = 1;
    for (let arc = firstArc[station]; arc < firstArc[station + 1]; arc++) {
      if (isVisited[arcHead[arc]] || ++steps > MOST_STEPS) continue;
      const span = arcEdge[arc];
      let price = own[span];
      for (const it of scenarioIndex.bySpan[span])
        if (hits[it]++ === 0) price += losses.get(it) ?? 0;
      path.push(span);
      extend(arcHead[arc], paid + price, spreadPaid + spread[span], km + fibre.spanKm[span]);
      path.pop();
      for (const it of scenarioIndex.bySpan[span]) hits[it]--;
    }
    isVisited[station] = 0;
  };
  extend(ends.a, 0, 0, 0);
  return { path: best, isComplete: steps <= MOST_STEPS, steps };
}
