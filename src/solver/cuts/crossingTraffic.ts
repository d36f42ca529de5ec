import { Graph, type Ends } from '../../model/graph/graph.js';
import { leastExcessRatio, loadMbps } from '../core/excessCurve.js';
import type { Problem, Scenario } from '../core/problem.js';
import { crosses, type Side } from './cut.js';

/** What must cross a cut of the nodes, kept as nodes change sides. */
export class CrossingTraffic {
  readonly side: Side;
  /** Of all demands that cross, with their excess in full. */
  demandCount = 0;
  private committedMbps = 0;
  private excessMbps = 0;

  private readonly demandGraph: Graph;
  private readonly committedByArc: Float64Array;
  private readonly excessByArc: Float64Array;

  constructor(private readonly problem: Problem) {
    const { nodes, demands } = problem;
    this.side = new Uint8Array(nodes.length);
    this.demandGraph = new Graph(nodes.length, demands);
    const { arcEdge } = this.demandGraph;
    this.committedByArc = Float64Array.from(arcEdge, (demand) => demands[demand].committedMbps);
    this.excessByArc = Float64Array.from(arcEdge, (demand) => demands[demand].excessMbps);
  }

  /** Puts every node outside. */
  clear(): void {
    this.side.fill(0);
    this.demandCount = this.committedMbps = this.excessMbps = 0;
  }

  reset(side: Side): this {
    this.clear();
    this.side.set(side);
    for (const demand of this.problem.demands) {
      if (!crosses(side, demand)) continue;
      this.demandCount++;
      this.committedMbps += demand.committedMbps;
      this.excessMbps += demand.excessMbps;
    }
    return this;
  }

  /** Moves a node from outside to inside. */
  include(node: number): void {
    const { firstArc, arcHead } = this.demandGraph;
    let { demandCount, committedMbps, excessMbps } = this;
    this.side[node] = 1;
    for (let arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
      const sign = 1 - 2 * this.side[arcHead[arc]];
      demandCount += sign;
      committedMbps += sign * this.committedByArc[arc];
      excessMbps += sign * this.excessByArc[arc];
    }
    this.demandCount = demandCount;
    this.committedMbps = committedMbps;
    this.excessMbps = excessMbps;
  }

  /** The load of it all on one link. No scenario needs more. */
  get pooledMbps(): number {
    return loadMbps(this.problem.curve, this.committedMbps, this.excessMbps);
  }

  /**
   * The least that the loads of the links across the cut add up to, however the traffic is routed:
   * committed + r * excess, where r is the curve's lowest ratio, as excess may be spread over links.
   * Null if no demand has to cross.
   */
  needMbps({ excused, excessShare }: Pick<Scenario, 'excused' | 'excessShare'>): number | null {
    const { demands, curve } = this.problem;
    let { demandCount, committedMbps, excessMbps } = this;
    for (const index of excused) {
      const demand = demands[index];
      if (!crosses(this.side, demand)) continue;
      demandCount--;
      committedMbps -= demand.committedMbps;
      excessMbps -= demand.excessMbps;
    }
    if (demandCount === 0) return null;
    const soldMbps = excessShare * excessMbps;
    return committedMbps + soldMbps * leastExcessRatio(curve, soldMbps);
  }

  /** The same as capacity, under the scenario's ceiling. */
  capacityNeededMbps(scenario: Scenario): number | null {
    const needMbps = this.needMbps(scenario);
    return needMbps === null ? null : needMbps / scenario.ceiling;
  }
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
