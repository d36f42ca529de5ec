import { Graph, type Ends } from '../../model/graph/graph.js';
import { NO_TRAFFIC, type TwoWayMbps } from '../../model/inputs/traffic.js';
import { leastExcessRatio, loadMbps } from '../core/excessCurve.js';
import type { Problem, Scenario } from '../core/problem.js';
import { crosses, type Side } from './cut.js';

/**
 * Traffic as the mean of its two directions, and half of their difference. What leaves a set of
 * nodes is then the mean of what crosses plus the set's surplus, and what enters is the mean less it.
 */
export interface CentredTraffic {
  committedMbps: number;
  excessMbps: number;
  committedSurplusMbps: number;
  excessSurplusMbps: number;
}

/** The surplus is that of the traffic's `a`. Its `b` has the opposite. */
export function centred(traffic: TwoWayMbps): CentredTraffic {
  return {
    committedMbps: (traffic.committedMbps + traffic.reverseCommittedMbps) / 2,
    excessMbps: (traffic.excessMbps + traffic.reverseExcessMbps) / 2,
    committedSurplusMbps: (traffic.committedMbps - traffic.reverseCommittedMbps) / 2,
    excessSurplusMbps: (traffic.excessMbps - traffic.reverseExcessMbps) / 2,
  };
}

const noTraffic = (): CentredTraffic => centred(NO_TRAFFIC);

/** What must cross a cut of the nodes, kept as nodes change sides. Loads are the busier direction's. */
export class CrossingTraffic {
  readonly side: Side;
  /** Of all demands that cross, with their excess in full. */
  demandCount = 0;
  private total = noTraffic();

  private readonly demands: readonly CentredTraffic[];
  private readonly demandGraph: Graph;
  private readonly committedByArc: Float64Array;
  private readonly excessByArc: Float64Array;
  /** What crosses the cut around each node alone. */
  private readonly byNode: readonly CentredTraffic[];

  constructor(private readonly problem: Problem) {
    const { nodes } = problem;
    const demands = (this.demands = problem.demands.map(centred));
    this.side = new Uint8Array(nodes.length);
    this.demandGraph = new Graph(nodes.length, problem.demands);
    const { arcEdge } = this.demandGraph;
    this.committedByArc = Float64Array.from(arcEdge, (demand) => demands[demand].committedMbps);
    this.excessByArc = Float64Array.from(arcEdge, (demand) => demands[demand].excessMbps);
    this.byNode = nodes.map(noTraffic);
    problem.demands.forEach(({ a, b }, demand) => {
      count(this.byNode[a], demands[demand], 1, true);
      count(this.byNode[b], demands[demand], 1, false);
    });
  }

  /** Puts every node outside. */
  clear(): void {
    this.side.fill(0);
    this.demandCount = 0;
    this.total = noTraffic();
  }

  reset(side: Side): this {
    this.clear();
    this.side.set(side);
    this.problem.demands.forEach((ends, demand) => {
      if (!crosses(side, ends)) return;
      this.demandCount++;
      count(this.total, this.demands[demand], 1, side[ends.a] === 1);
    });
    return this;
  }

  /** Moves a node from outside to inside. */
  include(node: number): void {
    const { total } = this;
    const { firstArc, arcHead } = this.demandGraph;
    let { demandCount } = this;
    let { committedMbps, excessMbps } = total;
    this.side[node] = 1;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const sign = 1 - 2 * this.side[arcHead[arc]];
      demandCount += sign;
      committedMbps += sign * this.committedByArc[arc];
      excessMbps += sign * this.excessByArc[arc];
    }
    this.demandCount = demandCount;
    total.committedMbps = committedMbps;
    total.excessMbps = excessMbps;
    total.committedSurplusMbps += this.byNode[node].committedSurplusMbps;
    total.excessSurplusMbps += this.byNode[node].excessSurplusMbps;
  }

  /** At least the load of it all on one link. No scenario needs more. */
  get pooledMbps(): number {
    const { committedMbps, excessMbps, committedSurplusMbps, excessSurplusMbps } = this.total;
    return loadMbps(
      this.problem.curve,
      committedMbps + Math.abs(committedSurplusMbps),
      excessMbps + Math.abs(excessSurplusMbps),
    );
  }

  /**
   * The least that the loads of the links across the cut add up to, however the traffic is routed:
   * committed + r * excess, where r is the curve's lowest ratio, as excess may be spread over links.
   * Null if no demand has to cross.
   */
  needMbps({ excused, excessShare }: Pick<Scenario, 'excused' | 'excessShare'>): number | null {
    const { side, problem } = this;
    let { demandCount } = this;
    const total = excused.length > 0 ? { ...this.total } : this.total;
    for (const demand of excused) {
      const ends = problem.demands[demand];
      if (!crosses(side, ends)) continue;
      demandCount--;
      count(total, this.demands[demand], -1, side[ends.a] === 1);
    }
    if (demandCount === 0) return null;
    let needMbps = -Infinity;
    for (let outwards = 1; outwards >= -1; outwards -= 2) {
      const committedMbps = total.committedMbps + outwards * total.committedSurplusMbps;
      const soldMbps = excessShare * (total.excessMbps + outwards * total.excessSurplusMbps);
      const ratio = leastExcessRatio(problem.curve, soldMbps);
      needMbps = Math.max(needMbps, committedMbps + soldMbps * ratio);
      if (total.committedSurplusMbps === 0 && total.excessSurplusMbps === 0) break;
    }
    return needMbps;
  }

  /** The same as capacity, under the scenario's ceiling. */
  capacityNeededMbps(scenario: Scenario): number | null {
    const needMbps = this.needMbps(scenario);
    return needMbps === null ? null : needMbps / scenario.ceiling;
  }
}

/** Adds (1) or removes (-1) a demand that crosses a cut, from inside or from outside. */
function count(
  total: CentredTraffic,
  demand: CentredTraffic,
  sign: number,
  startsInside: boolean,
): void {
  const outwards = startsInside ? sign : -sign;
  total.committedMbps += sign * demand.committedMbps;
  total.excessMbps += sign * demand.excessMbps;
  total.committedSurplusMbps += outwards * demand.committedSurplusMbps;
  total.excessSurplusMbps += outwards * demand.excessSurplusMbps;
}

/** The demands that must cross in a scenario. */
export function crossingDemands(
  demands: readonly Ends[],
  side: Side,
  { excused }: Scenario,
): number[] {
  const isExcused = new Set(excused);
  const crossing: number[] = [];
  demands.forEach((ends, demand) => {
    if (crosses(side, ends) && !isExcused.has(demand)) crossing.push(demand);
  });
  return crossing;
}
