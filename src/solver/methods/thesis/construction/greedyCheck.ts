import { newCost } from '../../../core/costModel.js';
import type { RoutingFailure } from '../../../core/counters.js';
import type { LinkOption } from '../../../core/candidatePath.js';
import type { Link, Tunnels } from '../../../core/plan.js';
import type { Problem } from '../../../core/problem.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import { CrossingTraffic } from '../../../cuts/crossingTraffic.js';
import { crosses, type Side } from '../../../cuts/cut.js';
import { GreedyRouter } from './greedyRouter.js';

/** Links that passed the check, with the tunnels of each scenario. Never changed. */
export interface Solution {
  readonly cost: number;
  readonly links: readonly LinkOption[];
  readonly tunnels: readonly Tunnels[];
}

export interface BlockedDemand extends RoutingFailure {
  /** The nodes that it could reach from its `a`. */
  readonly reached: Side;
}

const STEPS_PER_WORK_UNIT = 100;

/**
 * The thesis's `Is_GEsol_feasible?` (section 7.1.4): routes tunnels one by one, by falling demand.
 * It may refuse links that some routing would fit.
 */
export class GreedyCheck {
  /** Why the last links were refused; null if they passed, or the work ran out. */
  blocked: BlockedDemand | null = null;
  private readonly router: GreedyRouter;
  private readonly crossing: CrossingTraffic;
  /** The scenario that failed last comes first. */
  private readonly order: number[];

  constructor(
    private readonly problem: Problem,
    private readonly meter: WorkMeter,
  ) {
    this.router = new GreedyRouter(problem);
    this.crossing = new CrossingTraffic(problem);
    this.order = [...problem.scenarios.keys()];
  }

  /** Tunnels that still fit stay where `earlier` has them, or else where the nominal state does. */
  routeAll(links: readonly LinkOption[], earlier?: readonly Tunnels[]): Solution | null {
    const { order, router } = this;
    this.blocked = null;
    router.connect(links);
    const tunnels = new Array<Tunnels>(order.length);
    for (const scenario of earlier ? order : new Set([0, ...order])) {
      if (this.meter.exhausted) return null;
      const kept = earlier?.[scenario] ?? tunnels.at(0);
      let routed = this.routeAround(scenario, kept);
      if (kept && 'demand' in routed && !this.isHopeless(links, routed)) {
        routed = this.routeAround(scenario, undefined);
      }
      this.meter.spend(1 + router.steps / STEPS_PER_WORK_UNIT);
      router.steps = 0;
      if ('demand' in routed) {
        this.blocked = routed;
        order.unshift(...order.splice(order.indexOf(scenario), 1));
        return null;
      }
      tunnels[scenario] = routed;
    }
    return { cost: newCost(this.problem, links), links, tunnels };
  }

  private routeAround(scenario: number, kept: Tunnels | undefined): Tunnels | BlockedDemand {
    const { router } = this;
    const { demands, scenarios } = this.problem;
    const { largestFirst, isExcused } = router.loads.traffic;
    const { excused } = scenarios[scenario];
    router.enter(scenarios[scenario]);
    const waiting: number[] = [];
    for (let rank = 0; rank < largestFirst.length; rank++) {
      const demand = largestFirst[rank];
      const path = kept?.[demand];
      if (!isExcused[demand] && !(path && router.place(demand, path))) waiting.push(demand);
    }
    if (kept && waiting.length + excused.length === 0) return kept;

    const tunnels = kept ? [...kept] : demands.map(() => null);
    for (const demand of excused) tunnels[demand] = null;
    for (const demand of waiting) {
      tunnels[demand] = router.route(demand);
      if (!tunnels[demand]) return { scenario, demand, reached: router.reached() };
    }
    return tunnels;
  }

  /** Whether the cut that blocked a demand is too small for its traffic under any routing. */
  private isHopeless(links: readonly Link[], { scenario, reached }: BlockedDemand): boolean {
    const { demands, scenarios } = this.problem;
    this.router.steps += 200 + 2 * (demands.length + links.length);
    const needed = this.crossing.reset(reached).capacityNeededMbps(scenarios[scenario]);
    const capacity = links
      .filter((link) => crosses(reached, link) && this.router.loads.graph.isLive(link.edge))
      .reduce((sum, link) => sum + link.capacityMbps, 0);
    return needed !== null && (capacity === 0 || capacity < needed);
  }
}
