/** A few starts in a row on one thread, to learn what a problem costs without solving it well. */
import type { MoveStatistics } from '../../model/solving.js';
import { isCheaper } from '../core/costModel.js';
import { FailureCounter, type SearchFailure } from '../core/counters.js';
import type { PlannedLink } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import { WorkMeter } from '../core/workMeter.js';
import type { Cut } from '../cuts/cut.js';
import type { Design } from '../methods/auto/annealing/incumbent.js';
import { Presolved } from '../presolve/presolve.js';
import { searchFor } from './searches.js';

/** A start that was stopped early, and the work that it had done. */
interface Interruption {
  readonly start: number;
  readonly work: number;
}

export interface ShortSearch {
  readonly problem: Problem;
  readonly seed: number;
  /** Links to begin from, which need not fit. */
  readonly hint: readonly PlannedLink[] | null;
  /** Planned for each start. */
  readonly work: number;
  /** For all starts together. */
  readonly workLimit: number;
  /** For each start after the first: it is run only if there is a design that costs less than this. */
  readonly hurdles: readonly number[];
  /** In a replay. */
  readonly interruption: Interruption | null;
}

export interface ShortResult {
  readonly design: Design | null;
  /** The design's, in the problem as it was given. */
  readonly links: readonly PlannedLink[];
  readonly firstCost: number | null;
  readonly failure: SearchFailure | null;
  /** Of all starts. */
  readonly moves: readonly MoveStatistics[];
  readonly work: number;
  readonly interruption: Interruption | null;
}

export function runShortSearch(job: ShortSearch, shouldStop: () => boolean): ShortResult {
  const { problem, seed, work, hurdles } = job;
  const presolved = new Presolved(problem);
  const runStart = searchFor(problem).createRunner(presolved.problem);
  const failures = new FailureCounter();
  const moves: MoveStatistics[] = [];
  let best: Design | null = null;
  let cuts: readonly Cut[] = [];
  let firstCost: number | null = null;
  let interruption: Interruption | null = null;
  let spent = 0;

  for (let index = 0; !interruption && spent < job.workLimit; index++) {
    if (index > 0 && !(best && best.cost < (hurdles.at(index - 1) ?? -Infinity))) break;
    const recorded = job.interruption?.start === index ? job.interruption : null;
    const workLimit = Math.min(job.workLimit - spent, recorded?.work ?? Infinity);
    // A start that is given links rearranges them, and does not forget them.
    const hint = best?.links ?? job.hint?.map((link) => presolved.contract(link)) ?? null;
    const result = runStart(
      { seed, index, work, workLimit, best, hint, cuts },
      new WorkMeter(workLimit, shouldStop),
    );
    if (result.design && (!best || isCheaper(result.design.cost, best.cost))) best = result.design;
    for (const { failure, count } of result.failures) failures.add(failure, count);
    moves.push(...result.moves);
    cuts = result.cuts;
    firstCost ??= result.firstCost;
    spent += result.work;
    const { interruptedAt } = result;
    interruption = interruptedAt === null ? recorded : { start: index, work: interruptedAt };
  }
  return {
    design: best,
    links: best?.links.map((link) => presolved.expand(link)) ?? [],
    firstCost,
    failure: presolved.expandFailure(failures.commonest),
    moves,
    work: spent,
    interruption,
  };
}
