import type { Phase } from '../../../model/solving.js';

/** How the heuristic accounts for its work, and learns when to stop. */
export interface Meter {
  /** A work unit is about a microsecond. */
  spend(work: number): void;
  /** Changes only inside `spend`, so a stop replays from the work count alone. */
  readonly exhausted: boolean;
  /** Called with each design that is cheaper than all before it. */
  improved(cost: number, phase: Phase): void;
}
