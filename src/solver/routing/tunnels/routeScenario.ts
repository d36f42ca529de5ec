import type { Link, Tunnels } from '../../core/plan.js';
import type { Problem, Scenario } from '../../core/problem.js';
import { Random } from '../../core/random.js';
import { WorkMeter } from '../../core/workMeter.js';
import { Router } from './router.js';
import { unpackTunnels } from './tunnelSet.js';

const ATTEMPTS = 4;
const ROUNDS = 500;
/** Keeps a hopeless scenario of a large network from taking seconds. */
const NEGOTIATION_WORK = 120_000;

export interface RoutedTunnels {
  readonly tunnels: Tunnels;
  /** Demands that need a tunnel and have none. */
  readonly unrouted: readonly number[];
}

/** Routes as many demands as it can within the links' capacities. Equal inputs give equal results. */
export function routeScenario(
  problem: Problem,
  links: readonly Link[],
  scenario: Scenario,
): RoutedTunnels {
  const attempt = (seed: number): RoutedTunnels & { mayImprove: boolean } => {
    const router = new Router(problem, new Random(seed), new WorkMeter(NEGOTIATION_WORK));
    router.connect(links);
    router.enter(scenario, null);
    for (const demand of router.loads.traffic.required()) router.place(demand);
    const fits = router.negotiate(ROUNDS);
    const unrouted = router.shedOverload().sort((left, right) => left - right);
    const tunnels = unpackTunnels(router.tunnels.pack());
    return { tunnels, unrouted, mayImprove: !fits && unrouted.length > 0 };
  };
  let best = attempt(0);
  for (let seed = 1; seed < ATTEMPTS && best.mayImprove; seed++) {
    const next = attempt(seed);
    if (next.unrouted.length < best.unrouted.length) best = next;
  }
  return { tunnels: best.tunnels, unrouted: best.unrouted };
}
