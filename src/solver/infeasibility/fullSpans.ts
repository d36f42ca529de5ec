import type { Finding } from '../../model/finding.js';
import { components } from '../../model/graph/connectivity.js';
import { Graph } from '../../model/graph/graph.js';
import { provablyExceeds } from '../core/tolerances.js';
import { CrossingTraffic } from '../cuts/crossingTraffic.js';
import { smallerSide } from '../cuts/cut.js';
import { figure, reason, sentence } from './phrases.js';
import type { ProofContext } from './proofContext.js';

/** Steps that growing cuts may take in all. */
const GROWTH_EFFORT = 2e7;

/** Cuts of the fibre whose wavelengths, each with the largest member, cannot hold what crosses. */
export function fullSpans(context: ProofContext): Finding[] {
  const { spans, technologies, demands, scenarios } = context.problem;
  if (technologies.length === 0 || spans.every((it) => it.maxWavelengths === Infinity)) return [];
  const traffic = new CrossingTraffic(context.problem);
  return Array.from(context.whileTimeLasts(scenarios.keys()), (scenario) => {
    const cuts = new FibreCuts(context, traffic, scenario);
    const groups = [...Array(cuts.groupCount).keys()];
    const seeds =
      GROWTH_EFFORT / scenarios.length / (spans.length + demands.length + groups.length ** 2);
    // Each group alone comes first: that is the smallest fault to name.
    return [
      ...groups.map((seed) => cuts.growFrom(seed, 1)),
      ...groups
        .filter((seed) => (seed + scenario) % Math.ceil(groups.length / seeds) === 0)
        .map((seed) => cuts.growFrom(seed, groups.length - 1)),
    ].filter((finding) => finding !== undefined);
  }).flat();
}

/** The live fibre of one scenario. Stations that unlimited spans join are one group. */
class FibreCuts {
  /** Groups and spans. A dead span joins a group to itself. */
  private readonly graph: Graph;
  private readonly nodesIn: number[][];
  private readonly memberMbps: number;

  constructor(
    private readonly context: ProofContext,
    private readonly traffic: CrossingTraffic,
    private readonly scenario: number,
  ) {
    const { spans, nodes, technologies, scenarios } = context.problem;
    const dead = new Set(scenarios[scenario].deadSpans);
    const isUnlimited = (span: number): boolean =>
      spans[span].maxWavelengths === Infinity && !dead.has(span);
    const labels = components(context.limits.fibre.graph, isUnlimited);
    const groupOf = new Map([...new Set(labels)].map((label, group) => [label, group]));
    const groupAt = (station: number): number => groupOf.get(labels[station])!;
    const ends = spans.map(({ a, b }, span) => ({
      a: groupAt(a),
      b: groupAt(dead.has(span) ? a : b),
    }));
    this.graph = new Graph(groupOf.size, ends);
    this.nodesIn = Array.from(groupOf, () => []);
    nodes.forEach(({ station }, node) => this.nodesIn[groupAt(station)].push(node));
    this.memberMbps = Math.max(...technologies.map(({ capacityMbps }) => capacityMbps));
  }

  get groupCount(): number {
    return this.graph.vertexCount;
  }

  /** Grows a set along the most wavelengths, up to its first stage that is too small. */
  growFrom(seed: number, mostGroups: number): Finding | undefined {
    const { graph, traffic } = this;
    const { spans } = this.context.problem;
    const inside = new Set<number>();
    const crossing = new Set<number>();
    /** For each group outside, the wavelengths that join it to the set. */
    const ties = new Map([[seed, 0]]);
    traffic.clear();
    while (inside.size < mostGroups && ties.size > 0) {
      const [group] = [...ties].reduce((best, tie) => (tie[1] > best[1] ? tie : best));
      ties.delete(group);
      inside.add(group);
      for (const node of this.nodesIn[group]) traffic.include(node);
      for (const span of graph.edgesAt(group)) {
        const other = graph.otherEnd(span, group);
        if (inside.has(other)) crossing.delete(span);
        else {
          crossing.add(span);
          ties.set(other, (ties.get(other) ?? 0) + spans[span].maxWavelengths);
        }
      }
      const finding = this.tooSmall([...crossing]);
      if (finding) return finding;
    }
    return undefined;
  }

  private tooSmall(crossing: number[]): Finding | undefined {
    const { context, traffic, scenario } = this;
    const { problem, say } = context;
    const wavelengths = crossing.reduce((sum, span) => sum + problem.spans[span].maxWavelengths, 0);
    const offered = wavelengths * this.memberMbps;
    const needed = traffic.capacityNeededMbps(problem.scenarios[scenario]) ?? 0;
    if (crossing.length === 0 || !provablyExceeds(needed, offered, wavelengths + 1))
      return undefined;
    const demands = context.demandsAcross(traffic.side, scenario);
    if (demands.some((demand) => context.isBlamed(demand))) return undefined;
    context.blame(demands);
    const full = say.spans(crossing.sort((left, right) => left - right));
    return reason(
      'SPAN_FULL',
      sentence`${full} ${crossing.length > 1 ? 'are' : 'is'} full${say.after([scenario])}. Links out of ${say.nodes(smallerSide(traffic.side))} need at least ${figure(needed)} Mbps for ${say.demands(demands)}, but the wavelengths there, ${figure(wavelengths)} in all, can offer only ${figure(offered)} Mbps. Raise maxWavelengths, or add spans or a larger technology.`,
    );
  }
}
