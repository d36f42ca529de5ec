/** What is believed when HiGHS says "infeasible". The real HiGHS solves, and only its status lies. */
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createProver } from '../../../src/solver/bounds/prover.js';
import { loadHighs } from '../../../src/solver/lp/highs.js';
import { rowOf } from '../../../src/solver/lp/linearModel.js';
import { LinearProgram } from '../../../src/solver/lp/linearProgram.js';
import { solveExact } from '../../../src/solver/methods/exact/solveExact.js';
import { ringProblem, UNLIMITED } from '../bounds/support.js';

const highs = await loadHighs();

afterEach(() => void vi.restoreAllMocks());

function callEverythingInfeasible() {
  const createModel = highs.createModel.bind(highs);
  const { infeasible } = highs.constants.modelStatus;
  vi.spyOn(highs, 'createModel').mockImplementation(() => {
    const model = createModel();
    const run = model.run.bind(model);
    model.getModelStatus = () => infeasible;
    model.run = (callbacks) => ({ ...run(callbacks), modelStatus: infeasible });
    return model;
  });
}

/** Two columns between 0 and 1, at a cost of 1 each. */
function boundOf(...rows: [lower: number, coefficients: number[], upper: number][]) {
  const program = new LinearProgram(highs, 1);
  const column = { cost: 1, upper: 1, isInteger: false, entries: { indices: [], values: [] } };
  program.addColumns([column, column]);
  program.addRows(rows.map(([lower, values, upper]) => rowOf(lower, values.entries(), upper)));
  const solving = program.solve();
  let step = solving.next();
  while (!step.done) step = solving.next();
  program.dispose();
  return step.value?.bound ?? null;
}

describe('a linear program', () => {
  it('is infeasible where a ray proves it', () => {
    expect(boundOf([1.5, [1, 1], Infinity])).toBeCloseTo(1.5, 9);
    expect(boundOf([2.5, [1, 1], Infinity])).toBe(Infinity);
    expect(boundOf([1.5, [1, 1], Infinity], [-Infinity, [2, 2], 1])).toBe(Infinity);
    expect(boundOf([0.5, [1, -1], Infinity], [0.5, [-1, 1], Infinity])).toBe(Infinity);
    expect(boundOf([1, [0, 0], Infinity])).toBe(Infinity);
  });

  it('has no bound where nothing but the status says so', () => {
    callEverythingInfeasible();
    expect(boundOf([1.5, [1, 1], Infinity])).toBeNull();
  });
});

it('the prover proves nothing from a false status', async () => {
  callEverythingInfeasible();
  const prover = await createProver(ringProblem(4));
  expect(prover.step(null, UNLIMITED)).toMatchObject({ lowerBound: 0, done: true });
});

it('a design in hand is not optimal because the full model is said to have none', async () => {
  const problem = ringProblem(4);
  const { plan: start } = await solveExact(problem, { deadline: UNLIMITED, start: null });
  callEverythingInfeasible();
  const result = await solveExact(problem, { deadline: UNLIMITED, start });
  expect(result).toMatchObject({
    plan: start,
    lowerBound: 0,
    warnings: [{ code: 'BOUND_INCOMPLETE' }],
  });
});
