import { Dijkstra } from '../../../model/graph/dijkstra.js';
import { Graph, type Ends } from '../../../model/graph/graph.js';
import { pairsOfEnds } from '../../core/demandEnds.js';
import type { LinearisedProblem } from '../linearisedProblem.js';

/**
 * Cuts do not see the ports that traffic takes in transit. Nominally, a demand crosses at least two
 * links unless one joins its ends, and all links together hold all that they carry:
 *
 *     sum of perMember[t] * members_l + sum of perLink[edge_l] >= 1, over the links l
 */
export interface TransitInequality {
  /** By technology. */
  readonly perMember: readonly number[];
  /** By potential edge: what the demands between its ends save. */
  readonly perLink: readonly number[];
}

/** Sums of weights carry rounding errors, which must not cost a link. */
const SAFETY = 1 - 1e-9;

/** Null without traffic. */
export function transitInequality({
  problem,
  weights: [nominal],
}: LinearisedProblem): TransitInequality | null {
  const { nodes, edges, demands } = problem;
  const dijkstra = new Dijkstra(new Graph(nodes.length, edges));
  const ones = new Float64Array(edges.length).fill(1);
  const hopsFrom: Float64Array[] = [];
  const hopsBetween = ({ a, b }: Ends): number =>
    (hopsFrom[a] ??= dijkstra.distancesFrom(a, ones))[b];
  const pairOf = ({ a, b }: Ends): number => Math.min(a, b) * nodes.length + Math.max(a, b);
  const between = new Map<number, number>();
  let need = 0;
  demands.forEach((ends, demand) => {
    const weight = nominal.sumOf([2 * demand, 2 * demand + 1]);
    if (!nominal.carries(demand) || weight === 0) return;
    const pairs = pairsOfEnds(ends);
    const hops = Math.min(...pairs.map(hopsBetween));
    if (hops === Infinity) return;
    need += SAFETY * weight * Math.max(2, hops);
    for (const pair of pairs.map(pairOf)) between.set(pair, (between.get(pair) ?? 0) + weight);
  });
  if (need === 0) return null;
  return {
    perMember: nominal.holds.map((held) => Math.min(1, (2 * held) / need)),
    perLink: edges.map((ends) => (between.get(pairOf(ends)) ?? 0) / need),
  };
}
