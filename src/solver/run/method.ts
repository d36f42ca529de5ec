import type { Finding } from '../../model/finding.js';
import type { MoveStatistics, SolveOptions, StopCause, WorkRecord } from '../../model/solving.js';
import { isProvenOptimal } from '../core/costModel.js';
import type { SearchFailure } from '../core/counters.js';
import type { Plan, PlannedLink } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import type { Design } from '../methods/auto/annealing/incumbent.js';
import type { RunProgress } from './runProgress.js';
import { searchFor } from './searches.js';

/** What every method is given. */
export interface MethodInput {
  readonly problem: Problem;
  readonly options: SolveOptions;
  readonly warmStart: readonly PlannedLink[] | null;
  readonly progress: RunProgress;
  /** When searching must stop, by the runtime's clock. Infinity in a replay. */
  readonly deadline: number;
}

/** What AUTO may be told when its problem is one of several that a solve chooses from. */
export interface AutoInput extends MethodInput {
  /** A design to improve, whose links are also the warm start. */
  readonly incumbent?: Design;
  /** Its bound would be of no use, so every thread searches. */
  readonly skipsProver?: boolean;
  /** Whether a problem with this lower bound is of no more interest. */
  readonly isRuledOut?: (lowerBound: number) => boolean;
}

/** What every method gives. */
export interface MethodResult<Record extends WorkRecord | null = WorkRecord | null> {
  /** Cheapest first. */
  readonly plans: readonly Plan[];
  /** Infinity proves that there is no design. */
  readonly lowerBound: number | null;
  readonly stoppedBy: StopCause;
  readonly moves: readonly MoveStatistics[];
  /** What the search ran into most. */
  readonly failure: SearchFailure | null;
  readonly warnings: readonly Finding[];
  readonly record: Record;
}

/** So that even the shortest time limit gives a small network a design, its construction may overrun. */
export const CONSTRUCTION_GRACE_SECONDS = 0.5;

/** The time limit, less what publishing the designs will take. */
export function searchSeconds(problem: Problem, options: SolveOptions): number {
  const publishing = searchFor(problem).publishingSeconds(problem) * options.designCount;
  return Math.max(options.timeLimitSeconds - publishing, options.timeLimitSeconds / 2);
}

/** Why a design of this cost needs no more search, if it needs none. */
export function gapConclusion(
  cost: number,
  lowerBound: number,
  { targetGap }: SolveOptions,
): 'FINISHED' | 'GAP' | null {
  if (isProvenOptimal(cost, lowerBound)) return 'FINISHED';
  return cost - lowerBound <= targetGap * cost ? 'GAP' : null;
}
