import { Graph } from '../../../../model/graph/graph.js';
import { nodesOfEnds, relabelled } from '../../../core/demandEnds.js';
import { Fibre, pathKm, stationsOf } from '../../../core/fibre.js';
import type { Edge, Problem, Scenario, Technology } from '../../../core/problem.js';
import type { Candidates } from '../topology/candidates.js';

/** Two terminals are joined unless so many others are nearer to both than they are to each other. */
const MOST_BETWEEN = 5;
/** A span that is on no potential edge's shortest path takes a long detour to use. */
const DETOUR_FACTOR = 10;

/** The nodes at which traffic, a forced edge or an existing link ends. Others only carry transit. */
export function terminalsOf({ demands, edges }: Problem): number[] {
  const ends = [...demands, ...edges.filter(isGiven)].flatMap(nodesOfEnds);
  return [...new Set(ends)].sort((left, right) => left - right);
}

/**
 * The problem as if links could join the terminals directly. Its nodes are the terminals, in order,
 * and its fibre is the same. Its designs are only suggestions, for each link must then be laid as a
 * series of real ones.
 */
export function terminalMesh(candidates: Candidates, terminals: readonly number[]): Problem {
  const { problem, fibre } = candidates;
  const labels = problem.nodes.map((_, node) => terminals.indexOf(node));
  const nodes = terminals.map((node) => problem.nodes[node]);
  const given = problem.edges
    .filter(isGiven)
    .map((edge) => ({ ...edge, a: labels[edge.a], b: labels[edge.b] }));
  const hops = problem.edges.map((edge) => fibre.shortestPath(stationsOf(problem, edge)) ?? []);
  const hopKm = hops.reduce((total, path) => total + pathKm(problem, path), 0) / hops.length;
  const direct = new Set(hops.flat());
  const spans = problem.spans.map((span, at) =>
    direct.has(at) ? span : { ...span, km: DETOUR_FACTOR * span.km },
  );
  return {
    ...problem,
    spans,
    nodes,
    edges: [...given, ...neighbourEdges(new Fibre({ ...problem, spans }), nodes, given)],
    technologies: problem.technologies.map((technology) => inSeries(technology, hopKm)),
    demands: problem.demands.map((demand) => ({ ...demand, ...relabelled(demand, labels) })),
    scenarios: problem.scenarios.map((scenario) => meshScenario(candidates, scenario, labels)),
  };
}

function isGiven({ forced, existing }: Edge): boolean {
  return forced || existing !== null;
}

function neighbourEdges(fibre: Fibre, nodes: Problem['nodes'], given: readonly Edge[]): Edge[] {
  const km = nodes.map(({ station }) => {
    const kmTo = fibre.distancesFrom(station);
    return nodes.map((other) => kmTo[other.station]);
  });
  const joined = new Graph(nodes.length, given);
  const areNeighbours = (a: number, b: number): boolean =>
    km[a][b] < Infinity &&
    !joined.edgesAt(a).some((edge) => joined.otherEnd(edge, a) === b) &&
    km.filter((kmTo) => Math.max(kmTo[a], kmTo[b]) < km[a][b]).length <= MOST_BETWEEN;
  return nodes.flatMap((_, b) =>
    [...Array(b).keys()]
      .filter((a) => areNeighbours(a, b))
      .map((a) => ({ a, b, forced: false, existing: null })),
  );
}

/** A series of links has no limit of reach, and pays the fixed cost at each hop. */
function inSeries(technology: Technology, hopKm: number): Technology {
  const { costPerKm, fixedCost } = technology;
  return {
    ...technology,
    reachKm: Infinity,
    costPerKm: costPerKm + fixedCost / (hopKm || Infinity),
  };
}

/** A series may stop at any router on its way, so a dead router counts as cutting its station's fibre. */
function meshScenario(
  { problem, fibre }: Candidates,
  scenario: Scenario,
  labels: readonly number[],
): Scenario {
  const { deadSpans, deadNodes, narrowed } = scenario;
  const cut = deadNodes.flatMap((node) => [...fibre.graph.edgesAt(problem.nodes[node].station)]);
  return {
    ...scenario,
    deadSpans: [...new Set([...deadSpans, ...cut])],
    deadNodes: deadNodes.map((node) => labels[node]).filter((node) => node >= 0),
    narrowed: narrowed?.map((ends) => ({ ...ends, ...relabelled(ends, labels) })),
  };
}
