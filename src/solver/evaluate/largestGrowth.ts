import type { Curve } from '../core/problem.js';

/** The largest x with x * committed + z_Q(x * excess) <= limit. Infinity if there is none. */
export function largestGrowth(
  { soldMbps, neededMbps, slope }: Curve,
  committedMbps: number,
  excessMbps: number,
  limitMbps: number,
): number {
  if (excessMbps <= 0) return committedMbps > 0 ? limitMbps / committedMbps : Infinity;
  const loadAt = (point: number): number =>
    (soldMbps[point] / excessMbps) * committedMbps + neededMbps[point];
  let at = slope.length - 1;
  while (loadAt(at) > limitMbps) at--;
  const rise = committedMbps + slope[at] * excessMbps;
  return rise > 0 ? soldMbps[at] / excessMbps + (limitMbps - loadAt(at)) / rise : Infinity;
}
