import type { Load } from '../demandWeights.js';
import { strongest, type Covering } from './cutSetInequalities.js';

/**
 * Coverings for the links across a cut that must stay covered without the largest of them. Where k
 * equal links would do, these ask for k + 1; rows for single states ask only for k + a fraction.
 *
 * If the largest link is of technology m, all the shares add up to at least m's share, plus the
 * least that covers the cut with nothing larger than m. Each share is divided by the least such sum
 * that it can be part of.
 */
export function spareCoverings({ limitsMbps }: Load, coverings: readonly Covering[]): Covering[] {
  const smallestFirst = [...limitsMbps.keys()].sort((a, b) => limitsMbps[a] - limitsMbps[b]);
  const spare = coverings.map((covering) => {
    // What covers another covering covers this one, times the least ratio of their shares.
    const ratios = coverings.map(() => Infinity);
    const sums = smallestFirst.map((largest) => {
      coverings.forEach((other, at) => {
        if (other[largest] > 0)
          ratios[at] = Math.min(ratios[at], covering[largest] / other[largest]);
      });
      return covering[largest] + Math.max(...ratios);
    });
    const shares = [...covering];
    smallestFirst.forEach((technology, at) => (shares[technology] /= Math.min(...sums.slice(at))));
    return shares;
  });
  return strongest(spare);
}
