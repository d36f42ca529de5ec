/** How far the traffic of given tunnels can grow over given links. */
import { twoWay } from '../../../model/inputs/traffic.js';
import { indexByKey } from '../../../model/inputs/keys.js';
import type { Compiled } from '../../compile/compiled.js';
import type { Link } from '../../core/plan.js';
import type { Problem, Scenario } from '../../core/problem.js';
import { perTrial } from '../trial.js';
import { GrowingRouter, type GrownRouting } from './growingRouter.js';

/** A search ends when a factor that fits and one that failed are within this ratio. */
const PRECISION = 1.002;
/** Work for one negotiation, and for all: a base, and more for each demand, or each in each scenario. */
const NEGOTIATION_WORK = { base: 30_000, each: 60 };
const TOTAL_WORK = { base: 400_000, each: 3 };
const MOST_NEGOTIATIONS = 24;

interface GrowthLimit {
  /** The least of the routings' factors. Infinity if no link carries anything that grows. */
  readonly factor: number;
  /** For each scenario. One fits at any smaller factor too, since z_Q never falls. */
  readonly routings: readonly GrownRouting[];
}

/** Of the scenarios shown. It is searched for at the first call. */
export const growthLimitOf = perTrial(({ compiled, links, firstShown }) =>
  growthLimit(compiled, links, compiled.problem.scenarios.slice(firstShown)),
);

/**
 * It depends on how the traffic is split into tunnels, and otherwise not on the network's own
 * `growthFactor`. So an evaluation at the factor that was found finds the same routings again.
 * @returns Null if some demand has no path in some scenario, however small.
 */
function growthLimit(
  compiled: Compiled,
  links: readonly Link[],
  scenarios: readonly Scenario[],
): GrowthLimit | null {
  const router = new GrowingRouter(beforeGrowth(compiled), links);
  const { length } = compiled.problem.demands;
  const work = {
    one: NEGOTIATION_WORK.base + NEGOTIATION_WORK.each * length,
    total: TOTAL_WORK.base + TOTAL_WORK.each * length * scenarios.length,
  };
  const plain = router.route(scenarios[0], null, 0, 0);
  if (!plain) return null;
  const routings = [raise(router, scenarios[0], plain, Infinity, work)];
  let { factor } = routings[0];
  for (const scenario of scenarios.slice(1)) {
    const repaired = router.route(scenario, routings[0].tunnels, factor < Infinity ? factor : 0, 0);
    if (!repaired) return null;
    routings.push(repaired);
  }
  // The tightest first: the others then need only reach its factor, which is easy for most.
  const order = [...scenarios.keys()]
    .filter((at) => routings[at].factor < factor)
    .sort((left, right) => routings[left].factor - routings[right].factor);
  for (const at of order) {
    routings[at] = raise(router, scenarios[at], routings[at], factor, work);
    factor = Math.min(factor, routings[at].factor);
  }
  return { factor, routings };
}

/** The best routing found, by bisection from the best so far. It stops at one that is `enough`. */
function raise(
  router: GrowingRouter,
  scenario: Scenario,
  start: GrownRouting,
  enough: number,
  work: { one: number; total: number },
): GrownRouting {
  let best = start;
  let failed = Infinity;
  for (let tries = 0; tries < MOST_NEGOTIATIONS && best.factor < enough; tries++) {
    // Past the total, negotiations get ever shorter and the bisection ever coarser, until none is left.
    const overrun = Math.max(1, router.meter.spent / work.total) ** 6;
    if (Math.min(failed, 4 * best.factor) < best.factor * PRECISION ** overrun) break;
    const untried = enough < Infinity ? enough : 2 * best.factor;
    const factor = failed < Infinity ? Math.sqrt(best.factor * failed) : untried;
    const next = router.route(scenario, best.tunnels, factor, work.one / overrun)!;
    if (next.factor > best.factor) best = next;
    if (next.factor < factor) failed = factor;
  }
  return best;
}

function beforeGrowth({ network, problem, tunnels }: Compiled): Problem {
  const rows = indexByKey(network.traffic);
  const demands = [...problem.demands];
  for (const { demand, traffic, share } of tunnels) {
    if (demand === null) continue;
    demands[demand] = { ...demands[demand], ...twoWay(rows.get(traffic)!, share) };
  }
  return { ...problem, demands };
}
