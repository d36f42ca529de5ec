import type { Ends } from '../../../model/graph/graph.js';
import type { Covering } from './cutSetInequalities.js';

/** What a column offers to cuts: a link between two nodes, or a module between two junctions. */
export interface Carrier extends Ends {
  readonly technology: number;
  /** The states that kill it. */
  readonly deadIn: readonly number[];
}

/** A carrier, and how much of it a solution buys. */
export interface Supply extends Carrier {
  readonly amount: number;
}

/** 1 for each vertex on one side of a cut, 0 for the others. */
export type Side = Uint8Array;

/** In place of a state: whichever state of the load kills the largest carrier across the cut. */
export const WORST_STATE = -1;

/** In one state, the live carriers across a cut must cover its traffic. */
export interface CutRow {
  readonly side: Side;
  readonly state: number;
  readonly covering: Covering;
  /** For `WORST_STATE`. Some state kills any carrier whose ends have different labels. */
  readonly shelters: Int32Array;
}

export function crosses(side: ArrayLike<number>, { a, b }: Ends): boolean {
  return side[a] !== side[b];
}

/** A carrier that may never be killed serves as its own spare. */
export function timesCounted(state: number, shelters: Int32Array, ends: Ends): number {
  return state === WORST_STATE && !crosses(shelters, ends) ? 2 : 1;
}

/** The row's coefficient for a carrier that the row's state leaves alive. */
export function liveShareIn(row: CutRow, ends: Ends, technology: number): number {
  if (!crosses(row.side, ends)) return 0;
  return row.covering[technology] * timesCounted(row.state, row.shelters, ends);
}

export function shareIn(row: CutRow, carrier: Carrier): number {
  const share = liveShareIn(row, carrier, carrier.technology);
  return share > 0 && carrier.deadIn.includes(row.state) ? 0 : share;
}
