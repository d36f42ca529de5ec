import type { MoveStatistics } from '../../../model/solving.js';
import type { PlannedLink } from '../../core/problem.js';
import type { Cut } from './constraints/cutMasks.js';
import type { Design } from './incumbent.js';
import type { FailureCount } from '../../core/counters.js';

/** One piece of the search. Its result depends on nothing else, so any thread can run it. */
export interface Start {
  readonly seed: number;
  readonly index: number;
  /** The work that it plans for. It may take more to finish routing a design. */
  readonly work: number;
  /** The work at which it stops, wherever it is. */
  readonly workLimit: number;
  /** The best design of the run so far. */
  readonly best: Design | null;
  /** Links to begin from, which need not fit: an earlier design's, or the prover's. */
  readonly hint: readonly PlannedLink[] | null;
  readonly cuts: readonly Cut[];
}

export interface StartResult {
  /** The cheapest that it found. It may be dearer than the run's best. */
  readonly design: Design | null;
  readonly firstCost: number | null;
  readonly cuts: readonly Cut[];
  /** Gains are against the best design that it was given, or else its own first. */
  readonly moves: readonly MoveStatistics[];
  readonly failures: readonly FailureCount[];
  readonly work: number;
  /** The work done when the clock or a cancel stopped it. */
  readonly interruptedAt: number | null;
}
