import { CutProgram, type CutModel } from '../cutSets/cutProgram.js';
import type { CutRow } from '../cutSets/cutRow.js';
import type { InequalitySeparator } from '../cutSets/separator.js';
import type { BoundContext, Rounds } from '../relaxation.js';
import { gomoryRounds } from './gomoryRounds.js';
import type { IntegerSum } from './integerSum.js';
import { NodeSolver } from './nodeSolver.js';
import { Tree, type TreeModel } from './tree.js';

export interface IntegerModel extends CutModel, TreeModel {
  readonly separator: InequalitySeparator;
  /** The first rows. */
  readonly cuts: readonly CutRow[];
  /** Further sums to branch on. */
  readonly broadSums: readonly IntegerSum[];
  /** The sums from which Gomory cuts are made. */
  readonly roundedSums: readonly IntegerSum[];
}

/** Bounds the model's whole solutions: by cuts, then by Gomory cuts, then by branching. */
export function* branchAndCut(context: BoundContext, model: IntegerModel): Rounds {
  const programs: CutProgram[] = [];
  const open = (cuts: readonly CutRow[], sums: readonly IntegerSum[]): NodeSolver => {
    const program = new CutProgram(context, model);
    programs.push(program);
    program.linear.addRows(cuts.map((cut) => program.rowOf(cut)));
    return new NodeSolver(program, model.separator, sums);
  };
  try {
    const solver = open(model.cuts, [...model.fineSums, ...model.broadSums]);
    const root = yield* solver.solveRoot();
    if (!root) return;
    if (root.fractions.length > 0 && root.bound < context.linearised.costCeiling) {
      // In a program of their own, since such dense rows slow a tree and mislead its branching.
      const cuts = solver.program.cuts.map(({ cut }) => cut);
      yield* gomoryRounds(open(cuts, model.roundedSums));
    }
    yield* new Tree(context, solver, model).search(root);
  } finally {
    for (const { linear } of programs) linear.dispose();
  }
}
