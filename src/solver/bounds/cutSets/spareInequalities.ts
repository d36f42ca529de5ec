import type { DemandWeights } from '../demandWeights.js';
import { strongest, type CutSetInequality } from './cutSetInequalities.js';

/**
 * Inequalities for the members across a cut that must stay covered without the largest of them. Where
 * k equal ones would do, these ask for k + 1; rows for single scenarios ask for k + a fraction. What
 * kills a member kills its whole link, which leaves no more than is counted on here.
 *
 * Order technologies by capacity, and say the largest member has technology m. The others meet every
 * plain inequality b, and so reach r_m in the plain inequality a. Each of its shares is then
 * divided by the least sum that it can be part of:
 *
 *     r_m = max over b of (min over t <= m with b_t > 0 of a_t / b_t)
 *     spare_t = a_t / (min over m >= t of (a_m + r_m))
 */
export function spareInequalities(
  { limitsMbps }: DemandWeights,
  plain: readonly CutSetInequality[],
): CutSetInequality[] {
  const smallestFirst = [...limitsMbps.keys()].sort((a, b) => limitsMbps[a] - limitsMbps[b]);
  const spare = plain.map((shares) => {
    const ratios = plain.map(() => Infinity);
    const sums = smallestFirst.map((largest) => {
      plain.forEach((other, at) => {
        if (other[largest] > 0) ratios[at] = Math.min(ratios[at], shares[largest] / other[largest]);
      });
      return shares[largest] + Math.max(...ratios);
    });
    const scaled = [...shares];
    smallestFirst.forEach((technology, at) => (scaled[technology] /= Math.min(...sums.slice(at))));
    return scaled;
  });
  return strongest(spare);
}
