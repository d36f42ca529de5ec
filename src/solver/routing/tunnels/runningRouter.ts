import type { Change } from '../../core/costModel.js';
import { NONE, type LinkGraph } from '../../core/linkGraph.js';
import { LinkLoads } from '../../core/linkLoads.js';
import type { Link } from '../../core/plan.js';
import type { Problem, Scenario } from '../../core/problem.js';
import type { Random } from '../../core/random.js';
import type { WorkMeter } from '../../core/workMeter.js';
import { PathFinder, type LinkPrices } from './pathFinder.js';
import { TunnelSet, type PackedTunnels } from './tunnelSet.js';

/** What a hop costs a tunnel, against 1 for a link of average weight on which none of it fits. */
const HOP_PRICE = 0.15;
/** What an arc's weight is multiplied by in each round, if it is overloaded and if not. */
const WEIGHT = { growth: 1.1, decay: 0.98, most: 1000 };
/** The share of all tunnels that choose again in each round, so that detours do not outlive their cause. */
const REVIEWED_SHARE = 0.2;

/** Sums over the live arcs, in Mbps. */
interface LoadTotals {
  readonly load: number;
  readonly overload: number;
  readonly weightedOverload: number;
}

/**
 * Keeps one scenario routed, with overloads if need be, while its links change a few at a time. Only
 * the tunnels that a change concerns are moved, and the last change can be taken back.
 */
export class RunningRouter implements LinkPrices {
  readonly tunnels: TunnelSet;
  totals: LoadTotals = { load: 0, overload: 0, weightedOverload: 0 };

  private readonly loads: LinkLoads;
  private readonly graph: LinkGraph;
  private readonly finder: PathFinder;
  /** For each arc, at least 1. It grows for as long as the arc is overloaded. */
  private readonly weight: Float64Array;
  private meanWeight = 1;
  /** The rounds that began with an overload, less those that did not. */
  private overloadedRounds = 0;
  /** As they were before the last change. Each moved tunnel is its demand, first hop and hop count. */
  private before = { links: [] as readonly Link[], totals: this.totals };
  private readonly moved: number[] = [];

  constructor(
    problem: Problem,
    readonly scenario: Scenario,
    private readonly random: Random,
    private readonly meter: WorkMeter,
  ) {
    this.loads = new LinkLoads(problem);
    this.graph = this.loads.graph;
    this.tunnels = new TunnelSet(this.loads);
    this.finder = new PathFinder(problem, this.graph, this.loads.traffic);
    this.weight = new Float64Array(2 * problem.edges.length).fill(1);
  }

  get isMostlyOverloaded(): boolean {
    return this.overloadedRounds > 0;
  }

  /** Keeps as many of the tunnels as work on these links, and routes the other demands. */
  begin(links: readonly Link[], tunnels: PackedTunnels | null): void {
    this.connect(links);
    this.restart(tunnels);
  }

  /** Changes the links, and moves the tunnels that this breaks. Returns whether all found a path. */
  change({ removed, added }: Change): boolean {
    const { graph, tunnels, weight } = this;
    const { largestFirst } = this.loads.traffic;
    this.before = { links: graph.links, totals: this.totals };
    this.moved.length = 0;
    for (const { edge } of added) {
      if (!graph.isLive(edge)) weight.fill(this.meanWeight, 2 * edge, 2 * edge + 2);
    }
    const mayBreak = removed.some(({ edge }) => graph.isLive(edge));
    this.connect([...graph.links.filter((link) => !removed.includes(link)), ...added]);
    const broken: number[] = [];
    for (let rank = 0; mayBreak && rank < largestFirst.length; rank++) {
      const demand = largestFirst[rank];
      if (tunnels.isBlocked(demand) || tunnels.isTooLong(demand)) broken.push(demand);
    }
    this.meter.spend(0.01 * largestFirst.length);
    for (const demand of broken) this.lift(demand);
    if (!broken.every((demand) => this.place(demand))) return false;
    this.addUp();
    return true;
  }

  /** Lets up to this many tunnels on overloaded links choose again, in random order. */
  relieve(most: number): void {
    const { tunnels, random } = this;
    const crowded: number[] = [];
    for (let demand = 0; demand < tunnels.hopCount.length; demand++) {
      if (tunnels.overloadOn(demand) !== NONE) crowded.push(demand);
    }
    this.meter.spend(0.016 * tunnels.hopCount.length);
    for (let left = most; left > 0 && crowded.length > 0; crowded.pop()) {
      const drawn = random.below(crowded.length);
      const demand = crowded[drawn];
      crowded[drawn] = crowded[crowded.length - 1];
      if (tunnels.overloadOn(demand) === NONE) continue;
      left--;
      this.lift(demand);
      this.place(demand);
    }
    this.addUp();
  }

