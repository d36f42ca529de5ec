import { valueOf, type Row } from '../../lp/linearModel.js';
import type { Rounds } from '../relaxation.js';
import { gomoryCut } from './gomoryCut.js';
import type { NodeSolver } from './nodeSolver.js';

const MOST_ROUNDS = 20;
const TRIED_PER_ROUND = 300;
const ADDED_PER_ROUND = 20;
/** The rounds end when so many of them together raise the bound by less than this fraction. */
const STALL = { rounds: 3, gain: 0.002 };

/** Raises the root's bound with the deepest Gomory cuts of the solver's sums. */
export function* gomoryRounds(solver: NodeSolver): Rounds {
  const { program } = solver;
  const bounds: number[] = [];
  while (bounds.length < MOST_ROUNDS) {
    const root = yield* solver.solveRoot();
    if (!root || root.bound === Infinity) return;
    if (root.bound < (bounds.at(-STALL.rounds) ?? 0) * (1 + STALL.gain)) return;
    bounds.push(root.bound);
    const cuts: { row: Row; depth: number }[] = [];
    for (const { sum } of root.fractions.slice(0, TRIED_PER_ROUND)) {
      const row = gomoryCut(program, sum, root.values);
      if (row) cuts.push({ row, depth: depthOf(row, root.values) });
      yield { work: 4 * program.linear.entryCount };
    }
    const deepest = cuts
      .filter(({ depth }) => depth > 1e-3)
      .sort((left, right) => right.depth - left.depth)
      .slice(0, ADDED_PER_ROUND);
    if (deepest.length === 0) return;
    program.linear.addRows(deepest.map(({ row }) => row));
  }
}

/** The distance from the solution to the row, within the columns that the solution uses. */
function depthOf(row: Row, values: Float64Array): number {
  const squares = row.indices.reduce(
    (sum, column, at) => sum + (values[column] > 1e-7 ? row.values[at] ** 2 : 0),
    1e-3,
  );
  return (row.lower - valueOf(row, values)) / Math.sqrt(squares);
}
