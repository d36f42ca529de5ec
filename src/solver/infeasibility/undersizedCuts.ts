import type { Finding } from '../../model/finding.js';
import { minimumCut } from '../../model/graph/minimumCut.js';
import { sum } from '../../model/sum.js';
import { provablyExceeds } from '../core/tolerances.js';
import { CrossingTraffic } from '../cuts/crossingTraffic.js';
import { smallerSide, verticesOn, type Side } from '../cuts/cut.js';
import { candidateCuts } from './candidateCuts.js';
import { figure, reason, sentence, type Mention } from './phrases.js';
import type { ProofContext } from './proofContext.js';

interface CrossingEdges {
  readonly side: Side;
  /** The edges across it that can be built. */
  readonly edges: readonly number[];
  /** The capacity that a scenario needs, or null if nothing has to cross. */
  readonly needIn: (scenario: number) => number | null;
  /** No scenario needs more. */
  readonly mostNeeded: number;
  readonly nodes: Mention;
}

/** Cuts of the nodes whose potential edges cannot hold the traffic that crosses them. */
export function undersizedCuts(context: ProofContext): Finding[] {
  const { problem, limits, say } = context;
  const traffic = new CrossingTraffic(problem);
  const leastCeiling = problem.scenarios.reduce((least, it) => Math.min(least, it.ceiling), 1);
  const findings: Finding[] = [];
  for (const side of context.whileTimeLasts(candidateCuts(problem, limits))) {
    traffic.clear();
    for (const node of verticesOn(side, 1)) traffic.include(node);
    const cut: CrossingEdges = {
      side,
      edges: context.edgesAcross(side).filter((edge) => limits.intact[edge].capacityMbps > 0),
      needIn: (scenario) => traffic.capacityNeededMbps(problem.scenarios[scenario]),
      mostNeeded: traffic.pooledMbps / leastCeiling,
      nodes: say.nodes(smallerSide(side)),
    };
    const finding = tooSmall(context, cut) ?? tooExposed(context, cut);
    if (!finding) continue;
    const demands = context.demandsEverAcross(side);
    if (demands.some((demand) => context.isBlamed(demand))) continue;
    findings.push(finding);
    context.blame(demands);
  }
  return findings;
}

/** Some scenario needs more than every edge that could be up in it offers. */
function tooSmall(context: ProofContext, cut: CrossingEdges): Finding | undefined {
  const { problem, limits, say } = context;
  const isAmple = sum(cut.edges.map((edge) => limits.intact[edge].capacityMbps)) >= cut.mostNeeded;
  for (const scenario of isAmple ? limits.scenariosChanging(cut.edges) : problem.scenarios.keys()) {
    const needed = cut.needIn(scenario);
    const offered = sum(cut.edges.map((edge) => limits.in(scenario, edge).capacityMbps));
    if (needed === null || !provablyExceeds(needed, offered)) continue;
    const demands = say.demands(context.demandsAcross(cut.side, scenario));
    return reason(
      'CUT_TOO_SMALL',
      sentence`Links out of ${cut.nodes} need at least ${figure(needed)} Mbps for ${demands}${say.after([scenario])}, but ${say.edges(cut.edges)} can offer only ${figure(offered)} Mbps. Add potential edges or a larger technology.`,
    );
  }
  return undefined;
}

/**
 * Where n links must pass through d spans, one of the spans carries at least n / d of them, however
 * they are laid. Its loss leaves at most all but the n / d smallest. With n = 1 this is a bridge of
 * the potential edges. A link within one station passes through no span.
 */
function tooExposed(context: ProofContext, cut: CrossingEdges): Finding | undefined {
  const { limits, scenarioIndex, say } = context;
  const needsAfterLoss = (span: number): number[] =>
    scenarioIndex.bySpan[span].flatMap((scenario) => cut.needIn(scenario) ?? []);
  const { exposed, spans } = fewestSpans(context, cut, (span) => needsAfterLoss(span).length > 0);
  if (spans.length === 0) return undefined;

  const capacity = (edge: number): number => limits.intact[edge].capacityMbps;
  const lostCount = Math.ceil(exposed.length / spans.length);
  const lost = exposed
    .toSorted((left, right) => capacity(left) - capacity(right))
    .slice(0, lostCount);
  const left = cut.edges.filter((edge) => !lost.includes(edge));
  const needed = Math.min(...spans.map((span) => Math.max(...needsAfterLoss(span))));
  const offered = sum(left.map(capacity));
  if (left.length > 0 && !provablyExceeds(needed, offered)) return undefined;

  const demands = say.demands(context.demandsEverAcross(cut.side));
  const where = sentence`${spans.length > 1 ? 'one of ' : ''}${say.spans(spans)}`;
  if (left.length === 0) {
    return reason(
      'TOO_FEW_EDGES',
      sentence`Only ${say.edges(cut.edges)} can join ${cut.nodes} to the other nodes. However it is laid, the loss of ${where} stops ${demands}. Add another potential edge, which may be a parallel one.`,
    );
  }
  return reason(
    'CUT_TOO_SMALL',
    sentence`Links out of ${cut.nodes} need at least ${figure(needed)} Mbps for ${demands}. However ${say.edges(cut.edges)} are laid, the loss of ${where} leaves only ${figure(offered)} Mbps. Add potential edges, spans or a larger technology.`,
  );
}

/** The fewest spans that can fail and that the exposed edges' links must pass through, if any. */
function fewestSpans(
  { problem, limits }: ProofContext,
  { side, ...cut }: CrossingEdges,
  canFail: (span: number) => boolean,
): { exposed: number[]; spans: number[] } {
  const { nodes, edges } = problem;
  const leaving = cut.edges
    .map((edge) => {
      const { a, b } = edges[edge];
      return { edge, from: nodes[side[a] ? a : b].station, to: nodes[side[a] ? b : a].station };
    })
    .filter(({ from, to }) => from !== to);
  const sinks = new Set(leaving.map(({ to }) => to));
  const exposed = leaving.filter(({ from }) => !sinks.has(from));
  const sources = new Set(exposed.map(({ from }) => from));
  return {
    exposed: exposed.map(({ edge }) => edge),
    spans: minimumCut(limits.fibre.graph, sources, sinks, canFail) ?? [],
  };
}
