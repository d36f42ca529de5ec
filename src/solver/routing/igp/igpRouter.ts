import { hasChoice } from '../../core/demandEnds.js';
import { NONE } from '../../core/linkGraph.js';
import type { Problem, Scenario } from '../../core/problem.js';
import { kills } from '../../core/scenario.js';
import { overLength } from './forwarder.js';
import { IncrementalSpf } from './incrementalSpf.js';
import { MetricGraph, type MetricLink } from './metricGraph.js';
import { DOWN, Routes } from './routes.js';
import { StubForwarder } from './stubForwarder.js';
import { TrafficMatrix } from './trafficMatrix.js';

/** A link that comes, goes, or takes another's place on the same edge. */
export interface LinkChange<Item extends MetricLink = MetricLink> {
  readonly edge: number;
  readonly link: Item | null;
}

interface RouterSize {
  /** At any one time, those of a proposal included. */
  readonly mostLinks: number;
  /** The first so many scenarios keep their own routes. The others are derived when asked for. */
  readonly storedScenarios?: number;
}

const NO_DEMANDS: readonly number[] = [];

/**
 * Shortest-path routing with equal-cost multipath, in every scenario. A change to the links is
 * proposed, routed in as many scenarios as it takes to judge it, and then kept or undone.
 */
export class IgpRouter<Item extends MetricLink = MetricLink> {
  readonly graph: MetricGraph;
  /** By their numbers in the graph, with the proposal in place. */
  readonly links: (Item | null)[];
  /** Null if no demand has a choice of ends. */
  readonly stubs: StubForwarder | null;

  private readonly traffic: TrafficMatrix;
  private readonly spf: IncrementalSpf;
  private readonly stored: Routes[];
  /** For each stored scenario, whether its routes have yet to follow the proposal. */
  private readonly isBehind: Uint8Array;
  private proposal: readonly LinkChange<Item>[] = [];
  private readonly replaced: (Item | null)[] = [];
  /** The nominal routes are showing a failure, as the last update of the log. */
  private isDerived = false;
  /** The demands that the traffic matrix leaves out just now. */
  private excused = NO_DEMANDS;
  private readonly source = new Int32Array(1);
  private readonly oneDemand: TrafficMatrix;

  constructor(
    readonly problem: Problem,
    { mostLinks, storedScenarios = 1 }: RouterSize,
  ) {
    const nodeCount = problem.nodes.length;
    this.graph = new MetricGraph(problem, mostLinks);
    this.links = new Array<Item | null>(mostLinks).fill(null);
    this.traffic = new TrafficMatrix(problem);
    for (const demand of problem.demands.keys()) this.traffic.shift(demand, 1);
    this.oneDemand = new TrafficMatrix(problem);
    this.spf = new IncrementalSpf(this.graph, this.traffic, nodeCount);
    this.stubs = problem.demands.some(hasChoice) ? new StubForwarder(problem, this.graph) : null;
    this.stored = problem.scenarios
      .slice(0, storedScenarios)
      .map(() => new Routes(nodeCount, mostLinks, this.traffic));
    this.isBehind = new Uint8Array(this.stored.length);
  }

  /** The work done since it was last asked for, in the units of `WorkMeter`. */
  takeWork(): number {
    const { spf, stubs } = this;
    const visits = spf.visits + (stubs?.visits ?? 0);
    spf.visits = 0;
    if (stubs) stubs.visits = 0;
    return 0.1 * visits;
  }

  /**
   * Replaces all links and routes afresh, which also clears what rounding has gathered.
   * @returns False if it was stopped, and is then unfit for use.
   */
  connect(links: readonly Item[], mustStop?: () => boolean): boolean {
    const { problem, graph, spf, stored } = this;
    this.undo();
    for (const link of this.links) if (link) graph.remove(link.edge);
    this.links.fill(null);
    this.ask(NO_DEMANDS);
    const [nominal] = stored;
    nominal.copy(new Routes(problem.nodes.length, graph.mostLinks, this.traffic));
    nominal.unreached = 2 * problem.demands.filter((demand) => !hasChoice(demand)).length;
    spf.begin(nominal);
    for (const link of links) spf.change(nominal, this.place(link.edge, link), link.metric);
    if (!spf.finish(nominal, mustStop)) return false;
    spf.log.keep();
    for (let scenario = 1; scenario < stored.length; scenario++) {
      stored[scenario].copy(nominal);
      this.fail(stored[scenario], problem.scenarios[scenario]);
      spf.log.keep();
      if (mustStop?.()) return false;
    }
    return true;
  }

