import { MinHeap } from '../../../model/graph/minHeap.js';
import type { PlannedLink } from '../../core/plan.js';
import type { BoundContext, Rounds } from '../relaxation.js';
import { Brancher, distanceOf, type Child } from './brancher.js';
import type { IntegerSum } from './integerSum.js';
import type { Branch, NodeSolution, NodeSolver } from './nodeSolver.js';

export interface TreeModel {
  /** The sums that a dive rounds. If they are whole numbers, so are all the others. */
  readonly fineSums: readonly IntegerSum[];
  /** For a solution in which they are whole, within a tolerance. */
  linksOf(values: Float64Array): PlannedLink[];
}

interface TreeNode extends Child {
  /** Null below the root. */
  readonly parent: TreeNode | null;
  /** The bound that the parent's own solution gave. */
  readonly parentBound: number;
}

const MOST_NODES = 200_000;
/** Of the work on linear programs, the share that goes into looking for whole solutions. */
const DIVE_SHARE = 0.15;

/**
 * Best-first branch and cut. HiGHS's own takes no cuts once it has started, and cannot be paused;
 * this one yields after every linear program.
 */
export class Tree {
  private readonly nodes: TreeNode[] = [];
  private readonly open = new MinHeap(MOST_NODES + 2);
  private readonly brancher: Brancher;
  private readonly isFine: ReadonlySet<IntegerSum>;
  /** The cost of the cheapest whole solution. */
  private incumbent: number;
  private diveWork = 0;

  constructor(
    private readonly context: BoundContext,
    private readonly solver: NodeSolver,
    private readonly model: TreeModel,
  ) {
    this.brancher = new Brancher(solver);
    this.isFine = new Set(model.fineSums);
    this.incumbent = 2 * context.linearised.aboveCeiling;
  }

  *search(root: NodeSolution): Rounds {
    const { open, nodes } = this;
    yield* this.expand(null, root);
    for (;;) {
      const least = open.size > 0 ? open.leastPriority : Infinity;
      yield { work: 0, bound: Math.min(least, this.cutoff) };
      if (least >= this.cutoff * (1 - 1e-9) || nodes.length >= MOST_NODES) return;
      const node = nodes[open.pop()];
      const solution = yield* this.solver.solve(branchesTo(node), this.cutoff);
      if (!solution) return;
      this.brancher.record(node.branch, Math.min(solution.bound, this.cutoff) - node.parentBound);
      yield* this.expand(node, solution);
    }
  }

  private get cutoff(): number {
    return Math.min(this.incumbent, this.context.upperBound);
  }

  private *expand(parent: TreeNode | null, solution: NodeSolution): Rounds {
    if (solution.bound >= this.cutoff) return;
    if (solution.fractions.length === 0) return yield* this.accept(solution);
    const branches = branchesTo(parent);
    for (const child of yield* this.brancher.split(branches, solution, this.cutoff)) {
      const bound = Math.max(child.bound, parent?.bound ?? 0);
      const count = this.nodes.push({ ...child, bound, parent, parentBound: solution.bound });
      this.open.push(count - 1, bound);
    }
    // Only now: a dive replaces the cuts on which the trials of a split rely.
    if (this.diveWork < DIVE_SHARE * this.solver.work) yield* this.dive(branches, solution);
  }

  /** Rounds up the sum that is nearest to it, again and again. */
  private *dive(branches: Branch[], start: NodeSolution): Rounds {
    const before = this.solver.work;
    let solution: NodeSolution | null = start;
    while (solution && solution.bound < this.cutoff) {
      const [nearest] = solution.fractions
        .filter(({ sum }) => this.isFine.has(sum))
        .map((fraction): Branch => ({ ...fraction, way: 'up' }))
        .sort((left, right) => distanceOf(left) - distanceOf(right));
      if (!nearest) {
        yield* this.accept(solution);
        break;
      }
      branches.push(nearest);
      solution = yield* this.solver.solve(branches, this.cutoff);
    }
    this.diveWork += this.solver.work - before;
  }

  private *accept({ bound, values }: NodeSolution): Rounds {
    this.incumbent = Math.min(this.incumbent, bound);
    yield { work: 0, suggestion: this.model.linksOf(values) };
  }
}

function branchesTo(node: TreeNode | null): Branch[] {
  const branches = [];
  for (let at = node; at; at = at.parent) branches.push(at.branch);
  return branches;
}
