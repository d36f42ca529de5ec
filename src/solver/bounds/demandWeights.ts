import { loadMbps } from '../core/excessCurve.js';
import type { Curve, Problem, Scenario } from '../core/problem.js';
import { VERIFIER_ALLOWANCE } from '../core/tolerances.js';

/**
 * What a scenario asks of its live links, made linear. For any ratio r >= 0, a demand weighs
 * w_d = committed + r * excess, and for the demands on a link of technology t:
 *
 *     sum of w_d <= H_t = max { c + r * e : c + z_Q(e) <= ceiling * capacity_t }
 *
 * Excess is after the scenario's share, and capacity has the verifier's allowance. c and e keep to
 * the limits of `Mix`, which every set of the scenario's demands meets.
 */
export class DemandWeights {
  /** w_d, in Mbps. NaN for a demand that is excused. */
  readonly ofDemand: Float64Array;
  /** H_t, for each technology. */
  readonly holds: readonly number[];
  /** For each technology: the most that committed + z_Q(excess) may be. */
  readonly limitsMbps: readonly number[];
  /** Sold Mbps at the ends of the pieces of z_Q that a link can reach, from 0 up. */
  readonly curveCorners: readonly number[];
  /** Whether the converse is true too: demands that weigh no more than a link holds fit it. */
  readonly isExact: boolean;

  constructor(
    readonly problem: Problem,
    readonly scenario: Scenario,
  ) {
    const { curve, demands, technologies } = problem;
    const excused = new Set(scenario.excused);
    this.limitsMbps = technologies.map(
      ({ capacityMbps }) => capacityMbps * scenario.ceiling + VERIFIER_ALLOWANCE,
    );
    const mix = this.mixOf([...demands.keys()].filter((demand) => !excused.has(demand)));
    const largest = Math.max(0, ...this.limitsMbps);
    const mostSold = lastFitting((sold) => loadMbps(curve, 0, sold) <= largest, mix.soldMbps);
    this.curveCorners = [...curve.soldMbps.filter((sold) => sold < mostSold), mostSold];
    // Any ratio is valid, since `holds` is worked out from it. This one suits a full link.
    const ratio = loadMbps(curve, 0, mostSold) / mostSold || 0;
    this.ofDemand = Float64Array.from(demands, ({ committedMbps }, demand) =>
      excused.has(demand) ? NaN : committedMbps + ratio * this.soldMbps(demand),
    );
    this.holds = this.limitsMbps.map((limit) => heaviestFitting(curve, mix, ratio, limit));
    this.isExact = mix.soldMbps === 0 || (mix.isUniform && ratio > 0);
  }

  carries(demand: number): boolean {
    return !Number.isNaN(this.ofDemand[demand]);
  }

  soldMbps(demand: number): number {
    return this.problem.demands[demand].excessMbps * this.scenario.excessShare;
  }

  sumOf(demands: readonly number[]): number {
    return demands.reduce((total, demand) => total + this.ofDemand[demand], 0);
  }

  /** The real load of these demands on one link. */
  loadOf(demands: readonly number[]): number {
    let committed = 0;
    let sold = 0;
    for (const demand of demands) {
      committed += this.problem.demands[demand].committedMbps;
      sold += this.soldMbps(demand);
    }
    return loadMbps(this.problem.curve, committed, sold);
  }

  private mixOf(demands: readonly number[]): Mix {
    const mix = { soldMbps: 0, aloneMbps: 0, perSold: 0 };
    let leastPerSold = Infinity;
    for (const demand of demands) {
      const { committedMbps } = this.problem.demands[demand];
      const sold = this.soldMbps(demand);
      mix.soldMbps += sold;
      if (sold === 0) mix.aloneMbps += committedMbps;
      else {
        mix.perSold = Math.max(mix.perSold, committedMbps / sold);
        leastPerSold = Math.min(leastPerSold, committedMbps / sold);
      }
    }
    return { ...mix, isUniform: mix.aloneMbps === 0 && leastPerSold === mix.perSold };
  }
}

/** Any set of the demands has committed <= aloneMbps + perSold * sold. */
interface Mix {
  readonly soldMbps: number;
  /** The committed traffic of demands without excess. */
  readonly aloneMbps: number;
  readonly perSold: number;
  /** Every demand has the same proportions. */
  readonly isUniform: boolean;
}

/** The greatest committed + ratio * sold on a link. It is piecewise linear, so peaks at a corner. */
function heaviestFitting(curve: Curve, mix: Mix, ratio: number, limitMbps: number): number {
  const room = (sold: number): number => limitMbps - loadMbps(curve, 0, sold);
  const offered = (sold: number): number => mix.aloneMbps + mix.perSold * sold;
  const mostSold = lastFitting((sold) => room(sold) >= 0, mix.soldMbps);
  const balanced = lastFitting((sold) => room(sold) >= offered(sold), mostSold);
  const corners = [balanced, mostSold, ...curve.soldMbps.filter((sold) => sold < mostSold)];
  return corners.reduce(
    (most, sold) => Math.max(most, Math.min(room(sold), offered(sold)) + ratio * sold),
    0,
  );
}

/** The end, within [0, most], of the range from 0 in which `fits` holds. Errs upwards. */
function lastFitting(fits: (value: number) => boolean, most: number): number {
  if (!fits(0)) return 0;
  let [low, high] = [0, most];
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2) {
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return high;
}
