/** A traffic row's figures in both directions. */
import type { Traffic } from './types.js';

/** The plain figures are from `a` to `b`, and the reverse ones from `b` to `a`. */
export interface TwoWayMbps {
  readonly committedMbps: number;
  readonly excessMbps: number;
  readonly reverseCommittedMbps: number;
  readonly reverseExcessMbps: number;
}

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

export function hasSize(row: Figures): boolean {
  const { committedMbps, excessMbps, reverseCommittedMbps, reverseExcessMbps } = twoWay(row);
  return committedMbps + excessMbps + reverseCommittedMbps + reverseExcessMbps > 0;
}

export function differsByDirection(row: Figures): boolean {
  const { committedMbps, excessMbps, reverseCommittedMbps, reverseExcessMbps } = twoWay(row);
  return reverseCommittedMbps !== committedMbps || reverseExcessMbps !== excessMbps;
}
