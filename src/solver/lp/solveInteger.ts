import type { Highs, Model, OptionValue } from 'highs';
import type { Deadline } from './deadline.js';
import { costUnit, openModel } from './highs.js';
import { isEmptyAndBroken, type Entries, type LinearModel } from './linearModel.js';

interface IntegerRequest {
  readonly deadline: Deadline;
  /** Values of some columns, which HiGHS completes. */
  readonly start?: Entries;
  /** The cost of a known solution, or more. Dearer columns are left out. */
  readonly cutoff: number;
  readonly options: Readonly<Record<string, OptionValue>>;
  /** Called with each solution that is cheaper than the last, and with the final one. */
  onSolution(values: Float64Array): void;
}

interface IntegerResult {
  /** The dual bound; Infinity if there is no solution. It is HiGHS's word, with no certificate. */
  readonly bound: number;
  /** The whole tree was searched. */
  readonly isComplete: boolean;
}

/** HiGHS's tolerances blur a cost of fewer units than this. */
const LEAST_UNITS = 256;
/** HiGHS's default gaps are too loose for a proof. */
const PROOF_OPTIONS = { mip_rel_gap: 1e-8, mip_abs_gap: 0 };
/** HiGHS overruns its limit a little, and a result that comes late is lost. */
const TIME_SHARE = 0.95;

/** The bound says nothing about solutions that cost less than `resolution`. */
export function solveInteger(
  highs: Highs,
  linear: LinearModel,
  request: IntegerRequest,
): IntegerResult & { resolution: number } {
  if (linear.columns.length === 0) return { ...solveEmpty(linear, request), resolution: 0 };
  const columns = linear.columns.map((it) =>
    it.cost > request.cutoff ? { ...it, cost: 0, upper: 0 } : it,
  );
  const unit = costUnit(columns.reduce((most, { cost }) => Math.max(most, cost), 0));
  const model = openModel(highs, { columns, rows: linear.rows }, unit);
  try {
    model.changeColsIntegrality(
      { kind: 'range', from: 0, to: columns.length - 1 },
      columns.map(({ isInteger }) => (isInteger ? 1 : 0)),
    );
    model.options.set({ ...PROOF_OPTIONS, ...request.options });
    if (request.start) model.setSolution(request.start);
    const result = branch(highs, model, request);
    return { ...result, bound: result.bound * unit, resolution: LEAST_UNITS * unit };
  } finally {
    model.dispose();
  }
}

function branch(highs: Highs, model: Model, request: IntegerRequest): IntegerResult {
  const { deadline } = request;
  const { callbackType, modelStatus: status, solutionStatus } = highs.constants;
  const secondsLeft = deadline.secondsLeft();
  if (secondsLeft < Infinity) model.options.set('time_limit', TIME_SHARE * secondsLeft);
  const { modelStatus } = model.run({
    [callbackType.mipInterrupt]: (event) => void (deadline.hasPassed() && event.interrupt()),
    [callbackType.mipImprovingSolution]: ({ data }) =>
      void (data.mip_solution && request.onSolution(data.mip_solution)),
  });
  // A solution that presolve finds reaches no callback.
  if (model.info.get('primal_solution_status') === solutionStatus.feasible) {
    request.onSolution(model.getSolution().colValue);
  }
  const isInfeasible = modelStatus === status.infeasible;
  const stoppedEarly: number[] = [status.timeLimit, status.solutionLimit, status.interrupted];
  const hasBound = modelStatus === status.optimal || stoppedEarly.includes(modelStatus);
  const dualBound = hasBound ? Number(model.info.get('mip_dual_bound')) : 0;
  return {
    bound: isInfeasible ? Infinity : Math.max(0, dualBound),
    isComplete: isInfeasible || modelStatus === status.optimal,
  };
}

/** HiGHS does not look at the rows of a model without columns. */
function solveEmpty({ rows }: LinearModel, request: IntegerRequest): IntegerResult {
  const isFeasible = !rows.some(isEmptyAndBroken);
  if (isFeasible) request.onSolution(new Float64Array(0));
  return { bound: isFeasible ? 0 : Infinity, isComplete: true };
}
