import type { Draft } from './proposal.js';

/** One kind of small change to a layout. The annealer prices, checks and applies what it drafts. */
export interface Move {
  readonly name: string;
  /** How often it is drawn, relative to the others. */
  readonly frequency: number;
  /** Writes one random change of its kind into an empty draft. Returns false if it found none. */
  propose(draft: Draft): boolean;
}
