import { LOAD_TOLERANCE_MBPS } from '../../core/costModel.js';
import type { Scenario } from '../../core/problem.js';
import { LinkGraph, NONE } from '../../core/linkGraph.js';
import { PathFinder, type Tariff } from '../../routing/tunnels/pathFinder.js';
import type { Course, Link } from '../../core/linkOptions.js';
import type { Workspace } from './startSearch.js';

export interface BuyingPolicy {
  /** How long to negotiate before buying. */
  readonly rounds: number;
  /** The part of an upgrade's price that the tunnel which causes it pays. */
  readonly upgradeShare: number;
}

const UPGRADE_SHARE = 0.25;
/** For a layout that has far to go: later tunnels will fill what an upgrade leaves over. */
export const BUILDING: BuyingPolicy = { rounds: 4, upgradeShare: UPGRADE_SHARE };
/** For a layout that nearly fits, or fits tightly. */
export const MENDING: BuyingPolicy = { rounds: 300, upgradeShare: 1 };

/** It gives up once it has been through all scenarios this many times. */
const MOST_PASSES = 8;
const ROUNDS_WHEN_SOLD_OUT = 60;
/** Tunnels pay this part of the capacity that they take up, so that they stay short. */
const RENT_SHARE = 0.5;
/** In units of the dearest link's cost. Moving a link may break scenarios that were done. */
const MOVING_PRICE = 2;
const OVERLOAD_PRICE = 50;
const NOISE = 0.3;

/**
 * Makes any layout fit, scenario by scenario: what cannot be routed takes the path on which new
 * links, upgrades and detours cost least.
 */
export class Builder implements Tariff {
  /** For each edge, the course that it would have in the open scenario. */
  private readonly offers: (Course | null)[];
  private readonly market: LinkGraph;
  private readonly finder: PathFinder;
  /** For each edge, the spans that earlier scenarios made its link avoid. */
  private readonly shunned: number[][];
  private readonly noise: Float64Array;
  private ceiling = 1;
  private dearestLink = 0;
  private hasMovedLink = false;

  constructor(
    private readonly space: Workspace,
    private readonly policy: BuyingPolicy,
  ) {
    const { problem, random } = space;
    this.offers = problem.edges.map(() => null);
    this.shunned = problem.edges.map(() => []);
    this.noise = Float64Array.from(problem.edges, () => 1 + NOISE * random.next());
    this.market = new LinkGraph(problem);
    this.finder = new PathFinder(problem, this.market);
  }

  /** Returns whether the layout now fits, with tunnels for every scenario. */
  build(): boolean {
    const { problem, layout, meter } = this.space;
    const count = problem.scenarios.length;
    if (!layout.hasForcedLinks) return false;
    for (let step = 0, settled = 0; settled < count; step++) {
      if (step === MOST_PASSES * count || meter.exhausted) return false;
      this.hasMovedLink = false;
      const fits = this.provide(step % count);
      settled = !fits ? 0 : this.hasMovedLink ? 1 : settled + 1;
    }
    return true;
  }

  priceOf(edge: number, demand: number): number {
    const { layout, router } = this.space;
    const present = layout.linkOn(edge);
    const link = this.linkFor(edge, demand);
    let money = (RENT_SHARE * link.cost * router.traffic.sizeMbps[demand]) / link.capacityMbps;
    if (present) money += this.policy.upgradeShare * Math.max(0, link.cost - present.cost);
    else money += link.cost + (layout.routerCostAt(link.a) + layout.routerCostAt(link.b)) / 2;
    let price = money / this.dearestLink;
    if (present && present.course !== link.course) price += MOVING_PRICE;
    if (link.capacityMbps < this.neededOn(edge, demand)) price += OVERLOAD_PRICE;
    return 1 + 1e4 * price * this.noise[edge];
  }

