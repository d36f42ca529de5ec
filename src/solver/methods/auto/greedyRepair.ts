import type { CandidatePath, LinkOption } from '../../core/candidatePath.js';
import type { FailureCounter } from '../../core/counters.js';
import { LinkGraph, NONE } from '../../core/linkGraph.js';
import type { Link } from '../../core/plan.js';
import type { Problem, Scenario } from '../../core/problem.js';
import type { Random } from '../../core/random.js';
import { LOAD_TOLERANCE_MBPS } from '../../core/tolerances.js';
import type { WorkMeter } from '../../core/workMeter.js';
import { PathFinder, type LinkPrices } from '../../routing/tunnels/pathFinder.js';
import type { Router } from '../../routing/tunnels/router.js';
import type { EquipmentLimits } from './constraints/equipmentLimits.js';
import type { FeasibilityCheck } from './constraints/feasibilityCheck.js';
import type { Candidates } from './topology/candidates.js';
import type { Topology } from './topology/topology.js';

interface Parts {
  readonly candidates: Candidates;
  readonly topology: Topology;
  readonly limits: EquipmentLimits;
  readonly check: FeasibilityCheck;
  readonly failures: FailureCounter;
  readonly random: Random;
  readonly meter: WorkMeter;
}

export interface RepairEffort {
  /** How long to negotiate before buying. */
  readonly rounds: number;
  /** The part of an upgrade's price that the tunnel which causes it pays. */
  readonly upgradeShare: number;
}

/** For a topology that has far to go: later tunnels will fill what an upgrade leaves over. */
export const BUILDING: RepairEffort = { rounds: 4, upgradeShare: 0.25 };
/** For a topology that nearly fits, or fits tightly. */
export const MENDING: RepairEffort = { rounds: 300, upgradeShare: 1 };

/** It gives up once it has been through all scenarios this many times. */
const MOST_PASSES = 8;
const ROUNDS_AFTER_BUYING = 60;
/** Tunnels pay this part of the capacity that they take up, so that they stay short. */
const USAGE_SHARE = 0.5;
/** In units of the dearest link's cost. Moving a link may break scenarios that were done. */
const MOVING_PRICE = 2;
const OVERLOAD_PRICE = 50;
/** For each unit of penalty at a full span or router. Annealing may still make room there. */
const CROWDING_PRICE = 10;
const NOISE = 0.3;

/**
 * Makes any topology fit, scenario by scenario: what cannot be routed takes the path on which new
 * links, upgrades and detours cost least.
 */
export class GreedyRepair implements LinkPrices {
  private readonly problem: Problem;
  private readonly router: Router;
  /** For each edge, the path that its link would take in the scenario at hand. */
  private readonly offers: (CandidatePath | null)[];
  /** The largest link on each of those. */
  private readonly offered: LinkGraph;
  private readonly finder: PathFinder;
  /** For each edge, the spans that earlier scenarios made its link avoid. */
  private readonly avoided: number[][];
  private readonly noise: Float64Array;
  private ceiling = 1;
  private dearestLink = 0;
  private hasMovedLink = false;

  constructor(
    private readonly parts: Parts,
    private readonly effort: RepairEffort,
  ) {
    const problem = (this.problem = parts.topology.problem);
    this.router = parts.check.router;
    this.offers = problem.edges.map(() => null);
    this.avoided = problem.edges.map(() => []);
    this.noise = Float64Array.from(problem.edges, () => 1 + NOISE * parts.random.next());
    this.offered = new LinkGraph(problem);
    this.finder = new PathFinder(problem, this.offered, this.router.loads.traffic);
  }

  /** Returns whether the topology now fits, with tunnels for every scenario. */
  run(): boolean {
    const { topology, meter } = this.parts;
    const count = this.problem.scenarios.length;
    if (!topology.hasForcedLinks) return false;
    for (let step = 0, settled = 0; settled < count; step++) {
      if (step === MOST_PASSES * count || meter.exhausted) return false;
      this.hasMovedLink = false;
      const fits = this.repair(step % count);
      settled = !fits ? 0 : this.hasMovedLink ? 1 : settled + 1;
    }
    return true;
  }

  priceOf(arc: number, demand: number): number {
    const link = this.linkFor(arc, demand);
    return 1 + 1e4 * this.priceOfUsing(link, arc, demand) * this.noise[link.edge];
  }

  /** In units of the dearest link's cost. */
  private priceOfUsing(link: LinkOption, arc: number, demand: number): number {
    const { topology, limits } = this.parts;
    const present = topology.linkOn(link.edge);
    const sizeMbps = this.router.loads.traffic.sizeMbps[demand];
    let money = (USAGE_SHARE * link.estimate * sizeMbps) / link.capacityMbps;
    if (present) money += this.effort.upgradeShare * Math.max(0, link.estimate - present.estimate);
    else money += link.estimate + topology.cost.endCost(link) / 2;
    let price = money / this.dearestLink;
    if (present && present.candidate !== link.candidate) price += MOVING_PRICE;
    if (link.capacityMbps < this.neededOn(arc, demand)) price += OVERLOAD_PRICE;
    if (limits.areSet && link !== present) {
      price +=
        CROWDING_PRICE *
        Math.max(0, limits.price({ removed: present ? [present] : [], added: [link] }));
    }
    return price;
  }

