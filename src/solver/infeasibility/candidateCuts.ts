import { bridges, components } from '../../model/graph/connectivity.js';
import { Graph } from '../../model/graph/graph.js';
import { neededMbps } from '../core/costModel.js';
import type { Side } from '../cuts/crossingTraffic.js';
import type { Inquiry } from './proofContext.js';

const MOST_GROWN_CUTS = 40;
/** Steps that growing cuts may take in all. */
const GROWTH_EFFORT = 2e7;

/** Cuts of the nodes that are worth a close look. Which are chosen affects no proof's validity. */
export function* suspectCuts(inquiry: Inquiry): Iterable<Side> {
  const { problem, limits } = inquiry;
  const isBuildable = (edge: number): boolean => limits.intact[edge].capacityMbps > 0;
  for (const node of problem.nodes.keys()) yield inquiry.sideOf((other) => other === node);
  for (const bridge of bridges(limits.potential, isBuildable)) {
    const group = components(limits.potential, (edge) => edge !== bridge && isBuildable(edge));
    yield inquiry.sideOf((node) => group[node] === group[problem.edges[bridge].a]);
  }
  const { nodes, edges, demands } = problem;
  const seeds = GROWTH_EFFORT / (nodes.length ** 2 + 2 * (edges.length + demands.length));
  const traffic = new Graph(nodes.length, demands);
  const grown = [...nodes.keys()]
    .filter((node) => node % Math.ceil(nodes.length / seeds) === 0)
    .map((seed) => tightestAround(inquiry, traffic, seed))
    .sort((left, right) => right.load - left.load);
  const distinct = new Map(grown.map(({ side }) => [inquiry.fewerOf(side).join(), side]));
  yield* [...distinct.values()].slice(0, MOST_GROWN_CUTS);
}

/** Grows a set by the node most bound to it, and keeps the stage with most traffic for its capacity. */
function tightestAround(
  inquiry: Inquiry,
  traffic: Graph,
  seed: number,
): { side: Side; load: number } {
  const { nodes, demands, curve } = inquiry.problem;
  const { potential, intact } = inquiry.limits;
  const inside = new Uint8Array(nodes.length);
  const boundShare = new Float64Array(nodes.length);
  let [capacityMbps, committedMbps, excessMbps] = [0, 0, 0];
  let tightest = { side: inside.slice(), load: 0 };
  for (let node = seed, size = 1; node >= 0 && size < nodes.length; size++) {
    inside[node] = 1;
    for (const edge of potential.edgesAt(node)) {
      const other = potential.otherEnd(edge, node);
      capacityMbps += (inside[other] ? -1 : 1) * intact[edge].capacityMbps;
      boundShare[other] += 1 / potential.degree(other);
    }
    for (const demand of traffic.edgesAt(node)) {
      const sign = inside[traffic.otherEnd(demand, node)] ? -1 : 1;
      committedMbps += sign * demands[demand].committedMbps;
      excessMbps += sign * demands[demand].excessMbps;
    }
    const load = (committedMbps + neededMbps(curve, excessMbps)) / capacityMbps;
    if (size > 1 && size < nodes.length - 1 && capacityMbps > 0 && load > tightest.load) {
      tightest = { side: inside.slice(), load };
    }
    node = mostBoundOutside(inside, boundShare);
  }
  return tightest;
}

function mostBoundOutside(inside: Side, boundShare: Float64Array): number {
  let [best, most] = [-1, 0];
  for (let node = 0; node < inside.length; node++) {
    if (inside[node] || boundShare[node] <= most) continue;
    best = node;
    most = boundShare[node];
  }
  return best;
}