  /** Takes back the last change, and any relief since. */
  undo(): void {
    const { tunnels, moved } = this;
    for (let at = moved.length - 3; at >= 0; at -= 3) {
      tunnels.remove(moved[at]);
      tunnels.putBack(moved[at], moved[at + 1], moved[at + 2]);
    }
    this.meter.spend(0.04 * moved.length);
    this.connect(this.before.links);
    this.totals = this.before.totals;
  }

  /** One round: overloaded arcs get dearer, and tunnels choose again. */
  reweigh(): void {
    const { graph, loads, weight } = this;
    this.overloadedRounds += this.totals.overload > 0 ? 1 : -1;
    let total = 0;
    for (const { edge } of graph.links) {
      for (let arc = 2 * edge; arc <= 2 * edge + 1; arc++) {
        const isOverloaded = graph.isLive(edge) && loads.loadAlong(arc) > graph.limitMbps[edge];
        const factor = isOverloaded ? WEIGHT.growth : WEIGHT.decay;
        total += weight[arc] = Math.max(1, Math.min(weight[arc] * factor, WEIGHT.most));
      }
    }
    this.meanWeight = total / (2 * graph.links.length) || 1;
    this.restart(this.tunnels.pack());
  }

  priceOf(arc: number, demand: number): number {
    const rise = this.overloadRise(arc, demand, 0) + this.overloadRise(arc, demand, 1);
    if (rise <= 0) return 1;
    return 1 + rise / (2 * this.loads.traffic.sizeMbps[demand] * HOP_PRICE * this.meanWeight || 1);
  }

  /** What taking an arc adds to the weighted overload along it (0), or back (1). */
  private overloadRise(arc: number, demand: number, back: 0 | 1): number {
    const { loads } = this;
    const limitMbps = this.graph.limitMbps[arc >> 1];
    const load = loads.loadOneWayWith(arc, demand, back);
    if (load <= limitMbps) return 0;
    return this.weight[arc ^ back] * (load - Math.max(limitMbps, loads.loadAlong(arc ^ back)));
  }

  /** Sums the loads afresh, which also frees the hops of old paths. */
  private restart(packed: PackedTunnels | null): void {
    const { tunnels, loads, random } = this;
    const { largestFirst, isExcused } = loads.traffic;
    loads.enter(this.scenario);
    tunnels.restore(packed);
    for (const demand of largestFirst) {
      const works =
        tunnels.hopCount[demand] > 0 && !tunnels.isBlocked(demand) && !tunnels.isTooLong(demand);
      if (isExcused[demand] || (works && random.next() > REVIEWED_SHARE)) continue;
      tunnels.remove(demand);
      this.place(demand);
    }
    this.meter.spend(0.05 * largestFirst.length);
    this.relieve(Infinity);
  }

  private connect(links: readonly Link[]): void {
    this.graph.connect(links);
    this.graph.enter(this.scenario);
    this.meter.spend(0.6 + 0.04 * links.length);
  }

  private lift(demand: number): void {
    const { tunnels } = this;
    this.moved.push(demand, tunnels.firstHop[demand], tunnels.hopCount[demand]);
    tunnels.remove(demand);
  }

  private place(demand: number): boolean {
    const { finder } = this;
    const count = finder.find(demand, this);
    this.meter.spend(0.6 + 0.15 * finder.expanded);
    if (count > 0) this.tunnels.add(demand, finder.backwards, count);
    return count > 0;
  }

  private addUp(): void {
    const { graph, loads, weight } = this;
    const totals = { load: 0, overload: 0, weightedOverload: 0 };
    for (const { edge } of graph.links) {
      for (let arc = 2 * edge; graph.isLive(edge) && arc <= 2 * edge + 1; arc++) {
        const load = loads.loadAlong(arc);
        const overload = Math.max(0, load - graph.limitMbps[edge]);
        totals.load += load;
        totals.overload += overload;
        totals.weightedOverload += weight[arc] * overload;
      }
    }
    this.meter.spend(0.02 * graph.links.length);
    this.totals = totals;
  }
}
