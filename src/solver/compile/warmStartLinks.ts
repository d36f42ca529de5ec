/** An earlier design's links as a start for the search. */
import type { DocumentLink } from '../../model/design/document.js';
import { Dijkstra } from '../../model/graph/dijkstra.js';
import { Graph } from '../../model/graph/graph.js';
import { walkPath } from '../../model/inputs/walkPath.js';
import { isKeptAsBuilt, linkCost, pathKm } from '../core/costModel.js';
import type { PlannedLink, Problem } from '../core/problem.js';
import type { Compiled } from './compiled.js';
import { LENGTH_TOLERANCE_KM, pathFrom, positionsOf } from './indexNetwork.js';

/**
 * Every link that it returns is allowed, in edge order, and every forced edge that can have a link
 * has one. A broken path becomes the shortest, a technology that is gone or out of reach is
 * replaced, and a link that cannot be mended is dropped.
 */
export function plannedLinks(compiled: Compiled, links: readonly DocumentLink[]): PlannedLink[] {
  const { problem, names } = compiled;
  const given = new Map(links.map((link) => [link.potentialEdge, link]));
  const technologies = positionsOf(names.technologies);
  const readPath = pathReader(compiled);
  const dijkstra = new Dijkstra(new Graph(problem.stationCount, problem.spans));
  const spanKm = problem.spans.map(({ km }) => km);

  return problem.edges.flatMap(({ a, b, forced, existing }, edge) => {
    const link = given.get(names.edges[edge]);
    if (!link && !forced) return [];
    if (existing && (!link || existing.policy === 'KEEP')) {
      return { edge, technology: existing.technology, path: existing.path };
    }
    const technology = link && technologies.get(link.technology);
    const mended = (path: readonly number[] | null | undefined): PlannedLink | undefined =>
      path ? withTechnology(problem, { edge, path }, technology) : undefined;
    if (existing?.policy === 'MAY_UPGRADE') return mended(existing.path) ?? [];
    return (
      mended(link && readPath(edge, link.path)) ??
      mended(dijkstra.path(problem.nodes[a].station, problem.nodes[b].station, spanKm)) ??
      mended(existing?.path) ??
      []
    );
  });
}

/** Reads span keys as a path from an edge's `a` to its `b`; undefined if they are none. */
function pathReader({
  network,
  problem,
  names,
}: Compiled): (edge: number, keys: readonly string[]) => number[] | undefined {
  const spans = positionsOf(names.spans);
  return (edge, keys) => {
    const path = keys.map((key) => spans.get(key));
    if (!path.every((span) => span !== undefined)) return undefined;
    const { a, b } = problem.edges[edge];
    const [from, to] = [problem.nodes[a].station, problem.nodes[b].station];
    const hops = path.map((span) => network.transportLinks[span]);
    if (!walkPath(hops, names.stations[from], names.stations[to])) return undefined;
    return pathFrom(problem.spans, from, path);
  };
}

/** The wanted technology if it is allowed; else the cheapest that is no smaller; else the largest. */
function withTechnology(
  problem: Problem,
  route: Omit<PlannedLink, 'technology'>,
  wanted: number | undefined,
): PlannedLink | undefined {
  const km = pathKm(problem, route.path) - LENGTH_TOLERANCE_KM;
  const capacityOf = (technology: number): number => problem.technologies[technology].capacityMbps;
  const allowed = problem.technologies
    .map((_, technology) => ({ ...route, technology }))
    .filter(
      (link) => km <= problem.technologies[link.technology].reachKm || isKeptAsBuilt(problem, link),
    )
    .sort((left, right) => linkCost(problem, left) - linkCost(problem, right));
  const largest = Math.max(...allowed.map(({ technology }) => capacityOf(technology)));
  const needed = Math.min(largest, wanted === undefined ? Infinity : capacityOf(wanted));
  return (
    allowed.find(({ technology }) => technology === wanted) ??
    allowed.find(({ technology }) => capacityOf(technology) >= needed)
  );
}
