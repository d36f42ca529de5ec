/** The optimum of a tiny `Problem`, by trying everything. It shares only the pricing with the solver. */
import { addedMembers, newCost } from '../../src/solver/core/costModel.js';
import { loadMbps } from '../../src/solver/core/excessCurve.js';
import { pathKm, samePath } from '../../src/solver/core/fibre.js';
import type { PlannedLink } from '../../src/solver/core/plan.js';
import type { Problem, Scenario } from '../../src/solver/core/problem.js';

interface Ends {
  a: number;
  b: number;
}

/** A link as a tunnel sees it. */
interface Pipe extends Ends {
  capacityMbps: number;
  km: number;
  path: readonly number[];
}

/** The cheapest links that can carry the traffic in every scenario, or null if there are none. */
export function bruteForce(problem: Problem) {
  const options = problem.edges.map((_, edge) => allowedLinks(problem, edge));
  const capacityMbps = Math.max(0, ...problem.technologies.map((it) => it.capacityMbps));
  let best = null as { cost: number; links: PlannedLink[] } | null;
  const decide = (edge: number, links: PlannedLink[]) => {
    const cost = newCost(problem, links);
    if (best && cost >= best.cost) return;
    // An undecided edge counts as better than any link can be, so nothing is pruned wrongly.
    const ideal = problem.edges
      .slice(edge)
      .map(({ a, b }) => ({ a, b, capacityMbps, km: 0, path: [] }));
    if (!survives(problem, [...pipesOf(problem, links), ...ideal])) return;
    if (edge === problem.edges.length) best = { cost, links };
    else {
      if (!problem.edges[edge].forced) decide(edge + 1, links);
      for (const link of options[edge]) decide(edge + 1, [...links, link]);
    }
  };
  decide(0, []);
  return best;
}

/** Every link that the edge may get. */
export function allowedLinks(problem: Problem, edge: number): PlannedLink[] {
  const { a, b, existing } = problem.edges[edge];
  const paths = pathsBetween(problem.spans, problem.nodes[a].station, problem.nodes[b].station);
  return paths
    .flatMap((path) =>
      problem.technologies.map((_, technology) => ({ edge, technology, members: 1, path })),
    )
    .filter((link) => {
      if (addedMembers(problem, link) === 0) return true;
      if (existing?.policy === 'KEEP') return false;
      if (existing?.policy === 'MAY_UPGRADE' && !samePath(existing.path, link.path)) return false;
      return pathKm(problem, link.path) <= problem.technologies[link.technology].reachKm + 1e-9;
    });
}

/** Whether the links can carry the traffic in every scenario. */
export function isRoutable(problem: Problem, links: readonly PlannedLink[]) {
  return survives(problem, pipesOf(problem, links));
}

function pipesOf(problem: Problem, links: readonly PlannedLink[]): Pipe[] {
  return links.map(({ edge, technology, path }) => {
    const { a, b } = problem.edges[edge];
    const { capacityMbps } = problem.technologies[technology];
    return { a, b, capacityMbps, km: pathKm(problem, path), path };
  });
}

function survives(problem: Problem, pipes: Pipe[]) {
  return problem.scenarios.every((scenario) => {
    const { deadNodes, deadSpans } = scenario;
    const isLive = ({ a, b, path }: Pipe) =>
      !deadNodes.includes(a) &&
      !deadNodes.includes(b) &&
      !path.some((it) => deadSpans.includes(it));
    return canRoute(problem, scenario, pipes.filter(isLive));
  });
}

function canRoute({ demands, curve }: Problem, scenario: Scenario, pipes: Pipe[]) {
  const tunnels = demands
    .filter((_, demand) => !scenario.excused.includes(demand))
    .map((demand) => ({
      ...demand,
      paths: pathsBetween(pipes, demand.a, demand.b).filter(
        (path) => path.reduce((km, pipe) => km + pipes[pipe].km, 0) <= demand.maxKm + 1e-9,
      ),
    }));
  const fits = (pipe: number, chosen: number[][]) => {
    const users = tunnels.filter((_, at) => chosen[at]?.includes(pipe));
    const committed = users.reduce((sum, it) => sum + it.committedMbps, 0);
    const sold = users.reduce((sum, it) => sum + it.excessMbps, 0) * scenario.excessShare;
    return loadMbps(curve, committed, sold) <= scenario.ceiling * pipes[pipe].capacityMbps + 1e-7;
  };
  const extend = (chosen: number[][]): boolean =>
    chosen.length === tunnels.length ||
    tunnels[chosen.length].paths.some((path) => {
      const further = [...chosen, path];
      return path.every((pipe) => fits(pipe, further)) && extend(further);
    });
  return tunnels.every(({ paths }) => paths.length > 0) && extend([]);
}

/** Every simple path, as indices into `edges`. */
function pathsBetween(edges: readonly Ends[], from: number, to: number, seen = [from]): number[][] {
  if (from === to) return [[]];
  return edges.flatMap(({ a, b }, edge) => {
    const next = a === from ? b : a;
    if ((a !== from && b !== from) || seen.includes(next)) return [];
    return pathsBetween(edges, next, to, [...seen, next]).map((rest) => [edge, ...rest]);
  });
}
