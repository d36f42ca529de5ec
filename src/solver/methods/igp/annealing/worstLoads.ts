import { sum } from '../../../../model/sum.js';
import { loadMbps } from '../../../core/excessCurve.js';
import { NONE } from '../../../core/linkGraph.js';
import type { Problem } from '../../../core/problem.js';
import { LOAD_TOLERANCE_MBPS } from '../../../core/tolerances.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import { IgpRouter, type LinkChange } from '../../../routing/igp/igpRouter.js';
import type { MetricLink } from '../../../routing/igp/metricGraph.js';
import type { Routes } from '../../../routing/igp/routes.js';
import { Forecast, type PricedLinks } from './forecast.js';
import type { Goal, Loaded } from './goal.js';
import { NeedTable } from './needTable.js';

/** Pairs of nodes times scenarios, at 8 to 16 bytes each. Further scenarios are routed more slowly. */
const MOST_STORED_PAIRS = 12_000_000;
/** In the goal's unit: how far a forecast from one scenario may be out. It shrinks with more. */
const DOUBT = 0.3;
/** Work that may still be done once the meter is exhausted: enough to finish on a small network. */
const GRACE_WORK = 300_000;
/** A proposal is charged after every so many scenarios. */
const CHARGED_SCENARIOS = 32;

/**
 * The capacity that each link needs in its worst scenario, and the goal's price for that, as links
 * change. A proposal is given up as soon as its forecast is too dear.
 */
export class WorstLoads<Item extends MetricLink> implements Loaded<Item>, PricedLinks {
  readonly router: IgpRouter<Item>;
  readonly links: readonly (Item | null)[];
  readonly neededMbps: Float64Array;
  readonly worstScenario: Int32Array;
  readonly price: Float64Array;
  overLength = 0;
  /** Directions of demands without a path, summed over the scenarios. No proposal may add to it. */
  unreached = 0;
  total = 0;
  /** The least that the proposal last given up was expected to come to. Infinity if it cut a demand off. */
  protected rejectedTotal = 0;

  private kept: NeedTable;
  private proposed: NeedTable;
  private readonly forecast: Forecast<Item>;
  /** Where the forecast has no wish: those that have lately ended a proposal come first. */
  private readonly order: Int32Array;
  private graceLeft = GRACE_WORK;

  constructor(
    readonly problem: Problem,
    readonly goal: Goal<Item>,
    readonly meter: WorkMeter,
    mostLinks: number,
  ) {
    const { nodes, scenarios } = problem;
    const storedScenarios = Math.max(1, Math.floor(MOST_STORED_PAIRS / nodes.length ** 2));
    this.router = new IgpRouter(problem, { mostLinks, storedScenarios });
    this.links = this.router.links;
    this.neededMbps = new Float64Array(mostLinks);
    this.worstScenario = new Int32Array(mostLinks).fill(NONE);
    this.price = new Float64Array(mostLinks);
    this.kept = new NeedTable(mostLinks, scenarios.length);
    this.proposed = new NeedTable(mostLinks, scenarios.length);
    this.forecast = new Forecast(goal, this.links, scenarios.length);
    this.order = Int32Array.from(scenarios.keys());
  }

  get present(): Item[] {
    return this.links.filter((link) => link !== null);
  }

  /** The links under the proposal that was last routed to the end. */
  get proposal(): Loaded<Item> {
    const { links, forecast, proposed } = this;
    return { links, neededMbps: forecast.neededMbps, overLength: sum(proposed.overLength) };
  }

  /** Replaces the links, and routes them afresh. Returns false if it was overdue, and is then unfit for use. */
  connect(links: readonly Item[]): boolean {
    const { router, problem } = this;
    if (!router.connect(links, () => this.charge(0))) return false;
    for (const scenario of problem.scenarios.keys()) {
      this.measure(scenario, router.route(scenario));
      if (this.charge(1)) return false;
    }
    this.keep();
    this.charge(0, 1);
    return true;
  }

