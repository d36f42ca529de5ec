import { NONE } from '../../core/linkGraph.js';
import { linkOf } from '../../core/linkOptions.js';
import { routingOf, type Plan } from '../../core/plan.js';
import { Random } from '../../core/random.js';
import { WorkMeter } from '../../core/workMeter.js';
import type { Presolved } from '../../presolve/presolve.js';
import { Router } from '../../routing/tunnels/router.js';
import { unpackTunnels, type PackedTunnels } from '../../routing/tunnels/tunnelSet.js';
import type { Design } from './annealing/incumbent.js';

const ROUNDS = 200;
/** For the whole design. Once it is spent, a scenario that does not fit at once stays as it was. */
const NEGOTIATION_WORK = 300_000;

/**
 * Turns a design of the presolved problem into a plan of the original one. In the search each
 * scenario's tunnels drift apart. So it routes the nominal state afresh, and each failure from that,
 * which moves only what is broken or in the way.
 */
export function toPlan(presolved: Presolved, design: Design): Plan {
  const { problem } = presolved;
  const router = new Router(problem, new Random(0), new WorkMeter(NEGOTIATION_WORK));
  router.connect(design.links.map((link) => linkOf(problem, link)));
  let nominal: PackedTunnels | null = null;
  const routing = routingOf(problem.scenarios, (scenario, index) => {
    router.enter(scenario, nominal);
    const fits = router.placeWaiting() === NONE && router.negotiate(ROUNDS);
    const packed = fits ? router.tunnels.pack() : design.tunnels[index];
    nominal ??= packed;
    return unpackTunnels(packed);
  });
  return presolved.expandPlan(design.links, routing);
}
