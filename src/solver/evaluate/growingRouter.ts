import { NONE } from '../core/linkGraph.js';
import { twoWay } from '../../model/inputs/traffic.js';
import type { Link } from '../core/plan.js';
import type { Problem, Scenario } from '../core/problem.js';
import { Random } from '../core/random.js';
import { ScenarioTraffic } from '../core/scenario.js';
import { WorkMeter } from '../core/workMeter.js';
import { Router } from '../routing/tunnels/router.js';
import type { PackedTunnels } from '../routing/tunnels/tunnelSet.js';
import { largestGrowth } from './largestGrowth.js';

/** One scenario's tunnels, and the largest factor on the traffic at which they fit. */
export interface GrownRouting {
  readonly tunnels: PackedTunnels;
  readonly factor: number;
}

const MOST_ROUNDS = 400;

/** The negotiating router, for any multiple of a problem's traffic. */
export class GrowingRouter {
  readonly meter = new WorkMeter();
  private readonly random = new Random(0);
  private readonly traffic: ScenarioTraffic;
  /** It places the demands that are larger than any link at the factor that is being tried. */
  private readonly weightless: Router;
  private latest: { factor: number; router: Router };

  constructor(
    private readonly problem: Problem,
    private readonly links: readonly Link[],
  ) {
    this.traffic = new ScenarioTraffic(problem);
    this.weightless = this.routerAt(0);
    this.latest = { factor: 0, router: this.weightless };
  }

  /**
   * Tries for a routing that fits at the factor. What it ends with may fit at less, or at more.
   * @param work For negotiation, once every demand has a path.
   * @returns Null if some demand has no path, however small.
   */
  route(
    scenario: Scenario,
    start: PackedTunnels | null,
    factor: number,
    work: number,
  ): GrownRouting | null {
    if (factor !== this.latest.factor) this.latest = { factor, router: this.routerAt(factor) };
    const { meter, weightless } = this;
    const { router } = this.latest;
    router.enter(scenario, start);
    if (router.placeWaiting() !== NONE) {
      weightless.enter(scenario, router.tunnels.pack());
      return weightless.placeWaiting() === NONE ? this.measure(scenario, weightless) : null;
    }
    const until = meter.spent + work;
    for (let round = 0; round < MOST_ROUNDS && meter.spent < until; round++) {
      if (router.negotiate(1)) break;
    }
    return this.measure(scenario, router);
  }

  private routerAt(factor: number): Router {
    const { problem, meter } = this;
    const demands = problem.demands.map(({ a, b, maxKm }, at) => ({
      a,
      b,
      maxKm,
      ...twoWay(problem.demands[at], factor),
    }));
    meter.spend(demands.length + 0.1 * problem.edges.length);
    const router = new Router({ ...problem, demands }, this.random, meter);
    router.connect(this.links);
    return router;
  }

  /** Summed afresh: the router's own sums drift, and are for another factor. */
  private measure(scenario: Scenario, router: Router): GrownRouting {
    const { traffic, problem } = this;
    const { graph } = router.loads;
    const { hops, firstHop, hopCount } = router.tunnels;
    const committed = new Float64Array(2 * problem.edges.length);
    const excess = new Float64Array(2 * problem.edges.length);
    traffic.enter(scenario);
    for (let demand = 0; demand < hopCount.length; demand++) {
      for (let hop = firstHop[demand]; hop < firstHop[demand] + hopCount[demand]; hop++) {
        for (let back = 0; back < 2; back++) {
          committed[hops[hop] ^ back] += traffic.committedMbps[2 * demand + back];
          excess[hops[hop] ^ back] += traffic.excessMbps[2 * demand + back];
        }
      }
    }
    let factor = Infinity;
    for (const { edge } of this.links) {
      if (!graph.isLive(edge)) continue;
      for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
        const limitMbps = graph.limitMbps[edge];
        factor = Math.min(
          factor,
          largestGrowth(problem.curve, committed[arc], excess[arc], limitMbps),
        );
      }
    }
    const tunnels = router.tunnels.pack();
    this.meter.spend(0.02 * tunnels.length);
    return { tunnels, factor };
  }
}
