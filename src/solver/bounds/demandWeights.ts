import { differsByDirection } from '../../model/inputs/traffic.js';
import { loadMbps } from '../core/excessCurve.js';
import type { Curve, Problem, Scenario } from '../core/problem.js';
import { VERIFIER_ALLOWANCE } from '../core/tolerances.js';

/** One direction of demand d: 2d is from its `a` to its `b`, and 2d + 1 is back. */
export type OneWay = number;

/** A link of one technology and so many members. Its figures are for each direction. */
interface LinkSize {
  readonly members: number;
  /** The most that committed + z_Q(excess) may be. */
  readonly limitMbps: number;
  /** The greatest weight that fits. */
  readonly holds: number;
}

/**
 * What a scenario asks of its live links, made linear. For any ratio r >= 0, each direction of a
 * demand weighs w = committed + r * excess. In each direction of a link of m members of technology t:
 *
 *     sum of w <= max { c + r * e : c + z_Q(e) <= ceiling * m * capacity_t } <= m * H_t
 *
 * Excess is after the scenario's share, and capacity has the verifier's allowance. c and e keep to
 * the limits of `Mix`, which every set of the scenario's demands meets.
 */
export class DemandWeights {
  /** w, in Mbps. NaN for a demand that is excused. */
  readonly ofOneWay: Float64Array;
  /** Whether any demand differs by direction. */
  readonly isDirected: boolean;
  /** H_t, for each technology. */
  readonly holds: readonly number[];
  /** For each technology: the most that committed + z_Q(excess) may be, for each member. */
  readonly limitsMbps: readonly number[];
  /** Sold Mbps at the ends of the pieces of z_Q that a link can reach, from 0 up. */
  readonly curveCorners: readonly number[];
  /** Whether the converse is true too: demands that weigh no more than a link holds fit it. */
  readonly isExact: boolean;
  /** For each technology, from one member up to the most, or to a link that holds everything. */
  private readonly sizes: readonly (readonly LinkSize[])[];

  constructor(
    readonly problem: Problem,
    readonly scenario: Scenario,
  ) {
    const { curve, demands } = problem;
    const excused = new Set(scenario.excused);
    const limits = linkLimitsMbps(problem, scenario);
    const mix = this.mixOf([...demands.keys()].filter((demand) => !excused.has(demand)));
    const largest = Math.max(0, ...limits.map((bySize) => bySize.at(-1)!));
    const mostSold = lastFitting((sold) => loadMbps(curve, 0, sold) <= largest, mix.soldMbps);
    this.curveCorners = [...curve.soldMbps.filter((sold) => sold < mostSold), mostSold];
    // Any ratio is valid, since `holds` is worked out from it. This one suits a full link.
    const ratio = loadMbps(curve, 0, mostSold) / mostSold || 0;
    this.ofOneWay = Float64Array.from({ length: 2 * demands.length }, (_, oneWay) =>
      excused.has(oneWay >> 1) ? NaN : this.committedMbps(oneWay) + ratio * this.soldMbps(oneWay),
    );
    const allMbps = loadMbps(curve, mix.committedMbps, mix.soldMbps);
    this.sizes = limits.map((bySize) =>
      bySize
        .filter((_, at) => at === 0 || bySize[at - 1] < allMbps)
        .map((limitMbps, at) => {
          return {
            members: at + 1,
            limitMbps,
            holds: heaviestFitting(curve, mix, ratio, limitMbps),
          };
        }),
    );
    this.holds = this.perMember(({ holds }) => holds);
    this.limitsMbps = limits.map(([ofOne]) => ofOne);
    this.isDirected = demands.some(differsByDirection);
    const hasBundles = limits.some((bySize) => bySize.length > 1);
    this.isExact = mix.soldMbps === 0 || (mix.isUniform && ratio > 0 && !hasBundles);
  }

  /**
   * For each technology: the most that a link of any size has of something, divided by its members.
   * A tunnel may span members, so two of them can hold more than twice what one does.
   */
  perMember(amountOf: (size: LinkSize) => number): number[] {
    return this.sizes.map((sizes) =>
      sizes.reduce((most, size) => Math.max(most, amountOf(size) / size.members), 0),
    );
  }

  carries(demand: number): boolean {
    return !Number.isNaN(this.ofOneWay[2 * demand]);
  }

  committedMbps(oneWay: OneWay): number {
    const demand = this.problem.demands[oneWay >> 1];
    return oneWay & 1 ? demand.reverseCommittedMbps : demand.committedMbps;
  }

  soldMbps(oneWay: OneWay): number {
    const demand = this.problem.demands[oneWay >> 1];
    return (oneWay & 1 ? demand.reverseExcessMbps : demand.excessMbps) * this.scenario.excessShare;
  }

  sumOf(oneWays: readonly OneWay[]): number {
    return oneWays.reduce((total, oneWay) => total + this.ofOneWay[oneWay], 0);
  }

  /** The real load of a link that carries these one way and their opposites back: the greater. */
  loadOf(oneWays: readonly OneWay[]): number {
    const along = this.loadOneWay(oneWays, 0);
    return this.isDirected ? Math.max(along, this.loadOneWay(oneWays, 1)) : along;
  }

  private loadOneWay(oneWays: readonly OneWay[], back: 0 | 1): number {
    let committed = 0;
    let sold = 0;
    for (const oneWay of oneWays) {
      committed += this.committedMbps(oneWay ^ back);
      sold += this.soldMbps(oneWay ^ back);
    }
    return loadMbps(this.problem.curve, committed, sold);
  }

  /**
   * One direction of a link carries either direction of a demand, but not both. That holds of split
   * traffic too: metrics are the same both ways, so the paths back are the paths there, reversed.
   */
  private mixOf(demands: readonly number[]): Mix {
    const mix = { committedMbps: 0, soldMbps: 0, aloneMbps: 0, perSold: 0 };
    let leastPerSold = Infinity;
    for (const demand of demands) {
      let [mostSold, mostAlone] = [0, 0];
      for (const oneWay of [2 * demand, 2 * demand + 1]) {
        const [committed, sold] = [this.committedMbps(oneWay), this.soldMbps(oneWay)];
        mostSold = Math.max(mostSold, sold);
        if (sold === 0) mostAlone = Math.max(mostAlone, committed);
        else {
          mix.perSold = Math.max(mix.perSold, committed / sold);
          leastPerSold = Math.min(leastPerSold, committed / sold);
        }
      }
      mix.committedMbps += Math.max(
        this.committedMbps(2 * demand),
        this.committedMbps(2 * demand + 1),
      );
      mix.soldMbps += mostSold;
      mix.aloneMbps += mostAlone;
    }
    return { ...mix, isUniform: mix.aloneMbps === 0 && leastPerSold === mix.perSold };
  }
}

/** By technology, and then from one member up to the most that any link of it can have. */
function linkLimitsMbps({ technologies, edges }: Problem, { ceiling }: Scenario): number[][] {
  const most = technologies.map(({ maxMembers }) => maxMembers);
  for (const { existing: built } of edges) {
    if (built) most[built.technology] = Math.max(most[built.technology], built.members);
  }
  return technologies.map(({ capacityMbps }, technology) =>
    Array.from(
      { length: most[technology] },
      (_, at) => (at + 1) * capacityMbps * ceiling + VERIFIER_ALLOWANCE,
    ),
  );
}

/** Any set of the demands, or of shares of them, has committed <= aloneMbps + perSold * sold. */
interface Mix {
  /** No set has more. */
  readonly committedMbps: number;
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
