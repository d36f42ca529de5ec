import type { Finding } from '../../../model/finding.js';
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
import { decodePlan } from './decodePlan.js';
import { encodePlan } from './encodePlan.js';
import { assertExactFits } from './exactSize.js';
import { FullModel, type Conflict } from './fullModel.js';

interface ExactRequest {
  readonly deadline: Deadline;
  readonly start: Plan | null;
}

export interface ExactResult {
  /** Never dearer than the start. */
  readonly plan: Plan | null;
  /** Includes the base cost. Infinity proves that there is no design. */
  readonly lowerBound: number;
  /** More time would change nothing. */
  readonly finished: boolean;
  readonly warnings: readonly Finding[];
}

/** Presolve is slow on these models, cannot be interrupted, and has called a feasible one infeasible. */
const OPTIONS = { presolve: 'off' };

const NO_CERTIFICATE = {
  code: 'NO_CERTIFICATE',
  message:
    "That no design exists is the result of HiGHS's branch and bound, which gives no certificate to check. To confirm it, give the exported model to another solver.",
};
const REFUTED = {
  code: 'BOUND_INCOMPLETE',
  message: 'The lower bound may be weak, because HiGHS called a model with a design infeasible.',
};

/** Solves the full model in HiGHS, tightened by the cuts of the path relaxation. */
export async function solveExact(problem: Problem, request: ExactRequest): Promise<ExactResult> {
  const { deadline } = request;
  const linearised = new LinearisedProblem(problem);
  assertExactFits(linearised);
  const highs = await loadHighs();
  const root = rootCuts({ highs, linearised, upperBound: Infinity }, deadline);
  const model = new FullModel(linearised);
  for (const cut of root.cuts) model.addCut(cut);
  let plan = request.start;
  const warnings: Finding[] = [];
  let lowerBound = problem.baseCost + linearised.boundOrInfeasible(root.bound);
  const isFinished = (): boolean =>
    plan ? isProvenOptimal(plan.cost, lowerBound) : lowerBound === Infinity;
  while (!isFinished() && !deadline.hasPassed()) {
    const conflicts: Conflict[] = [];
    const cutoff = plan?.cost ?? Infinity;
    const { bound, isComplete, resolution } = solveInteger(highs, model.builder, {
      deadline,
      cutoff,
      start: plan ? encodePlan(model, plan) : undefined,
      options: OPTIONS,
      onSolution: (values) => {
        const decoded = decodePlan(model, values);
        conflicts.push(...decoded.conflicts);
        if (decoded.conflicts.length > 0 || decoded.plan.cost >= (plan?.cost ?? Infinity)) return;
        plan = decoded.plan;
      },
    });
    // Prices far above the design's hid its own. The next round leaves them out.
    if (plan && plan.cost < Math.min(cutoff, resolution)) continue;
    if (bound === Infinity) warnings.push(plan ? REFUTED : NO_CERTIFICATE);
    if (bound === Infinity && plan) return { plan, lowerBound, finished: true, warnings };
    lowerBound = Math.max(lowerBound, problem.baseCost + bound);
    if (!isComplete || conflicts.length === 0) break;
    for (const conflict of conflicts) model.forbid(conflict);
  }
  lowerBound = Math.min(lowerBound, plan?.cost ?? Infinity);
  return { plan, lowerBound, finished: isFinished(), warnings };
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
