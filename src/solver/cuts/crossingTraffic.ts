import { leastExcessRatio } from '../core/costModel.js';
import type { Problem, Scenario } from '../core/problem.js';

/** Marks with 1 the nodes on one side of a cut. */
export type Side = Uint8Array;

/** The demands that cross a cut of the nodes, and what they need of its links. */
export class CutTraffic {
  private readonly crossing: number[] = [];
  private committedMbps = 0;
  private excessMbps = 0;

  constructor(
    private readonly problem: Problem,
    private readonly side: Side,
  ) {
    problem.demands.forEach(({ a, b, committedMbps, excessMbps }, demand) => {
      if (side[a] === side[b]) return;
      this.crossing.push(demand);
      this.committedMbps += committedMbps;
      this.excessMbps += excessMbps;
    });
  }

  demandsIn({ excused }: Scenario): readonly number[] {
    if (excused.length === 0) return this.crossing;
    const isExcused = new Set(excused);
    return this.crossing.filter((demand) => !isExcused.has(demand));
  }

  /**
   * The least capacity that the live links across the cut must sum to, ceiling included; null if no
   * demand has to cross. Excess counts at the curve's lowest ratio, as it may be spread over links.
   */
  neededMbps(scenario: Scenario): number | null {
    const { demands, curve } = this.problem;
    const carried = this.demandsIn(scenario);
    if (carried.length === 0) return null;
    let { committedMbps, excessMbps } = this;
    if (carried.length < this.crossing.length) {
      committedMbps = carried.reduce((sum, demand) => sum + demands[demand].committedMbps, 0);
      excessMbps = carried.reduce((sum, demand) => sum + demands[demand].excessMbps, 0);
    }
    const soldMbps = excessMbps * scenario.excessShare;
    return (committedMbps + soldMbps * leastExcessRatio(curve, soldMbps)) / scenario.ceiling;
  }
}

/** By more than rounding, and more than the verifier forgives. */
export function exceeds(neededMbps: number, capacityMbps: number): boolean {
  return neededMbps > capacityMbps * (1 + 1e-9) + 1e-5;
}
