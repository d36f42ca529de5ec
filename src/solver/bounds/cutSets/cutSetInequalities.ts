import type { DemandWeights, OneWay } from '../demandWeights.js';

/**
 * A share a_t for each technology. With n_t live members of technology t across the cut:
 *
 *     sum of a_t * n_t >= 1
 */
export type CutSetInequality = readonly number[];

/** Up to this many demands across a cut, every way to pack a link is tried. */
const MOST_PACKED = 8;
/** Up to this many technologies, rounded inequalities are rounded again. */
const MOST_ROUNDED_TWICE = 4;
/** Sums of weights carry rounding errors, which must not cost a whole link. */
const SAFETY = 1 - 1e-11;
/** HiGHS would drop a much smaller coefficient. Raising one is always valid. */
const LEAST_SHARE = 1e-6;

/**
 * The strongest inequalities that we know for a cut that these cross in one direction. If they
 * weigh W, and a member of technology t holds H_t, the first is a_t = min(1, H_t / W). For W = 0 it
 * is a_t = 1.
 */
export function cutSetInequalities(
  weights: DemandWeights,
  demands: readonly OneWay[],
): CutSetInequality[] {
  if (demands.length === 0) return [];
  const isUnsplit = !weights.problem.routingPolicy.splitsTraffic;
  const byCount = isUnsplit ? countingInequalities(weights, demands) : [];
  const weight = weights.sumOf(demands);
  if (weight === 0) return strongest([weights.holds.map(() => 1), ...byCount]);
  const isPacked = isUnsplit && demands.length <= MOST_PACKED;
  const holds = isPacked ? heaviestPackings(weights, demands) : weights.holds;
  const byWeight = holds.map((held) => Math.min(1, held / (weight * SAFETY)));
  let inequalities = [byWeight, ...roundings(byWeight)];
  if (holds.length <= MOST_ROUNDED_TWICE) {
    inequalities = inequalities.concat(strongest(inequalities).flatMap(roundings));
  }
  return strongest([...inequalities, ...byCount]);
}

/**
 * Mixed-integer rounding of `sum of size_t * n_t >= need`. With f = need - ceil(need) + 1:
 *
 *     a_t = min(1, (floor(size_t) + min(1, frac(size_t) / f)) / ceil(need))
 */
export function roundedShare(size: number, need: number): number {
  const whole = Math.floor(size);
  const remainder = need - Math.ceil(need) + 1;
  return Math.min(1, (whole + Math.min(1, (size - whole) / remainder)) / Math.ceil(need));
}

/** The inequality divided by each of its shares in turn, and rounded. */
function roundings(shares: CutSetInequality): CutSetInequality[] {
  const units = new Set(shares.filter((share) => share > LEAST_SHARE && share < 1));
  return [...units].map((unit) => shares.map((share) => roundedShare(share / unit, SAFETY / unit)));
}

/**
 * For unsplit demands. If links of technology t hold at most p_t of the k heaviest for each member:
 *
 *     a_t = p_t / k
 */
function countingInequalities(
  weights: DemandWeights,
  demands: readonly OneWay[],
): CutSetInequality[] {
  const { ofOneWay, holds } = weights;
  const large = Math.min(...holds) / MOST_PACKED;
  const heaviest = demands
    .map((demand) => ofOneWay[demand])
    .filter((weight) => weight > large)
    .sort((left, right) => right - left)
    .slice(0, 2 * MOST_PACKED);
  return heaviest.flatMap((weight, last) => {
    if (heaviest[last + 1] === weight) return [];
    const byCount = weights.perMember((size) => {
      let [places, room] = [0, size.holds / SAFETY];
      while (places <= last && heaviest[last - places] <= room) room -= heaviest[last - places++];
      return places / (last + 1);
    });
    return holds.length <= MOST_ROUNDED_TWICE ? [byCount, ...roundings(byCount)] : [byCount];
  });
}

/** For unsplit demands: H_t comes from the heaviest subset that fits a link of each size. */
function heaviestPackings(weights: DemandWeights, demands: readonly OneWay[]): number[] {
  const subsets: { load: number; weight: number }[] = [];
  const packed: OneWay[] = [];
  const extend = (from: number): void => {
    subsets.push({ load: weights.loadOf(packed), weight: weights.sumOf(packed) });
    for (let next = from; next < demands.length; next++) {
      packed.push(demands[next]);
      extend(next + 1);
      packed.pop();
    }
  };
  extend(0);
  return weights.perMember(({ limitMbps }) =>
    subsets.reduce(
      (most, { load, weight }) => (load <= limitMbps && weight > most ? weight : most),
      0,
    ),
  );
}

/** Drops each inequality that another implies, or nearly does. */
export function strongest(inequalities: readonly CutSetInequality[]): CutSetInequality[] {
  const implies = (left: CutSetInequality, right: CutSetInequality): boolean =>
    left.every((share, technology) => share <= right[technology] + LEAST_SHARE);
  let kept: CutSetInequality[] = [];
  for (const shares of inequalities) {
    if (kept.some((other) => implies(other, shares))) continue;
    kept = [...kept.filter((other) => !implies(shares, other)), shares];
  }
  return kept.map((shares) => shares.map((share) => share && Math.max(share, LEAST_SHARE)));
}