  /** @param changes On different edges. `keep` or `undo` must follow. */
  propose(changes: readonly LinkChange<Item>[]): void {
    this.dropDerived();
    this.proposal = changes;
    this.isBehind.fill(1);
    for (let at = 0; at < changes.length; at++) {
      const { edge, link } = changes[at];
      const number = this.graph.numberOf[edge];
      this.replaced[at] = number === NONE ? null : this.links[number];
      this.place(edge, link);
    }
  }

  /** They hold until the next call of any method. */
  route(scenario: number): Routes {
    this.dropDerived();
    const isStored = scenario < this.stored.length;
    const routes = this.catchUp(isStored ? scenario : 0);
    if (!isStored) {
      this.fail(routes, this.problem.scenarios[scenario]);
      this.isDerived = true;
    }
    return this.stubs?.addTo(routes, this.problem.scenarios[scenario]) ?? routes;
  }

  keep(): void {
    this.dropDerived();
    for (let scenario = 0; scenario < this.stored.length; scenario++) this.catchUp(scenario);
    this.spf.log.keep();
    for (const { edge, link } of this.proposal) if (!link) this.graph.remove(edge);
    this.proposal = [];
  }

  undo(): void {
    const { proposal, replaced, spf } = this;
    while (spf.log.depth > 0) spf.log.undo();
    this.isDerived = false;
    this.isBehind.fill(0);
    for (let at = 0; at < proposal.length; at++) {
      this.place(proposal[at].edge, replaced[at]);
      if (!replaced[at]) this.graph.remove(proposal[at].edge);
    }
    this.proposal = [];
  }

  /** Returns the link's number. An edge without a link keeps its number until it is removed. */
  private place(edge: number, link: Item | null): number {
    const known = this.graph.numberOf[edge];
    const number = known === NONE ? this.graph.add(edge) : known;
    this.links[number] = link;
    if (link) this.spf.km[number] = link.km;
    return number;
  }

  private catchUp(index: number): Routes {
    const { spf, proposal } = this;
    const routes = this.stored[index];
    if (!this.isBehind[index]) return routes;
    this.isBehind[index] = 0;
    const scenario = this.problem.scenarios[index];
    let hasBegun = false;
    for (let at = 0; at < proposal.length; at++) {
      const { edge, link } = proposal[at];
      const number = this.graph.numberOf[edge];
      const metric = link && !kills(scenario, link) ? link.metric : DOWN;
      const kmCounts = routes.longestKm !== null && metric !== DOWN;
      if (metric === routes.metric[number] && !kmCounts) continue;
      if (!hasBegun) spf.begin(routes);
      hasBegun = true;
      spf.change(routes, number, metric);
    }
    if (!hasBegun) return routes;
    this.ask(scenario.excused);
    spf.finish(routes);
    return routes;
  }

  /** From the nominal state to a failure. */
  private fail(routes: Routes, scenario: Scenario): void {
    const { spf, links } = this;
    spf.begin(routes);
    for (const demand of scenario.excused) this.withdraw(routes, demand);
    for (let number = 0; number < this.graph.end; number++) {
      const link = links[number];
      if (link && kills(scenario, link)) spf.change(routes, number, DOWN);
    }
    this.ask(scenario.excused);
    spf.finish(routes);
  }

  private withdraw(routes: Routes, demand: number): void {
    const { oneDemand, source } = this;
    const { a, b } = this.problem.demands[demand];
    oneDemand.shift(demand, 1);
    for (const target of [a, b]) {
      const row = target * this.problem.nodes.length;
      source[0] = a + b - target;
      this.spf.forwarder.shift(routes, routes.metric, oneDemand, row, source, 1, -1);
      const pair = row + source[0];
      if (routes.longestKm)
        routes.overLength -= overLength(oneDemand, pair, routes.longestKm[pair]);
    }
    oneDemand.shift(demand, -1);
  }

  private ask(excused: readonly number[]): void {
    if (excused === this.excused) return;
    for (const demand of this.excused) this.traffic.shift(demand, 1);
    for (const demand of excused) this.traffic.shift(demand, -1);
    this.excused = excused;
  }

  private dropDerived(): void {
    if (this.isDerived) this.spf.log.undo();
    this.isDerived = false;
  }
}
