/** z_Q, the capacity that excess traffic needs. The verifier has its own, on purpose. */
import type { TwoWayMbps } from '../../model/inputs/traffic.js';
import type { Curve } from './problem.js';

/** At least two points, from (0, 0), in order. */
export function curveThrough(sold: readonly number[], needed: readonly number[]): Curve {
  return {
    soldMbps: Float64Array.from(sold),
    neededMbps: Float64Array.from(needed),
    slope: Float64Array.from(
      sold.slice(1),
      (to, at) => (needed[at + 1] - needed[at]) / (to - sold[at]),
    ),
  };
}

/** committed + z_Q(excess): the load of this traffic on one link. */
export function loadMbps(curve: Curve, committedMbps: number, excessMbps: number): number {
  if (excessMbps <= 0) return committedMbps;
  const { soldMbps, neededMbps, slope } = curve;
  // Links carry sums, so the search starts at the far end.
  let at = slope.length - 1;
  while (excessMbps < soldMbps[at]) at--;
  return committedMbps + neededMbps[at] + slope[at] * (excessMbps - soldMbps[at]);
}

/** The load of this traffic alone on a link, in its busier direction. */
export function busierLoadMbps(curve: Curve, traffic: TwoWayMbps, excessShare = 1): number {
  return Math.max(
    loadMbps(curve, traffic.committedMbps, excessShare * traffic.excessMbps),
    loadMbps(curve, traffic.reverseCommittedMbps, excessShare * traffic.reverseExcessMbps),
  );
}

/**
 * The least z_Q(x) / x over 0 < x <= `excessMbps`. However that much excess is spread over links,
 * it needs at least this ratio of itself. The ratio is monotone along each segment.
 */
export function leastExcessRatio(curve: Curve, excessMbps: number): number {
  if (excessMbps <= 0) return 0;
  let least = loadMbps(curve, 0, excessMbps) / excessMbps;
  for (let at = 1; at < curve.soldMbps.length && curve.soldMbps[at] < excessMbps; at++) {
    least = Math.min(least, curve.neededMbps[at] / curve.soldMbps[at]);
  }
  return least;
}
