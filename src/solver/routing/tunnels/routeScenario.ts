import { pathKm } from '../../core/costModel.js';
import type { PlannedLink, Problem, Scenario, TunnelPath } from '../../core/problem.js';
import { Random } from '../../core/random.js';
import type { Carrier } from '../../core/linkGraph.js';
import { Router } from './router.js';
import { unpackTunnels } from './tunnels.js';
import { WorkMeter } from '../../core/workMeter.js';

const ATTEMPTS = 4;
const ROUNDS = 500;
/** Keeps a hopeless scenario of a large network from taking seconds. */
const NEGOTIATION_WORK = 120_000;

export interface ScenarioRouting {
  /** For each demand. Null if it is excused or unrouted. */
  readonly paths: (TunnelPath | null)[];
  readonly unrouted: number[];
}

export function carriersOf(problem: Problem, links: readonly PlannedLink[]): Carrier[] {
  return links.map(({ edge, technology, path }) => ({
    edge,
    path,
    km: pathKm(problem, path),
    capacityMbps: problem.technologies[technology].capacityMbps,
  }));
}

/** Routes as many demands as it can within the links' capacities. Equal inputs give equal results. */
export function routeScenario(
  problem: Problem,
  links: readonly PlannedLink[],
  scenario: Scenario,
): ScenarioRouting {
  let best = attemptRouting(problem, links, scenario, 0);
  for (let attempt = 1; attempt < ATTEMPTS && best.mayImprove; attempt++) {
    const next = attemptRouting(problem, links, scenario, attempt);
    if (next.unrouted.length < best.unrouted.length) best = next;
  }
  return { paths: best.paths, unrouted: best.unrouted };
}

function attemptRouting(
  problem: Problem,
  links: readonly PlannedLink[],
  scenario: Scenario,
  attempt: number,
): ScenarioRouting & { mayImprove: boolean } {
  const router = new Router(problem, new Random(attempt), new WorkMeter(NEGOTIATION_WORK));
  router.connect(carriersOf(problem, links));
  router.open(scenario, null);
  for (const demand of router.traffic.largestFirst) {
    if (!router.traffic.isExcused[demand]) router.place(demand);
  }
  const fits = router.negotiate(ROUNDS);
  const unrouted = router.shedOverload().sort((left, right) => left - right);
  const paths = unpackTunnels(router.tunnels.pack()).map((path) => (path.length > 0 ? path : null));
  return { paths, unrouted, mayImprove: !fits && unrouted.length > 0 };
}
