import type { CutRow } from '../../bounds/cutSets/cutRow.js';
import { LinearisedProblem } from '../../bounds/linearisedProblem.js';
import { pathProgram } from '../../bounds/path/pathProgram.js';
import type { BoundContext } from '../../bounds/relaxation.js';
import { isProvenOptimal } from '../../core/costModel.js';
import type { Plan } from '../../core/plan.js';
import type { Problem } from '../../core/problem.js';
import type { Deadline } from '../../lp/deadline.js';
import { loadHighs } from '../../lp/highs.js';
import { solveInteger } from '../../lp/solveInteger.js';
import { decodePlan, type Conflict } from './decodePlan.js';
import { encodePlan } from './encodePlan.js';
import { assertExactFits } from './exactSize.js';
import { FullModel } from './fullModel.js';

interface ExactRequest {
  readonly deadline: Deadline;
  readonly start: Plan | null;
  /** HiGHS alone, with its default settings: a baseline for benchmarks. */
  readonly withoutCuts?: boolean;
  readonly onIncumbent?: (cost: number) => void;
}

export interface ExactResult {
  /** Never dearer than the start. */
  readonly plan: Plan | null;
  /** Includes the base cost. Infinity proves that there is no design. */
  readonly lowerBound: number;
  /** The plan is optimal, or there is none. */
  readonly finished: boolean;
  /** That there is none is the word of HiGHS's branch and bound, which nothing has checked. */
  readonly lacksCertificate: boolean;
}

/** Presolve is slow on these models, cannot be interrupted, and has called a feasible one infeasible. */
const OPTIONS = { presolve: 'off' };

/** Solves the full model in HiGHS, tightened by the cuts of the path relaxation. */
export async function solveExact(problem: Problem, request: ExactRequest): Promise<ExactResult> {
  const { deadline } = request;
  assertExactFits(problem);
  const linearised = new LinearisedProblem(problem);
  const highs = await loadHighs();
  const root = request.withoutCuts
    ? { bound: 0, cuts: [] }
    : rootCuts({ highs, linearised, upperBound: Infinity }, deadline);
  const model = new FullModel(linearised);
  for (const cut of root.cuts) model.addCut(cut);
  let plan = request.start;
  let lacksCertificate = false;
  let lowerBound = problem.baseCost + linearised.boundOrInfeasible(root.bound);
  const isFinished = (): boolean =>
    plan ? isProvenOptimal(plan.cost, lowerBound) : lowerBound === Infinity;
  while (!isFinished() && !deadline.hasPassed()) {
    const conflicts: Conflict[] = [];
    const { bound, isComplete } = solveInteger(highs, model.builder, {
      deadline,
      start: plan ? encodePlan(model, plan) : undefined,
      options: request.withoutCuts ? {} : OPTIONS,
      onSolution: (values) => {
        const decoded = decodePlan(model, values);
        conflicts.push(...decoded.conflicts);
        if (decoded.conflicts.length > 0 || decoded.plan.cost >= (plan?.cost ?? Infinity)) return;
        plan = decoded.plan;
        request.onIncumbent?.(plan.cost);
      },
    });
    // A design in hand refutes "infeasible", which then says nothing of its cost.
    if (plan && bound === Infinity) break;
    lacksCertificate = bound === Infinity;
    lowerBound = Math.max(lowerBound, problem.baseCost + bound);
    if (!isComplete || conflicts.length === 0) break;
    for (const conflict of conflicts) model.forbid(conflict);
  }
  lowerBound = Math.min(lowerBound, plan?.cost ?? Infinity);
  return { plan, lowerBound, finished: isFinished(), lacksCertificate };
}

function rootCuts(
  context: BoundContext,
  deadline: Deadline,
): { bound: number; cuts: readonly CutRow[] } {
  const rounds = pathProgram(context);
  let bound = 0;
  while (!deadline.hasPassed()) {
    const round = rounds.next();
    if (round.done) return { bound, cuts: round.value?.cuts ?? [] };
    bound = Math.max(bound, round.value.bound ?? 0);
  }
  rounds.return(null);
  return { bound, cuts: [] };
}
