import { bridges, components } from '../../model/graph/connectivity.js';
import type { Problem } from '../core/problem.js';
import { CrossingTraffic } from '../cuts/crossingTraffic.js';
import { sideOf, smallerSide, type Side } from '../cuts/cut.js';
import type { EdgeLimits } from './edgeLimits.js';

const MOST_GROWN_CUTS = 40;
/** Steps that growing cuts may take in all. */
const GROWTH_EFFORT = 2e7;

/** Cuts of the nodes that are worth a close look. Which are chosen affects no proof's validity. */
export function* candidateCuts(problem: Problem, limits: EdgeLimits): Iterable<Side> {
  const { nodes, edges, demands } = problem;
  const isBuildable = (edge: number): boolean => limits.intact[edge].capacityMbps > 0;
  for (const node of nodes.keys()) yield sideOf(nodes.length, (other) => other === node);
  for (const bridge of bridges(limits.potential, isBuildable)) {
    const group = components(limits.potential, (edge) => edge !== bridge && isBuildable(edge));
    yield sideOf(nodes.length, (node) => group[node] === group[edges[bridge].a]);
  }
  const seeds = GROWTH_EFFORT / (nodes.length ** 2 + 2 * (edges.length + demands.length));
  const traffic = new CrossingTraffic(problem);
  const grown = [...nodes.keys()]
    .filter((node) => node % Math.ceil(nodes.length / seeds) === 0)
    .map((seed) => tightestAround(limits, traffic, seed))
    .sort((left, right) => right.load - left.load);
  const distinct = new Map(grown.map(({ side }) => [smallerSide(side).join(), side]));
  yield* [...distinct.values()].slice(0, MOST_GROWN_CUTS);
}

/** Grows a set by the node most bound to it, and keeps the stage with most traffic for its capacity. */
function tightestAround(
  { potential, intact }: EdgeLimits,
  traffic: CrossingTraffic,
  seed: number,
): { side: Side; load: number } {
  const { side } = traffic;
  const boundShare = new Float64Array(side.length);
  let capacityMbps = 0;
  traffic.clear();
  let tightest = { side: side.slice(), load: 0 };
  for (let node = seed, size = 1; node >= 0 && size < side.length; size++) {
    traffic.include(node);
    for (const edge of potential.edgesAt(node)) {
      const other = potential.otherEnd(edge, node);
      capacityMbps += (side[other] ? -1 : 1) * intact[edge].capacityMbps;
      boundShare[other] += 1 / potential.degree(other);
    }
    const load = traffic.pooledMbps / capacityMbps;
    if (size > 1 && size < side.length - 1 && capacityMbps > 0 && load > tightest.load) {
      tightest = { side: side.slice(), load };
    }
    node = mostBoundOutside(side, boundShare);
  }
  return tightest;
}

function mostBoundOutside(side: Side, boundShare: Float64Array): number {
  let [best, most] = [-1, 0];
  for (let node = 0; node < side.length; node++) {
    if (side[node] || boundShare[node] <= most) continue;
    best = node;
    most = boundShare[node];
  }
  return best;
}