  /**
   * Returns what `total` would be, and `keep` or `undo` must then follow. Or returns Infinity, with
   * the proposal undone, if it cuts a demand off, is unlikely to come to `most` or less, or is overdue.
   */
  propose(changes: readonly LinkChange<Item>[], most: number): number {
    const { router, forecast, order, goal, kept, proposed } = this;
    let scenario = this.begin(changes);
    let place = 0;
    let overLength = 0;
    for (let routed = 1; routed <= order.length; routed++) {
      const isInOrder = scenario === NONE;
      while (isInOrder && forecast.isRouted[order[place]]) place++;
      if (isInOrder) scenario = order[place];
      const routes = router.route(scenario);
      const cutsOff = routes.unreached > kept.unreached[scenario];
      this.measure(scenario, routes);
      const isOverdue = routed % CHARGED_SCENARIOS === 0 && this.charge(CHARGED_SCENARIOS);
      const next = forecast.absorb(router.graph.end, scenario, kept, proposed);
      overLength += routes.overLength - kept.overLength[scenario];
      const least =
        forecast.total + goal.overLengthPrice * overLength - (DOUBT * goal.unit) / routed;
      if (cutsOff || least > most || isOverdue) {
        this.rejectedTotal = cutsOff ? Infinity : least;
        if (cutsOff || isInOrder) this.promote(scenario);
        this.charge(routed % CHARGED_SCENARIOS, 1);
        router.undo();
        return Infinity;
      }
      scenario = next;
    }
    this.charge(order.length % CHARGED_SCENARIOS, 1);
    return forecast.total + goal.overLengthPrice * overLength;
  }

  keep(): void {
    const { links, proposed: kept } = this;
    this.router.keep();
    this.proposed = this.kept;
    this.kept = kept;
    for (let link = 0; link < links.length; link++) {
      const worst = (this.worstScenario[link] = links[link] ? kept.worstFor(link) : NONE);
      this.neededMbps[link] = worst === NONE ? 0 : kept.needOf(link, worst);
    }
    this.overLength = sum(kept.overLength);
    this.unreached = sum(kept.unreached);
    this.reprice();
  }

  undo(): void {
    this.router.undo();
  }

  /** After the goal's prices have changed. */
  reprice(): void {
    const { links, goal, price } = this;
    this.total = goal.overLengthPrice * this.overLength;
    for (let link = 0; link < links.length; link++) {
      const item = links[link];
      this.total += price[link] = item ? goal.price(item, this.neededMbps[link]) : 0;
    }
  }

  /** Returns the scenario to route first: the worst of a link that changes, or the nominal state. */
  private begin(changes: readonly LinkChange<Item>[]): number {
    const { router, forecast } = this;
    router.propose(changes);
    forecast.begin(router.graph.end, this);
    let first = NONE;
    for (const { edge } of changes) {
      const link = router.graph.numberOf[edge];
      forecast.reprice(link);
      if (first === NONE) first = this.worstScenario[link];
    }
    return Math.max(0, first);
  }

  private measure(scenario: number, routes: Routes): void {
    const { curve, scenarios } = this.problem;
    const { ceiling, excessShare } = scenarios[scenario];
    const { committedMbps, excessMbps } = routes;
    const { neededMbps, unreached, overLength, scenarioCount } = this.proposed;
    unreached[scenario] = routes.unreached;
    overLength[scenario] = routes.overLength;
    for (let link = 0; link < this.router.graph.end; link++) {
      let forward = committedMbps[2 * link];
      let reverse = committedMbps[2 * link + 1];
      if (excessMbps) {
        forward = loadMbps(curve, forward, excessShare * excessMbps[2 * link]);
        reverse = loadMbps(curve, reverse, excessShare * excessMbps[2 * link + 1]);
      }
      const busier = forward > reverse ? forward : reverse;
      neededMbps[link * scenarioCount + scenario] = (busier - LOAD_TOLERANCE_MBPS) / ceiling;
    }
  }

  private promote(scenario: number): void {
    const { order } = this;
    order.copyWithin(1, 0, order.indexOf(scenario));
    order[0] = scenario;
  }

  /**
   * For the routing done since the last charge, and for measuring so many scenarios. Returns whether
   * the work is overdue. That depends on the meter alone, so a replay stops at the same step.
   */
  private charge(scenarios: number, overhead = 0): boolean {
    const { router, meter } = this;
    const work = overhead + router.takeWork() + scenarios * (0.3 + 0.015 * router.graph.end);
    if (meter.exhausted) this.graceLeft -= work;
    meter.spend(work);
    return this.graceLeft < 0;
  }
}
