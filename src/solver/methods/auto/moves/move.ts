import type { Proposal } from './proposal.js';

/** One kind of small change to a topology. The annealer prices, checks and applies what it proposes. */
export interface Move {
  readonly name: string;
  /** How often it is drawn, relative to the others. */
  readonly frequency: number;
  /** Writes one random change of its kind into an empty proposal. Returns false if it found none. */
  propose(proposal: Proposal): boolean;
}
