import type { Ends } from '../../../model/graph/graph.js';
import { crosses, type Side } from '../../cuts/cut.js';
import type { CutSetInequality } from './cutSetInequalities.js';

/** What a column offers to cuts: members of a link between two nodes, or between two stations. */
export interface Facility extends Ends {
  readonly technology: number;
  /** For each unit of the column. */
  readonly members: number;
  /** The scenarios that kill it. */
  readonly deadIn: readonly number[];
}

/** A facility, and how many members a solution gives it. */
export interface Supply extends Omit<Facility, 'members'> {
  readonly amount: number;
}

/** In place of a scenario: whichever one kills the largest member across the cut. */
export const WORST_SCENARIO = -1;

/**
 * A cut-set inequality on one cut, in one scenario:
 *
 *     sum of shares[technology(f)] * members_f * x_f >= 1, over the live facilities f across the cut.
 *
 * In the worst scenario all count, with a spare inequality's shares, and some count twice.
 */
export interface CutRow {
  readonly side: Side;
  readonly scenario: number;
  readonly shares: CutSetInequality;
  /** For `WORST_SCENARIO`. Some scenario kills any facility whose ends have different labels. */
  readonly safeLabels: Int32Array;
}

/** A facility that may never be killed serves as its own spare. */
export function timesCounted(scenario: number, safeLabels: Int32Array, ends: Ends): number {
  return scenario === WORST_SCENARIO && !crosses(safeLabels, ends) ? 2 : 1;
}

/** The row's coefficient for one member that the row's scenario leaves alive. */
export function liveShareIn(row: CutRow, link: Omit<Facility, 'deadIn' | 'members'>): number {
  if (!crosses(row.side, link)) return 0;
  return row.shares[link.technology] * timesCounted(row.scenario, row.safeLabels, link);
}

export function shareIn(row: CutRow, facility: Facility): number {
  const share = liveShareIn(row, facility);
  return share > 0 && facility.deadIn.includes(row.scenario) ? 0 : share * facility.members;
}
