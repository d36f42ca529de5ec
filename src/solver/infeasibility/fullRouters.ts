import type { Finding } from '../../model/finding.js';
import { mostCards } from '../core/equipment.js';
import { stationsOf } from '../core/fibre.js';
import type { Problem } from '../core/problem.js';
import { provablyExceeds } from '../core/tolerances.js';
import { CrossingTraffic } from '../cuts/crossingTraffic.js';
import { sideOf } from '../cuts/cut.js';
import { figure, reason, sentence } from './phrases.js';
import type { ProofContext } from './proofContext.js';

/** Nodes whose slots, filled with the largest cards, cannot hold the node's own traffic. */
export function fullRouters(context: ProofContext): Finding[] {
  const { problem, say } = context;
  const traffic = new CrossingTraffic(problem);
  return Array.from(context.whileTimeLasts(problem.nodes.entries()), ([node, { slots }]) => {
    const offered = mostCapacityAt(problem, node);
    if (offered === Infinity) return [];
    const side = sideOf(problem.nodes.length, (other) => other === node);
    const demands = context.demandsEverAcross(side);
    if (demands.some((demand) => context.isBlamed(demand))) return [];
    traffic.reset(side);
    const needs = problem.scenarios.map((scenario) => traffic.capacityNeededMbps(scenario) ?? 0);
    const [plain, spared] = [
      needs.reduce((most, it) => Math.max(most, it)),
      needWithSpare(context, node, needs),
    ];
    const isPlain = provablyExceeds(plain, offered);
    if (!isPlain && !provablyExceeds(spared, offered)) return [];
    const purpose = isPlain ? '' : ' to survive the loss of a span';
    return reason(
      'ROUTER_FULL',
      sentence`${say.nodes([node])} is full. Its links need at least ${figure(isPlain ? plain : spared)} Mbps for ${say.demands(demands)}${purpose}, but cards in its slots, ${figure(slots)} in all, can offer them only ${figure(offered)} Mbps. Add slots, a chassisCost, or a technology with larger cards.`,
    );
  }).flat();
}

/** For its backbone links. Infinity if it has no limit, or some technology needs no cards. */
function mostCapacityAt({ nodes, technologies }: Problem, node: number): number {
  if (mostCards(nodes[node]) === Infinity || technologies.length === 0) return Infinity;
  const cardMbps = Math.max(...technologies.map((it) => it.portsPerCard * it.capacityMbps));
  const accessMbps = nodes[node].accessPorts.reduce(
    (total, ports, technology) => total + ports * technologies[technology].capacityMbps,
    0,
  );
  return mostCards(nodes[node]) * cardMbps - accessMbps;
}

/**
 * If all of a node's links leave by d spans, one of them carries at least 1 / d of their capacity,
 * and the rest must hold what its loss asks. 0 where that argument does not apply.
 */
function needWithSpare(
  { problem, limits, scenarioIndex }: ProofContext,
  node: number,
  needs: readonly number[],
): number {
  const isLocal = (edge: number): boolean => {
    const { a, b } = stationsOf(problem, problem.edges[edge]);
    return a === b;
  };
  const spans = [...limits.fibre.graph.edgesAt(problem.nodes[node].station)];
  if (spans.length < 2 || limits.potential.edgesAt(node).some(isLocal)) return 0;
  const needAfterLoss = (span: number): number =>
    Math.max(0, ...scenarioIndex.bySpan[span].map((scenario) => needs[scenario]));
  return (Math.min(...spans.map(needAfterLoss)) * spans.length) / (spans.length - 1);
}
