import { CutProgram, type CutModel } from '../cutSets/cutProgram.js';
import type { CutRow } from '../cutSets/cutRow.js';
import type { Separator } from '../cutSets/separator.js';
import type { Proof, Relaxation } from '../relaxation.js';
import { gomoryRounds } from './gomoryRounds.js';
import { NodeSolver } from './nodeSolver.js';
import type { Tally } from './integerSum.js';
import { Tree, type TreeModel } from './tree.js';

export interface IntegerModel extends CutModel, TreeModel {
  readonly separator: Separator;
  /** The first rows. */
  readonly cuts: readonly CutRow[];
  /** Further tallies to branch on. */
  readonly broadTallies: readonly Tally[];
  /** The tallies from which Gomory cuts are made. */
  readonly roundedTallies: readonly Tally[];
}

/** Bounds the model's whole solutions: by cuts, then by Gomory cuts, then by branching. */
export function* branchAndCut(proof: Proof, model: IntegerModel): Relaxation {
  const programs: CutProgram[] = [];
  const open = (cuts: readonly CutRow[], tallies: readonly Tally[]): NodeSolver => {
    const program = new CutProgram(proof, model);
    programs.push(program);
    program.linear.addRows(cuts.map((cut) => program.rowOf(cut)));
    return new NodeSolver(program, model.separator, tallies);
  };
  try {
    const solver = open(model.cuts, [...model.fineTallies, ...model.broadTallies]);
    const root = yield* solver.solveRoot();
    if (!root) return;
    if (root.fractions.length > 0 && root.bound < proof.outline.costCeiling) {
      // In a program of their own, since such dense rows slow a tree and mislead its branching.
      const cuts = solver.program.cuts.map(({ cut }) => cut);
      yield* gomoryRounds(open(cuts, model.roundedTallies));
    }
    yield* new Tree(proof, solver, model).search(root);
  } finally {
    for (const { linear } of programs) linear.dispose();
  }
}
