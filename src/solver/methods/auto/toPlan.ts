import { planCost, samePath } from '../../core/costModel.js';
import type { Plan, Problem, TunnelPath } from '../../core/problem.js';
import { Random } from '../../core/random.js';
import { NONE } from '../../core/linkGraph.js';
import { carriersOf } from '../../routing/tunnels/routeScenario.js';
import { Router } from '../../routing/tunnels/router.js';
import { unpackTunnels, type PackedTunnels } from '../../routing/tunnels/tunnels.js';
import { WorkMeter } from '../../core/workMeter.js';
import type { Design } from './incumbent.js';
import type { Reduction } from '../../presolve/presolve.js';

const ROUNDS = 200;
/** For the whole design. Once it is spent, a scenario that does not fit at once stays as it was. */
const NEGOTIATION_WORK = 300_000;

/** Turns a design of the reduced problem into a plan of the original one. */
export function toPlan(original: Problem, reduction: Reduction, design: Design): Plan {
  const links = design.links.map(reduction.expand);
  const tunnels = calmTunnels(reduction.problem, design);
  const nominal = unpackTunnels(tunnels[0]);
  const moved = tunnels.map((packed) => movedTunnels(nominal, packed));
  const rerouted = reduction.scenarioOf.map((scenario) => moved[scenario]);
  return { cost: planCost(original, links), links, routing: { nominal, rerouted } };
}

/**
 * In the search each scenario's tunnels drift apart. So route the nominal state afresh, and each
 * failure from that, which moves only what is broken or in the way.
 */
function calmTunnels(problem: Problem, design: Design): PackedTunnels[] {
  const router = new Router(problem, new Random(0), new WorkMeter(NEGOTIATION_WORK));
  router.connect(carriersOf(problem, design.links));
  const calm: PackedTunnels[] = [];
  problem.scenarios.forEach((scenario, index) => {
    router.open(scenario, calm.at(0) ?? null);
    const fits = router.placeWaiting() === NONE && router.negotiate(ROUNDS);
    calm.push(fits ? router.tunnels.pack() : design.tunnels[index]);
  });
  return calm;
}

function movedTunnels(
  nominal: readonly TunnelPath[],
  packed: PackedTunnels,
): Map<number, TunnelPath> {
  const moved = new Map<number, TunnelPath>();
  unpackTunnels(packed).forEach((path, demand) => {
    if (path.length > 0 && !samePath(path, nominal[demand])) moved.set(demand, path);
  });
  return moved;
}
