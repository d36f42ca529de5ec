import type { Finding } from '../../model/finding.js';
import { minimumCut } from '../../model/graph/minimumCut.js';
import { CutTraffic, exceeds, type Side } from '../cuts/crossingTraffic.js';
import type { Inquiry } from './proofContext.js';
import { figure, reason, sentence, type Mention } from './phrases.js';
import { suspectCuts } from './candidateCuts.js';

interface Cut {
  readonly traffic: CutTraffic;
  /** The edges across it that can be built. */
  readonly edges: readonly number[];
  /** By scenario: the capacity that it needs, or null if nothing has to cross. */
  readonly needs: readonly (number | null)[];
  readonly nodes: Mention;
}

/** Cuts of the nodes whose potential edges cannot hold the traffic that crosses them. */
export function weakCuts(inquiry: Inquiry): Finding[] {
  const findings: Finding[] = [];
  for (const side of suspectCuts(inquiry)) {
    const traffic = new CutTraffic(inquiry.problem, side);
    const demands = traffic.demandsIn(inquiry.problem.scenarios[0]);
    if (demands.length === 0 || demands.some((demand) => inquiry.isBlamed(demand))) continue;
    const cut = describe(inquiry, side, traffic);
    const finding = tooSmall(inquiry, cut) ?? tooExposed(inquiry, cut, side);
    if (!finding) continue;
    findings.push(finding);
    inquiry.blame(demands);
  }
  return findings;
}

function describe(inquiry: Inquiry, side: Side, traffic: CutTraffic): Cut {
  const { problem, limits, say } = inquiry;
  return {
    traffic,
    edges: inquiry.edgesAcross(side).filter((edge) => limits.intact[edge].capacityMbps > 0),
    needs: problem.scenarios.map((scenario) => traffic.neededMbps(scenario)),
    nodes: say.nodes(inquiry.fewerOf(side)),
  };
}

/** Some scenario needs more than every edge that could be up in it offers. */
function tooSmall({ problem, limits, say }: Inquiry, cut: Cut): Finding | undefined {
  for (const [scenario, needed] of cut.needs.entries()) {
    const offered = sum(cut.edges.map((edge) => limits.in(scenario, edge).capacityMbps));
    if (needed === null || !exceeds(needed, offered)) continue;
    const demands = say.demands(cut.traffic.demandsIn(problem.scenarios[scenario]));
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
function tooExposed(inquiry: Inquiry, cut: Cut, side: Side): Finding | undefined {
  const { problem, limits, say } = inquiry;
  const needAfterLoss = new Map<number, number>();
  problem.scenarios.forEach(({ deadSpans }, scenario) => {
    const needed = cut.needs[scenario];
    for (const span of needed === null ? [] : deadSpans) {
      needAfterLoss.set(span, Math.max(needed!, needAfterLoss.get(span) ?? 0));
    }
  });
  const { exposed, spans } = narrows(inquiry, cut, side, (span) => needAfterLoss.has(span));
  if (spans.length === 0) return undefined;

  const capacity = (edge: number): number => limits.intact[edge].capacityMbps;
  const lostCount = Math.ceil(exposed.length / spans.length);
  const lost = exposed
    .toSorted((left, right) => capacity(left) - capacity(right))
    .slice(0, lostCount);
  const left = cut.edges.filter((edge) => !lost.includes(edge));
  const demands = say.demands(cut.traffic.demandsIn(problem.scenarios[0]));
  const where = sentence`${spans.length > 1 ? 'one of ' : ''}${say.spans(spans)}`;
  if (left.length === 0) {
    return reason(
      'TOO_FEW_EDGES',
      sentence`Only ${say.edges(cut.edges)} can join ${cut.nodes} to the other nodes. However it is laid, the loss of ${where} stops ${demands}. Add another potential edge, which may be a parallel one.`,
    );
  }
  const needed = Math.min(...spans.map((span) => needAfterLoss.get(span)!));
  const offered = sum(left.map(capacity));
  if (!exceeds(needed, offered)) return undefined;
  return reason(
    'CUT_TOO_SMALL',
    sentence`Links out of ${cut.nodes} need at least ${figure(needed)} Mbps for ${demands}. However ${say.edges(cut.edges)} are laid, the loss of ${where} leaves only ${figure(offered)} Mbps. Add potential edges, spans or a larger technology.`,
  );
}

/** The fewest spans that can fail and that the exposed edges' links must pass through, if any. */
function narrows(
  { problem, limits }: Inquiry,
  cut: Cut,
  side: Side,
  canFail: (span: number) => boolean,
): { exposed: number[]; spans: number[] } {
  const { nodes, edges, spans } = problem;
  const leaving = cut.edges
    .map((edge) => {
      const { a, b } = edges[edge];
      return { edge, from: nodes[side[a] ? a : b].station, to: nodes[side[a] ? b : a].station };
    })
    .filter(({ from, to }) => from !== to);
  const sinks = new Set(leaving.map(({ to }) => to));
  const exposed = leaving.filter(({ from }) => !sinks.has(from));
  const near = minimumCut(limits.fibre, new Set(exposed.map(({ from }) => from)), sinks, canFail);
  return {
    exposed: exposed.map(({ edge }) => edge),
    spans: near ? [...spans.keys()].filter((at) => near[spans[at].a] !== near[spans[at].b]) : [],
  };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
