import type { MoveStatistics } from '../../../model/solving.js';
import type { FailureCount } from '../../core/counters.js';
import type { PlannedLink } from '../../core/plan.js';
import type { Problem } from '../../core/problem.js';
import { Random } from '../../core/random.js';
import type { WorkMeter } from '../../core/workMeter.js';
import type { Cut } from '../../cuts/cut.js';
import type { Design } from './annealing/incumbent.js';
import { StartSearch } from './startSearch.js';
import { chooseStrategy, isOnlyToured } from './strategies.js';
import type { Candidates } from './topology/candidates.js';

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
  /** Good designs that differ, cheapest first, if the search recombines them. */
  readonly population?: readonly Design[];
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

const WORK_PER_PAIR_OF_NODES = 600;
const LEAST_WORK = 2000;
const MOST_GROWTH = 8;
/** Results are shared, and progress is seen, only between starts. */
const MOST_WORK = 6_000_000;
/** For a tour of regions, which is lost if the time limit falls before its end. */
const MOST_WORK_PER_NODE = 25_000;

/** Later starts get more work: a short run ends with finished starts, and a long one digs deeper. */
export function plannedWork(problem: Problem, index: number): number {
  const { nodes } = problem;
  // The first few after construction are shorter still, so that a good design comes early.
  const warmUp = index === 0 ? 1 : index ** 2 / 6;
  const growth = Math.min(warmUp, 1 + index / 4, MOST_GROWTH);
  const work = Math.min(
    LEAST_WORK + WORK_PER_PAIR_OF_NODES * nodes.length ** 2 * growth,
    MOST_WORK,
  );
  return isOnlyToured(problem) ? Math.min(work, MOST_WORK_PER_NODE * nodes.length) : work;
}

/** @param meter With the start's work limit. */
export function runStart(candidates: Candidates, start: Start, meter: WorkMeter): StartResult {
  const random = new Random(start.seed, start.index);
  const search = new StartSearch(candidates, random, meter, start.best?.cost);
  for (const cut of start.cuts) search.pool.learn(cut);
  chooseStrategy(start, candidates.problem)(search, start);
  const { first, best } = search.incumbent;
  return {
    firstCost: first?.cost ?? null,
    design: best === start.best ? null : best,
    cuts: search.pool.cuts,
    moves: search.moves.all,
    failures: search.failures.all,
    work: meter.spent,
    interruptedAt: meter.interruptedAt,
  };
}