  private provide(index: number): boolean {
    const { problem, router, inspector, layout, tunnels, tally, meter } = this.space;
    const scenario = problem.scenarios[index];
    router.connect(layout.links);
    if (inspector.route(index, this.policy.rounds) === 'FITS') return true;
    const unrouted = router.shedOverload();
    this.gatherOffers(scenario, false);
    const stranded = unrouted.find((demand) => meter.exhausted || !this.buy(demand, scenario));
    if (this.hasMovedLink) router.open(scenario, router.tunnels.pack());
    const demand = stranded ?? this.settle();
    if (demand === NONE) tunnels[index] = router.tunnels.pack();
    else if (!meter.exhausted) tally.fail({ scenario: index, demand });
    return demand === NONE;
  }

  /** Returns a demand that still does not fit, or NONE. */
  private settle(): number {
    const { router } = this.space;
    const stranded = router.placeWaiting();
    if (stranded !== NONE || router.negotiate(ROUNDS_WHEN_SOLD_OUT)) return stranded;
    return router.shedOverload().at(0) ?? NONE;
  }

  /** @param straighten Offer every edge its shortest course, even where its link is up. */
  private gatherOffers(scenario: Scenario, straighten: boolean): void {
    const { catalogue, layout, router, problem, meter } = this.space;
    const { deadSpans } = scenario;
    const onSale: Link[] = [];
    for (let edge = 0; edge < problem.edges.length; edge++) {
      const present = layout.linkOn(edge);
      const isUp = present !== null && router.graph.limitMbps[edge] !== NONE;
      let offer = isUp && !straighten ? present.course : null;
      if (present && !isUp && !straighten) {
        offer = catalogue.courseAvoiding(edge, [...deadSpans, ...this.shunned[edge]]);
      }
      offer ??= catalogue.courseAvoiding(edge, deadSpans);
      if (isUp && offer && offer.km >= present.km) offer = present.course;
      this.offers[edge] = offer;
      if (offer) onSale.push(offer.largest);
    }
    this.market.connect(onSale);
    this.market.suffer(scenario);
    this.ceiling = scenario.ceiling;
    this.dearestLink = onSale.reduce((most, { cost }) => Math.max(most, cost), 0) || 1;
    meter.spend(0.4 * problem.edges.length);
  }

  /** Gives the demand a tunnel, and builds what that takes. Returns whether there was any way. */
  private buy(demand: number, scenario: Scenario): boolean {
    const { router, layout } = this.space;
    let count = this.findPath(demand);
    if (count === 0) {
      // A link's detour may be what puts the demand, or a large technology, out of reach.
      this.gatherOffers(scenario, true);
      count = this.findPath(demand);
    }
    let hasBuilt = false;
    for (const edge of this.finder.backwards.subarray(0, count)) {
      const present = layout.linkOn(edge);
      const link = this.linkFor(edge, demand);
      if (present && present.course !== link.course) {
        this.hasMovedLink = true;
        this.shunned[edge].push(...scenario.deadSpans);
      }
      hasBuilt ||= link !== present;
      this.space.install(link);
    }
    if (hasBuilt) {
      router.connect(layout.links);
      router.graph.suffer(scenario);
    }
    if (count > 0) router.tunnels.lay(demand, this.finder.backwards, count);
    return count > 0;
  }

  private findPath(demand: number): number {
    const { router, meter, problem } = this.space;
    const count = this.finder.find(demand, router.traffic.sizeMbps[demand], this);
    const arcsPerNode = (2 * problem.edges.length) / problem.nodes.length;
    meter.spend(0.4 + this.finder.expanded * (0.1 + 0.04 * arcsPerNode));
    return count;
  }

  /** The link that an edge would need with this demand on it too. No link ever shrinks. */
  private linkFor(edge: number, demand: number): Link {
    const presentMbps = this.space.layout.linkOn(edge)?.capacityMbps ?? 0;
    return this.offers[edge]!.holding(Math.max(presentMbps, this.neededOn(edge, demand)));
  }

  private neededOn(edge: number, demand: number): number {
    const loadMbps = this.space.router.tunnels.loadWith(edge, demand);
    return (loadMbps - LOAD_TOLERANCE_MBPS / 2) / this.ceiling;
  }
}
