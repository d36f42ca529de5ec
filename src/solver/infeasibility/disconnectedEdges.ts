import type { Finding } from '../../model/finding.js';
import { endsIn, startsOf, targetsOf } from '../core/demandEnds.js';
import { pinnedPath } from '../core/linkOptions.js';
import { sideOf, verticesOn } from '../cuts/cut.js';
import { reason, sentence } from './phrases.js';
import { faultsByScenario, type Fault, type ProofContext } from './proofContext.js';
import { sayLongestReach } from './unbuildableLinks.js';

/** Demands whose ends the potential edges cannot join, at all or in some failure. */
export function disconnectedEdges(context: ProofContext): Finding[] {
  const { problem, limits } = context;
  const faults = faultsByScenario(context, (scenario) => {
    const group = limits.groupsIn(scenario);
    const isWorse = problem.scenarios[scenario].narrowed || group !== limits.groupsIn(0);
    return scenario > 0 && !isWorse ? [] : context.parted(scenario, (node) => group[node]);
  });
  return faults.flatMap((fault) => explain(context, fault));
}

/** One reason for each group of nodes that is cut off. A demand counts for its smaller group. */
function explain(context: ProofContext, { scenarios, demands }: Fault): Finding[] {
  const { problem, say } = context;
  const group = context.limits.groupsIn(scenarios[0]);
  const sizes = new Int32Array(group.length);
  for (const label of group) sizes[label]++;
  const labelsOf = (nodes: number[]): number[] =>
    [...new Set(nodes.map((node) => group[node]))].sort((left, right) => left - right);
  const sizeOf = (labels: number[]): number => labels.reduce((sum, it) => sum + sizes[it], 0);
  const ends = endsIn(problem.demands, problem.scenarios[scenarios[0]]);
  const stranded = new Map<string, { labels: number[]; demands: number[] }>();
  for (const demand of demands) {
    const [a, b] = [startsOf(ends[demand]), targetsOf(ends[demand])].map(labelsOf);
    const labels = sizeOf(a) <= sizeOf(b) ? a : b;
    if (!stranded.has(labels.join())) stranded.set(labels.join(), { labels, demands: [] });
    stranded.get(labels.join())!.demands.push(demand);
  }
  return [...stranded.values()].map(({ labels, demands }) => {
    const side = sideOf(group.length, (node) => labels.includes(group[node]));
    const nodes = say.nodes(verticesOn(side, 1));
    const across = context.edgesAcross(side);
    if (across.length === 0) {
      const message = sentence`No usable potential edge joins ${nodes} to the other nodes, so ${say.demands(demands)} cannot be carried${say.after(scenarios)}. Add potential edges.`;
      return reason('TOO_FEW_EDGES', message);
    }
    // The group may differ between scenarios that fail the same demands.
    const alike = scenarios.filter((scenario) =>
      across.every((edge) => context.limits.in(scenario, edge).capacityMbps === 0),
    );
    const isReach = across.some((edge) => isBeyondReach(context, scenarios[0], edge));
    const noLink = isReach ? sentence`Within ${sayLongestReach(context)}, no link` : 'No link';
    const message = sentence`Only ${say.edges(across)} can join ${nodes} to the other nodes. ${noLink} there can be up${say.after(alike)}, so ${say.demands(demands)} cannot be carried.`;
    return reason(isReach ? 'OUT_OF_REACH' : 'TOO_FEW_EDGES', message);
  });
}

/** For an edge that can have no live link: whether nothing but reach stands in the way. */
function isBeyondReach({ problem, limits }: ProofContext, scenario: number, edge: number): boolean {
  const { nodes, edges, scenarios } = problem;
  const { a, b } = edges[edge];
  const { deadNodes } = scenarios[scenario];
  if (pinnedPath(edges[edge]) || deadNodes.includes(a) || deadNodes.includes(b)) return false;
  const island = limits.fibre.islandsWithout(scenarios[scenario].deadSpans);
  return island[nodes[a].station] === island[nodes[b].station];
}
