import { neededMbps, planCost } from '../../../core/costModel.js';
import type { PlannedLink, Problem, TunnelPath } from '../../../core/problem.js';
import { CutTraffic, type Side } from '../../../cuts/crossingTraffic.js';
import type { Meter } from '../meter.js';
import { capacityOf, isKilled } from './linkChoices.js';
import { TunnelRouter } from './greedyRouter.js';

/** By demand; null where it is excused. */
export type Tunnels = readonly (TunnelPath | null)[];

/** Links that passed the check, with the tunnels of each scenario. Never changed. */
export interface Solution {
  readonly cost: number;
  readonly links: readonly PlannedLink[];
  readonly tunnels: readonly Tunnels[];
}

export interface Blockage {
  readonly scenario: number;
  readonly demand: number;
  /** The nodes that the demand could reach from its `a`. */
  readonly reached: Side;
}

const STEPS_PER_WORK_UNIT = 100;

/**
 * The thesis's `Is_GEsol_feasible?` (section 7.1.4): routes tunnels one by one, by falling demand.
 * It is greedy, so it may refuse links that some routing would fit.
 */
export class FeasibilityCheck {
  /** Why the last links were refused; null if they passed, or the work ran out. */
  blockage: Blockage | null = null;
  private readonly router: TunnelRouter;
  private readonly byFallingSize: readonly number[];
  /** The scenario that failed last comes first. */
  private readonly scenarioOrder: number[];
  private readonly excused: readonly ReadonlySet<number>[];

  constructor(
    private readonly problem: Problem,
    private readonly meter: Meter,
  ) {
    const { demands, scenarios, curve } = problem;
    const sizes = demands.map((each) => each.committedMbps + neededMbps(curve, each.excessMbps));
    this.router = new TunnelRouter(problem);
    this.byFallingSize = [...demands.keys()].sort((left, right) => sizes[right] - sizes[left]);
    this.scenarioOrder = [...scenarios.keys()];
    this.excused = scenarios.map(({ excused }) => new Set(excused));
  }

  /** Tunnels that still fit stay where `earlier` has them, or else where the nominal state does. */
  check(links: readonly PlannedLink[], earlier?: readonly Tunnels[]): Solution | null {
    const { scenarioOrder } = this;
    this.blockage = null;
    this.router.useLinks(links);
    const tunnels = new Array<Tunnels>(scenarioOrder.length);
    for (const scenario of earlier ? scenarioOrder : new Set([0, ...scenarioOrder])) {
      if (this.meter.exhausted) return null;
      const routed = this.routeScenario(links, scenario, earlier?.[scenario] ?? tunnels.at(0));
      this.meter.spend(1 + this.router.steps / STEPS_PER_WORK_UNIT);
      this.router.steps = 0;
      if ('demand' in routed) {
        this.blockage = routed;
        scenarioOrder.unshift(...scenarioOrder.splice(scenarioOrder.indexOf(scenario), 1));
        return null;
      }
      tunnels[scenario] = routed;
    }
    return { cost: planCost(this.problem, links), links, tunnels };
  }

  private routeScenario(
    links: readonly PlannedLink[],
    scenario: number,
    kept: Tunnels | undefined,
  ): Tunnels | Blockage {
    const routed = this.routeAround(scenario, kept);
    if (!kept || !('demand' in routed) || this.isHopeless(links, routed)) return routed;
    return this.routeAround(scenario, undefined);
  }

  private routeAround(scenario: number, kept: Tunnels | undefined): Tunnels | Blockage {
    const { router } = this;
    const { demands, scenarios } = this.problem;
    const excused = this.excused[scenario];
    router.enter(scenarios[scenario]);
    const waiting: number[] = [];
    for (const demand of this.byFallingSize) {
      if (excused.size > 0 && excused.has(demand)) continue;
      const path = kept?.[demand];
      if (!path || !router.place(demands[demand], path)) waiting.push(demand);
    }
    if (kept && waiting.length === 0 && excused.size === 0) return kept;

    const tunnels = kept ? [...kept] : demands.map(() => null);
    for (const demand of excused) tunnels[demand] = null;
    for (const demand of waiting) {
      tunnels[demand] = router.route(demands[demand]);
      if (!tunnels[demand]) return { scenario, demand, reached: router.reached() };
    }
    return tunnels;
  }

  /** Whether the cut that blocked a demand is too small for its traffic under any routing. */
  private isHopeless(links: readonly PlannedLink[], { scenario, reached }: Blockage): boolean {
    const { problem } = this;
    const state = problem.scenarios[scenario];
    this.router.steps += 200 + 2 * (problem.demands.length + links.length);
    const needed = new CutTraffic(problem, reached).neededMbps(state);
    const capacity = links
      .filter((link) => crosses(problem, link, reached) && !isKilled(problem, link, state))
      .reduce((sum, link) => sum + capacityOf(problem, link), 0);
    return needed !== null && (capacity === 0 || capacity < needed);
  }
}

export function crosses({ edges }: Problem, { edge }: PlannedLink, side: Side): boolean {
  return side[edges[edge].a] !== side[edges[edge].b];
}
