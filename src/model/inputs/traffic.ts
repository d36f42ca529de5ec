/** A traffic row's figures in both directions. */
import type { Traffic } from './types.js';

/** The plain figures are from `a` to `b`, and the reverse ones from `b` to `a`. */
export interface TwoWayMbps {
  readonly committedMbps: number;
  readonly excessMbps: number;
  readonly reverseCommittedMbps: number;
  readonly reverseExcessMbps: number;
}

export const NO_TRAFFIC: TwoWayMbps = {
  committedMbps: 0,
  excessMbps: 0,
  reverseCommittedMbps: 0,
  reverseExcessMbps: 0,
};

export const TRAFFIC_FIGURES = Object.keys(NO_TRAFFIC) as readonly (keyof TwoWayMbps)[];

type Figures = Pick<Traffic, keyof TwoWayMbps>;

/** All four figures, times `scale`. A reverse one that is not given is as its forward one. */
export function twoWay(row: Figures, scale = 1): TwoWayMbps {
  return {
    committedMbps: row.committedMbps * scale,
    excessMbps: row.excessMbps * scale,
    reverseCommittedMbps: (row.reverseCommittedMbps ?? row.committedMbps) * scale,
    reverseExcessMbps: (row.reverseExcessMbps ?? row.excessMbps) * scale,
  };
}

/** The same traffic, seen from its other end. */
export function reversedTraffic(traffic: TwoWayMbps): TwoWayMbps {
  return {
    committedMbps: traffic.reverseCommittedMbps,
    excessMbps: traffic.reverseExcessMbps,
    reverseCommittedMbps: traffic.committedMbps,
    reverseExcessMbps: traffic.excessMbps,
  };
}

export function sumOfTraffic(parts: readonly TwoWayMbps[]): TwoWayMbps {
  const sum = (figure: keyof TwoWayMbps): number =>
    parts.reduce((total, part) => total + part[figure], 0);
  return {
    committedMbps: sum('committedMbps'),
    excessMbps: sum('excessMbps'),
    reverseCommittedMbps: sum('reverseCommittedMbps'),
    reverseExcessMbps: sum('reverseExcessMbps'),
  };
}

/** Committed and excess traffic in both directions, times `scale`. */
export function totalMbps(rows: readonly Figures[], scale = 1): number {
  const sum = sumOfTraffic(rows.map((row) => twoWay(row, scale)));
  return sum.committedMbps + sum.excessMbps + sum.reverseCommittedMbps + sum.reverseExcessMbps;
}

/** Committed traffic plus z_Q of the summed excess, with each part in its larger direction. */
export function pooledSizeMbps(
  parts: readonly TwoWayMbps[],
  neededFor: (soldMbps: number) => number,
): number {
  const sizeOf = ({ committedMbps, excessMbps }: TwoWayMbps): number =>
    committedMbps + neededFor(excessMbps);
  const larger = (part: TwoWayMbps): TwoWayMbps =>
    sizeOf(part) >= sizeOf(reversedTraffic(part)) ? part : reversedTraffic(part);
  return sizeOf(sumOfTraffic(parts.map(larger)));
}

export function hasSize(row: Figures): boolean {
  const { committedMbps, excessMbps, reverseCommittedMbps, reverseExcessMbps } = twoWay(row);
  return committedMbps + excessMbps + reverseCommittedMbps + reverseExcessMbps > 0;
}

export function differsByDirection(row: Figures): boolean {
  const { committedMbps, excessMbps, reverseCommittedMbps, reverseExcessMbps } = twoWay(row);
  return reverseCommittedMbps !== committedMbps || reverseExcessMbps !== excessMbps;
}
