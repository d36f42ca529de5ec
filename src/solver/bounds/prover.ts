import { isProvenOptimal } from '../core/costModel.js';
import type { PlannedLink } from '../core/plan.js';
import type { Problem } from '../core/problem.js';
import type { Deadline } from '../lp/deadline.js';
import { loadHighs } from '../lp/highs.js';
import { bondRelaxation } from './bond/bondRelaxation.js';
import { LinearisedProblem } from './linearisedProblem.js';
import { pathRelaxation } from './path/pathRelaxation.js';
import type { BoundContext } from './relaxation.js';
import { RelaxationSchedule } from './relaxationSchedule.js';

export interface BoundUpdate {
  /** Includes the base cost, and never falls. Infinity proves that there is no design. */
  readonly lowerBound: number;
  /** Links that cover the cuts known so far. They may need repair, and have no metrics. */
  readonly suggestion: PlannedLink[] | null;
  /** Further steps would gain nothing. */
  readonly done: boolean;
}

/** A step ends with a suggestion, or after this many operations: a few tenths of a second. */
const WORK_PER_STEP = 3e7;
/** The prover gives up once its work has grown so many times without closing this much of the gap. */
const STALL = { growth: 3, gapShare: 0.02, leastWork: 3e8 };
/** Under a clock, it does not give up within this share of its time. */
const PATIENT_SHARE = 0.25;

export async function createProver(problem: Problem): Promise<Prover> {
  const highs = await loadHighs();
  return new Prover({ highs, linearised: new LinearisedProblem(problem), upperBound: Infinity });
}

export class Prover {
  private readonly schedule: RelaxationSchedule;
  /** Where the bound last rose by enough to count. */
  private lastGain = { bound: 0, work: 0 };
  /** It may give up once no more than these seconds are left. */
  private mayStallAt: number | undefined;

  constructor(private readonly context: BoundContext) {
    this.schedule = new RelaxationSchedule([bondRelaxation(context), pathRelaxation(context)]);
  }

  /**
   * Without a time limit or a stop, steps depend only on the upper bounds given.
   * @param upperBound The cost of the best design known. It prunes, and the bound never passes it.
   */
  step(upperBound: number | null, deadline: Deadline): BoundUpdate {
    const { context, schedule } = this;
    const { presolved } = context.linearised;
    const { baseCost } = presolved.problem;
    this.mayStallAt ??= (1 - PATIENT_SHARE) * deadline.secondsLeft();
    const lastWork = schedule.work + WORK_PER_STEP;
    context.upperBound = Math.min(context.upperBound, (upperBound ?? Infinity) - baseCost);
    let suggestion: PlannedLink[] | null = null;
    while (!this.concludes(deadline) && !suggestion && schedule.work < lastWork) {
      if (deadline.hasPassed()) break;
      suggestion = schedule.take()?.suggestion?.map((link) => presolved.expand(link)) ?? null;
    }
    const lowerBound = baseCost + Math.min(this.bound, context.upperBound);
    return { lowerBound, suggestion, done: schedule.isOver };
  }

  /** Frees HiGHS's memory. A prover that is done has freed it already. */
  dispose(): void {
    this.schedule.end();
  }

  private get bound(): number {
    return this.context.linearised.boundOrInfeasible(this.schedule.bound);
  }

  /** Ends the relaxations if there is nothing left to prove, or no progress. */
  private concludes(deadline: Deadline): boolean {
    const { bound, work } = this.schedule;
    const { upperBound } = this.context;
    const gap = Math.min(upperBound - bound, bound / 4);
    if (bound > this.lastGain.bound + STALL.gapShare * gap) this.lastGain = { bound, work };
    const isStalled = work > Math.max(STALL.leastWork, STALL.growth * this.lastGain.work);
    const isOptimal = upperBound < Infinity && isProvenOptimal(upperBound, bound);
    const givesUp =
      isStalled && !this.schedule.hasContender && deadline.secondsLeft() <= this.mayStallAt!;
    if (isOptimal || givesUp || this.bound === Infinity) this.schedule.end();
    return this.schedule.isOver;
  }
}
