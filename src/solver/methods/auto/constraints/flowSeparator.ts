import { Graph } from '../../../../model/graph/graph.js';
import { append } from '../../../../model/groupBy.js';
import type { LinkOption } from '../../../core/candidatePath.js';
import { leastExcessRatio } from '../../../core/excessCurve.js';
import type { Problem, Scenario } from '../../../core/problem.js';
import type { Random } from '../../../core/random.js';
import { limitMbps } from '../../../core/scenario.js';
import type { WorkMeter } from '../../../core/workMeter.js';
import { CrossingTraffic } from '../../../cuts/crossingTraffic.js';
import { crosses, sideWithoutFirst, TOKEN_MBPS, type Cut, type Side } from '../../../cuts/cut.js';
import { OrderedTraffic } from '../../../cuts/orderedTraffic.js';
import { Transshipment } from '../../../cuts/transshipment.js';
import type { Topology } from '../topology/topology.js';
import type { CutPool } from './cutPool.js';

/** One search ends when it has looked closely at this many cuts. */
const MOST_CUTS = 4;
/** What a demand of no size weighs, so that a flow notices it. */
const LEAST_WEIGHT_MBPS = 0.1;
/** How often a search asks what the nominal state does, where a failure asks something else. */
const NOMINAL_SHARE = 0.3;

/**
 * Looks for violated cuts by sending the traffic as one commodity, in every scenario. That takes as
 * long as several sweeps, but finds the long cuts of a large network, which they miss.
 */
export class FlowSeparator {
  private readonly ordered: OrderedTraffic;
  private readonly traffic: CrossingTraffic;
  /** As capacity: nominally, and in a failure. */
  private readonly weights: readonly [Float64Array, Float64Array];
  private last: Cut | null = null;

  constructor(
    private readonly topology: Topology,
    private readonly pool: CutPool,
    private readonly random: Random,
    private readonly meter: WorkMeter,
  ) {
    const { problem } = topology;
    const [nominal, failure = nominal] = problem.scenarios;
    this.ordered = new OrderedTraffic(problem.demands, random);
    this.traffic = new CrossingTraffic(problem);
    const nominally = weightsIn(problem, nominal);
    const isAlike = failure.ceiling === nominal.ceiling && failure.excessShare === 1;
    this.weights = [nominally, isAlike ? nominally : weightsIn(problem, failure)];
  }

  /**
   * Returns whether it learnt a cut.
   * @param near A cut to look around. By default: the last one found, any known one, or none.
   */
  search(near: Cut | null = this.anyCut()): boolean {
    const { topology, weights, random, meter } = this;
    const { nodes, demands } = topology.problem;
    const links = [...topology.links];
    meter.spend(1 + 0.1 * (nodes.length + links.length) + 0.01 * demands.length);
    if (links.length === 0) return false;
    const side = new Uint8Array(nodes.length);
    for (const node of near?.inside ?? []) side[node] = 1;
    const graph = new Graph(nodes.length, links);
    const isNominal = weights[0] !== weights[1] && random.next() < NOMINAL_SHARE;
    const surpluses = this.ordered.surpluses(graph, weights[isNominal ? 0 : 1], near && side);
    const capacities = links.map(({ capacityMbps }) => capacityMbps);

    const flow = new Transshipment(graph);
    const before = this.last;
    const intact = flow.send(surpluses, capacities);
    let left = MOST_CUTS;
    if (intact) this.learnIfViolated(intact, 0);
    for (const [scenario, dead] of isNominal ? [] : this.failures(links)) {
      const tooSmall = flow.without(dead);
      if (!tooSmall) continue;
      this.learnIfViolated(tooSmall, scenario);
      if (--left === 0) break;
    }
    meter.spend(0.012 * flow.work);
    return this.last !== before;
  }

  private anyCut(): Cut | null {
    const { pool, random } = this;
    const kind = pool.cuts.length > 0 ? random.below(3) : 0;
    return kind === 0 ? null : ((kind === 1 ? this.last : null) ?? random.pick(pool.cuts));
  }

  /** In random order, with the places of the links that each kills. One flow cannot excuse traffic. */
  private failures(links: readonly LinkOption[]): [number, number[]][] {
    const { scenarios } = this.topology.problem;
    const dead = new Map<number, number[]>();
    links.forEach((link, at) => {
      for (const scenario of this.topology.scenariosKilling(link)) {
        if (scenarios[scenario].excused.length > scenarios[0].excused.length) continue;
        append(dead, scenario, at);
      }
    });
    return this.random.shuffle([...dead]);
  }

  private learnIfViolated(side: Side, scenario: number): void {
    const { links, problem } = this.topology;
    this.meter.spend(0.01 * problem.demands.length + 0.02 * (links.length + side.length));
    const crossingMbps = this.traffic.reset(side).needMbps(problem.scenarios[scenario]);
    if (crossingMbps === null) return;
    const needMbps = Math.max(TOKEN_MBPS, crossingMbps);
    const capacityMbps = links
      .filter(
        (link) => crosses(side, link) && !this.topology.scenariosKilling(link).includes(scenario),
      )
      .reduce((sum, link) => sum + link.capacityMbps, 0);
    if (limitMbps(problem.scenarios[scenario], capacityMbps) >= needMbps) return;
    this.last = { inside: sideWithoutFirst(side), scenario, floorMbps: 0, needMbps };
    this.pool.learn(this.last);
  }
}

/** The least capacity that each direction of each demand takes. */
function weightsIn({ demands, curve }: Problem, { ceiling, excessShare }: Scenario): Float64Array {
  const allSold = demands.reduce((sum, it) => sum + it.excessMbps + it.reverseExcessMbps, 0);
  const ratio = excessShare * leastExcessRatio(curve, excessShare * allSold);
  return Float64Array.from(
    demands.flatMap((demand) => [
      demand.committedMbps + ratio * demand.excessMbps,
      demand.reverseCommittedMbps + ratio * demand.reverseExcessMbps,
    ]),
    (mbps) => Math.max(LEAST_WEIGHT_MBPS, mbps / ceiling),
  );
}