  private repair(index: number): boolean {
    const { router } = this;
    const { topology, check, failures, meter } = this.parts;
    const scenario = this.problem.scenarios[index];
    router.connect(topology.links);
    if (check.route(index, this.effort.rounds) === 'FITS') return true;
    const unrouted = router.shedOverload();
    this.gatherOffers(scenario, false);
    const stranded = unrouted.find((demand) => meter.exhausted || !this.buy(demand, scenario));
    if (this.hasMovedLink) router.enter(scenario, router.tunnels.pack());
    const demand = stranded ?? this.settle();
    if (demand === NONE) check.tunnels[index] = router.tunnels.pack();
    else if (!meter.exhausted) failures.add({ scenario: index, demand });
    return demand === NONE;
  }

  /** Returns a demand that still does not fit, or NONE. */
  private settle(): number {
    const { router } = this;
    const stranded = router.placeWaiting();
    if (stranded !== NONE || router.negotiate(ROUNDS_AFTER_BUYING)) return stranded;
    return router.shedOverload().at(0) ?? NONE;
  }

  /** @param straighten Offer every edge its shortest path, even where its link lives. */
  private gatherOffers(scenario: Scenario, straighten: boolean): void {
    const { candidates, topology, limits, meter } = this.parts;
    const { deadSpans } = scenario;
    const { fullSpans } = limits;
    const largest: Link[] = [];
    for (let edge = 0; edge < this.offers.length && !meter.exhausted; edge++) {
      meter.spend(0.4);
      const present = topology.linkOn(edge);
      const isLive = present !== null && this.router.loads.graph.isLive(edge);
      let offer = isLive && !straighten ? present.candidate : null;
      if (present && !isLive && !straighten) {
        offer = candidates.avoiding(edge, [...deadSpans, ...this.avoided[edge]]);
      }
      if (!present && fullSpans.length > 0 && !straighten) {
        offer = candidates.avoiding(edge, [...deadSpans, ...fullSpans]);
      }
      offer ??= candidates.avoiding(edge, deadSpans);
      if (isLive && offer && offer.km >= present.km) offer = present.candidate;
      this.offers[edge] = offer;
      if (offer) largest.push(offer.largest);
    }
    this.offered.connect(largest);
    this.offered.enter(scenario);
    this.ceiling = scenario.ceiling;
    this.dearestLink = largest.reduce((most, { cost }) => Math.max(most, cost), 0) || 1;
  }

  /** Gives the demand a tunnel, and builds what that takes. Returns whether there was any way. */
  private buy(demand: number, scenario: Scenario): boolean {
    const { router } = this;
    const { topology } = this.parts;
    let count = this.findPath(demand);
    if (count === 0) {
      // A link's detour may be what puts the demand, or a large technology, out of reach.
      this.gatherOffers(scenario, true);
      count = this.findPath(demand);
    }
    let hasBuilt = false;
    for (const arc of this.finder.backwards.subarray(0, count)) {
      const link = this.linkFor(arc, demand);
      const present = topology.linkOn(link.edge);
      if (present && present.candidate !== link.candidate) {
        this.hasMovedLink = true;
        this.avoided[link.edge].push(...scenario.deadSpans);
      }
      hasBuilt ||= link !== present;
      topology.install(link);
    }
    if (hasBuilt) {
      router.connect(topology.links);
      router.loads.graph.enter(scenario);
    }
    if (count > 0) router.tunnels.add(demand, this.finder.backwards, count);
    return count > 0;
  }

  private findPath(demand: number): number {
    const { edges, nodes } = this.problem;
    const count = this.finder.find(demand, this);
    const arcsPerNode = (2 * edges.length) / nodes.length;
    this.parts.meter.spend(0.4 + this.finder.expanded * (0.1 + 0.04 * arcsPerNode));
    return count;
  }

  /** The link that an arc would need with this demand on it too. No link ever shrinks. */
  private linkFor(arc: number, demand: number): LinkOption {
    const { candidates, topology, limits } = this.parts;
    const present = topology.linkOn(arc >> 1);
    const offer = this.offers[arc >> 1]!;
    const neededMbps = Math.max(present?.capacityMbps ?? 0, this.neededOn(arc, demand));
    const isEnough = present?.candidate === offer && present.capacityMbps === neededMbps;
    if (isEnough && candidates.hasEquipment) return present;
    if (!limits.areSet) return offer.holding(neededMbps);
    const links = this.problem.technologies.map((_, it) => offer.holding(neededMbps, it));
    const prices = links.map((link) => this.priceOfUsing(link, arc, demand));
    return links[prices.indexOf(Math.min(...prices))];
  }

  private neededOn(arc: number, demand: number): number {
    return (this.router.loads.loadWith(arc, demand) - LOAD_TOLERANCE_MBPS / 2) / this.ceiling;
  }
}
