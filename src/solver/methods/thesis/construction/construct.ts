import type { FailureCounter } from '../../../core/counters.js';
import { pathKm } from '../../../core/fibre.js';
import type { LinkOption } from '../../../core/candidatePath.js';
import type { PlannedLink, Tunnels } from '../../../core/plan.js';
import { routeScenario } from '../../../routing/tunnels/routeScenario.js';
import type { ThesisContext } from './context.js';
import type { Solution } from './greedyCheck.js';
import { makeFeasible } from './makeFeasible.js';
import { pruneByBonds } from './pruneByBonds.js';

const ATTEMPTS = 100;
const REPATHS_PER_ATTEMPT = 60;
const LARGEST_PENALTY = 4;
const WORK_PER_THOROUGH_TUNNEL = 10;

/**
 * The GRASP construction of chapter 7: every potential edge gets a link of the largest technology,
 * on new random paths until they pass the check, and bonds then thin them out.
 */
export function construct(
  context: ThesisContext,
  warmStart: readonly PlannedLink[] | undefined,
  failures: FailureCounter,
): Solution | null {
  const { problem, random, meter, fibreRouter } = context;
  const isUnbuildable = (edge: number): boolean =>
    !fibreRouter.layOn(edge, fibreRouter.firstPath(edge));
  if (problem.edges.some(({ forced }, edge) => forced && isUnbuildable(edge))) return null;

  const resumed = warmStart && resume(context, warmStart);
  if (resumed) {
    context.onImproved(resumed.cost, 'CONSTRUCTING');
    return resumed;
  }
  for (let attempt = 0; attempt < ATTEMPTS && !meter.exhausted; attempt++) {
    const penalty = attempt === 0 ? 1 : LARGEST_PENALTY * random.next() ** 2;
    const kept = attempt === 0 && warmStart ? resized(context, warmStart, true) : [];
    const links = layRest(context, kept, [...problem.edges.keys()], penalty);
    const effort = { repaths: REPATHS_PER_ATTEMPT, penalty, enlarges: true, failures };
    const solution = makeFeasible(context, links, effort);
    if (!solution) continue;
    context.onImproved(solution.cost, 'CONSTRUCTING');
    return pruneByBonds(context, solution);
  }
  return null;
}

/** An earlier design with any forced links that it lacks: as it is, or else enlarged and re-pathed. */
function resume(context: ThesisContext, warmStart: readonly PlannedLink[]): Solution | null {
  const { edges } = context.problem;
  const forced = [...edges.keys()].filter((edge) => edges[edge].forced);
  const links = layRest(context, resized(context, warmStart, false), forced, 1);
  const effort = { repaths: REPATHS_PER_ATTEMPT, penalty: 1, enlarges: true };
  return (
    context.check.routeAll(links) ??
    checkThoroughly(context, links) ??
    makeFeasible(context, resized(context, links, true), effort)
  );
}

/** Another method's design may fit only a routing that the greedy check does not find. */
function checkThoroughly(
  { problem, meter, check }: ThesisContext,
  links: readonly LinkOption[],
): Solution | null {
  const routed: Tunnels[] = [];
  for (const scenario of problem.scenarios) {
    meter.spend(WORK_PER_THOROUGH_TUNNEL * problem.demands.length);
    if (meter.exhausted) return null;
    const { tunnels, unrouted } = routeScenario(problem, links, scenario);
    if (unrouted.length > 0) return null;
    routed.push(tunnels);
  }
  return check.routeAll(links, routed);
}

function resized(
  { problem, fibreRouter }: ThesisContext,
  links: readonly PlannedLink[],
  toLargest: boolean,
): LinkOption[] {
  return links.flatMap(({ edge, technology, path }) => {
    const capacityMbps = toLargest ? Infinity : problem.technologies[technology].capacityMbps;
    return fibreRouter.layOn(edge, path, capacityMbps) ?? [];
  });
}

/** Adds a link for each of the edges that has none and can get one. Short ones choose first. */
function layRest(
  { problem, random, fibreRouter, meter }: ThesisContext,
  kept: readonly LinkOption[],
  edges: readonly number[],
  penalty: number,
): LinkOption[] {
  const links = [...kept];
  const kmOf = (edge: number): number => pathKm(problem, fibreRouter.firstPath(edge)!);
  const built = new Set(kept.map(({ edge }) => edge));
  const waiting = edges
    .filter((edge) => !meter.exhausted && !built.has(edge) && fibreRouter.firstPath(edge))
    .map((edge) => ({ edge, rank: kmOf(edge) * (1 + random.next()) }))
    .sort((left, right) => left.rank - right.rank);
  for (const { edge } of waiting) {
    if (meter.exhausted) break;
    const isNew = !problem.edges[edge].existing;
    const link =
      (isNew && fibreRouter.lay(edge, fibreRouter.weightsAround(links, penalty))) ||
      fibreRouter.layOn(edge, fibreRouter.firstPath(edge));
    if (link) links.push(link);
  }
  return links;
}
