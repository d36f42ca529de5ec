import { pathKm } from '../../../core/costModel.js';
import type { PlannedLink } from '../../../core/problem.js';
import { routeScenario } from '../../../routing/tunnels/routeScenario.js';
import type { Blockage, Solution, Tunnels } from './greedyCheck.js';
import { capacityOf } from './linkChoices.js';
import { makeFeasible } from './makeFeasible.js';
import { pruneByBonds } from './pruneByBonds.js';
import type { Workshop } from './context.js';

const ATTEMPTS = 100;
const REPATHS_PER_ATTEMPT = 60;
const LARGEST_PENALTY = 4;
const WORK_PER_THOROUGH_TUNNEL = 10;

/**
 * The GRASP construction of chapter 7: every potential edge gets a link of the largest technology,
 * on new random paths until they pass the check, and bonds then thin them out.
 */
export function construct(
  workshop: Workshop,
  warmStart: readonly PlannedLink[] | undefined,
  onBlockage: (blockage: Blockage) => void,
): Solution | null {
  const { problem, random, meter, fibre } = workshop;
  const isUnbuildable = (edge: number): boolean => !fibre.layOn(edge, fibre.firstPath(edge));
  if (problem.edges.some(({ forced }, edge) => forced && isUnbuildable(edge))) return null;

  const resumed = warmStart && resume(workshop, warmStart);
  if (resumed) {
    meter.improved(resumed.cost, 'CONSTRUCTING');
    return resumed;
  }
  for (let attempt = 0; attempt < ATTEMPTS && !meter.exhausted; attempt++) {
    const penalty = attempt === 0 ? 1 : LARGEST_PENALTY * random.next() ** 2;
    const kept = attempt === 0 && warmStart ? resized(workshop, warmStart, true) : [];
    const links = layRest(workshop, kept, [...problem.edges.keys()], penalty);
    const effort = { repaths: REPATHS_PER_ATTEMPT, penalty, enlarges: true, onBlockage };
    const solution = makeFeasible(workshop, links, effort);
    if (!solution) continue;
    meter.improved(solution.cost, 'CONSTRUCTING');
    return pruneByBonds(workshop, solution);
  }
  return null;
}

/** An earlier design with any forced links that it lacks: as it is, or else enlarged and re-pathed. */
function resume(workshop: Workshop, warmStart: readonly PlannedLink[]): Solution | null {
  const { edges } = workshop.problem;
  const forced = [...edges.keys()].filter((edge) => edges[edge].forced);
  const links = layRest(workshop, resized(workshop, warmStart, false), forced, 1);
  const effort = { repaths: REPATHS_PER_ATTEMPT, penalty: 1, enlarges: true };
  return (
    workshop.feasibility.check(links) ??
    checkThoroughly(workshop, links) ??
    makeFeasible(workshop, resized(workshop, links, true), effort)
  );
}

/** Another method's design may fit only a routing that the greedy check does not find. */
function checkThoroughly(
  { problem, meter, feasibility }: Workshop,
  links: readonly PlannedLink[],
): Solution | null {
  const tunnels: Tunnels[] = [];
  for (const scenario of problem.scenarios) {
    meter.spend(WORK_PER_THOROUGH_TUNNEL * problem.demands.length);
    if (meter.exhausted) return null;
    const { paths, unrouted } = routeScenario(problem, links, scenario);
    if (unrouted.length > 0) return null;
    tunnels.push(paths);
  }
  return feasibility.check(links, tunnels);
}

function resized(
  { problem, fibre }: Workshop,
  links: readonly PlannedLink[],
  toLargest: boolean,
): PlannedLink[] {
  return links.flatMap(
    (link) =>
      fibre.layOn(link.edge, link.path, toLargest ? Infinity : capacityOf(problem, link)) ?? [],
  );
}

/** Adds a link for each of the edges that has none and can get one. Short ones choose first. */
function layRest(
  { problem, random, fibre, meter }: Workshop,
  kept: readonly PlannedLink[],
  edges: readonly number[],
  penalty: number,
): PlannedLink[] {
  const links = [...kept];
  const built = new Set(kept.map(({ edge }) => edge));
  const waiting = edges
    .filter((edge) => !meter.exhausted && !built.has(edge) && fibre.firstPath(edge))
    .map((edge) => ({ edge, rank: pathKm(problem, fibre.firstPath(edge)!) * (1 + random.next()) }))
    .sort((left, right) => left.rank - right.rank);
  for (const { edge } of waiting) {
    if (meter.exhausted) break;
    const isNew = !problem.edges[edge].existing;
    const link =
      (isNew && fibre.lay(edge, fibre.weightsAround(links, penalty))) ||
      fibre.layOn(edge, fibre.firstPath(edge));
    if (link) links.push(link);
  }
  return links;
}
