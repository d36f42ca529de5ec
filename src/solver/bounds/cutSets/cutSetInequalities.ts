import type { Load } from '../demandWeights.js';

/** A share for each technology. The shares of the live links across a cut add up to at least 1. */
export type Covering = readonly number[];

/** Up to this many demands across a cut, every way to pack a link is tried. */
const MOST_PACKED = 8;
/** Up to this many technologies, rounded inequalities are rounded again. */
const MOST_ROUNDED_TWICE = 4;
/** Sums of weights carry rounding errors, which must not cost a whole link. */
const SAFETY = 1 - 1e-11;
/** HiGHS would drop a much smaller coefficient. Raising one is always valid. */
const LEAST_SHARE = 1e-6;

/** The strongest inequalities that we know for a cut that these demands cross. */
export function coveringsOf(load: Load, demands: readonly number[]): Covering[] {
  if (demands.length === 0) return [];
  const weight = weightOf(load, demands);
  const anyLink = load.holds.map(() => 1);
  if (weight === 0) return strongest([anyLink, ...countCoverings(load, demands)]);
  const holds = demands.length <= MOST_PACKED ? heaviestPackings(load, demands) : load.holds;
  const byWeight = holds.map((held) => Math.min(1, held / (weight * SAFETY)));
  let coverings = [byWeight, ...roundings(byWeight)];
  if (holds.length <= MOST_ROUNDED_TWICE) {
    coverings = coverings.concat(strongest(coverings).flatMap(roundings));
  }
  return strongest([...coverings, ...countCoverings(load, demands)]);
}

/** Mixed-integer rounding of `size * links >= need`, all in units of one module. */
export function roundedShare(size: number, need: number): number {
  const whole = Math.floor(size);
  const remainder = need - Math.ceil(need) + 1;
  return Math.min(1, (whole + Math.min(1, (size - whole) / remainder)) / Math.ceil(need));
}

function roundings(covering: Covering): Covering[] {
  const modules = new Set(covering.filter((share) => share > LEAST_SHARE && share < 1));
  return [...modules].map((module) =>
    covering.map((share) => roundedShare(share / module, SAFETY / module)),
  );
}

/** Tunnels are not split: the k heaviest need k places, and a link has only so many. */
function countCoverings(load: Load, demands: readonly number[]): Covering[] {
  const { weights, holds } = load;
  const large = Math.min(...holds) / MOST_PACKED;
  const heaviest = demands
    .map((demand) => weights[demand])
    .filter((weight) => weight > large)
    .sort((left, right) => right - left)
    .slice(0, 2 * MOST_PACKED);
  return heaviest.flatMap((weight, last) => {
    if (heaviest[last + 1] === weight) return [];
    const byCount = holds.map((held) => {
      let places = 0;
      for (let room = held / SAFETY; places <= last && heaviest[last - places] <= room; places++) {
        room -= heaviest[last - places];
      }
      return places / (last + 1);
    });
    return holds.length <= MOST_ROUNDED_TWICE ? [byCount, ...roundings(byCount)] : [byCount];
  });
}

/** For each technology, the weight of the heaviest subset that fits one link. */
function heaviestPackings(load: Load, demands: readonly number[]): number[] {
  const heaviest = load.limitsMbps.map(() => 0);
  const packed: number[] = [];
  const extend = (from: number): void => {
    const [needed, weight] = [load.neededBy(packed), weightOf(load, packed)];
    load.limitsMbps.forEach((limit, technology) => {
      if (needed <= limit) heaviest[technology] = Math.max(heaviest[technology], weight);
    });
    for (let next = from; next < demands.length; next++) {
      packed.push(demands[next]);
      extend(next + 1);
      packed.pop();
    }
  };
  extend(0);
  return heaviest;
}

function weightOf({ weights }: Load, demands: readonly number[]): number {
  return demands.reduce((total, demand) => total + weights[demand], 0);
}

/** Drops each covering that another implies, or nearly does. */
export function strongest(coverings: readonly Covering[]): Covering[] {
  const implies = (left: Covering, right: Covering): boolean =>
    left.every((share, technology) => share <= right[technology] + LEAST_SHARE);
  let kept: Covering[] = [];
  for (const covering of coverings) {
    if (kept.some((other) => implies(other, covering))) continue;
    kept = [...kept.filter((other) => !implies(covering, other)), covering];
  }
  return kept.map((covering) => covering.map((share) => share && Math.max(share, LEAST_SHARE)));
}
