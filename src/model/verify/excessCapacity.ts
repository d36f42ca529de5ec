import type { ExcessCurvePoint } from '../inputs/types.js';

/** z_Q: from (0, 0) through the points, and on along the last slope. With none, needed = sold. */
export function excessCapacity(curve: readonly ExcessCurvePoint[]): (soldMbps: number) => number {
  const corners = [{ soldMbps: 0, neededMbps: 0 }, ...curve.filter(({ soldMbps }) => soldMbps > 0)];
  if (corners.length === 1) return (soldMbps) => soldMbps;
  corners.sort((left, right) => left.soldMbps - right.soldMbps);
  return (soldMbps) => {
    const beyond = corners.findIndex((corner) => corner.soldMbps > soldMbps);
    const upper = beyond < 0 ? corners.length - 1 : beyond;
    const [from, to] = [corners[upper - 1], corners[upper]];
    const along = (soldMbps - from.soldMbps) / (to.soldMbps - from.soldMbps);
    return from.neededMbps + along * (to.neededMbps - from.neededMbps);
  };
}
