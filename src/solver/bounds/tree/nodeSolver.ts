import { valueOf, type Row } from '../../lp/linearModel.js';
import type { LinearSolution } from '../../lp/linearProgram.js';
import type { CutProgram } from '../cutSets/cutProgram.js';
import type { InequalitySeparator } from '../cutSets/separator.js';
import type { Rounds } from '../relaxation.js';
import type { IntegerSum } from './integerSum.js';

/** A sum, and its value in some solution. */
export interface Fraction {
  readonly sum: IntegerSum;
  readonly value: number;
}

/** Keeps a sum at or beyond the next whole number. */
export interface Branch extends Fraction {
  readonly way: 'down' | 'up';
}

export interface NodeSolution extends LinearSolution {
  /** The sums that are not whole numbers. */
  readonly fractions: readonly Fraction[];
}

/** How hard to cut: the rows added in a round, and the solutions for which a slack one stays. */
const AT_ROOT = { rows: 200, leastViolation: 1e-4, mostIdle: 3 };
const IN_TREE = { rows: 40, leastViolation: 1e-2, mostIdle: 30 };
const ROUNDS_PER_NODE = 2;
/** Of the work on linear programs, the share that may go into looking for new cuts. */
const SEARCH_SHARE = 0.3;
const MOST_RETIRED = 1500;
const WHOLE_TOLERANCE = 1e-6;

/** Solves the linear program under a node's branches, and adds the cuts that are worth their time. */
export class NodeSolver {
  private searchWork = 0;
  /** Rows that fell idle. Looking through them is much quicker than a search. */
  private retired: Row[] = [];
  private readonly sumOfRow = new WeakMap<Row, IntegerSum>();

  constructor(
    readonly program: CutProgram,
    private readonly separator: InequalitySeparator,
    private readonly sums: readonly IntegerSum[],
  ) {}

  get work(): number {
    return this.program.linear.work;
  }

  /** Cuts until none is found, and yields every bound on the way. */
  *solveRoot(): Rounds<NodeSolution | null> {
    for (;;) {
      const solution = yield* this.probe([]);
      if (!solution) return null;
      yield { work: 0, bound: solution.bound };
      if (solution.bound === Infinity) return solution;
      const rows = this.recall(solution, AT_ROOT);
      if (rows.length < AT_ROOT.rows / 10)
        rows.push(...(yield* this.search(solution, AT_ROOT.rows)));
      if (rows.length === 0) return solution;
      this.exchange(rows, AT_ROOT.mostIdle);
    }
  }

  /** A whole solution comes back only if the search finds no cut against it. */
  *solve(branches: readonly Branch[], cutoff: number): Rounds<NodeSolution | null> {
    for (let round = 0; ; round++) {
      const solution = yield* this.probe(branches);
      if (!solution || solution.bound >= cutoff) return solution;
      const isWhole = solution.fractions.length === 0;
      if (!isWhole && round >= ROUNDS_PER_NODE) return solution;
      let rows = this.recall(solution, isWhole ? AT_ROOT : IN_TREE);
      if (rows.length === 0 && (isWhole || this.searchWork < SEARCH_SHARE * this.work)) {
        rows = yield* this.search(solution, IN_TREE.rows);
      }
      if (rows.length === 0) return solution;
      this.exchange(rows, IN_TREE.mostIdle);
    }
  }

  /** Adds no cuts. */
  *probe(branches: readonly Branch[]): Rounds<NodeSolution | null> {
    this.restrict(branches);
    const solution = yield* this.program.linear.solve();
    if (!solution) return null;
    const fractions: Fraction[] = [];
    for (const sum of this.sums) {
      const value = valueOf(sum, solution.values);
      if (Math.abs(value - Math.round(value)) <= WHOLE_TOLERANCE) continue;
      if (!sum.mayBeFraction?.(solution.values)) fractions.push({ sum, value });
    }
    return { ...solution, fractions };
  }

  /** A sum's row keeps finite limits when its branch is lifted, and so a dual feasible basis. */
  private restrict(branches: readonly Branch[]): void {
    const { linear } = this.program;
    const wanted = new Map<IntegerSum, { lower: number; upper: number }>();
    const limitsOf = (sum: IntegerSum): { lower: number; upper: number } =>
      wanted.get(sum) ?? { lower: -1, upper: sum.most };
    for (const { sum, value, way } of branches) {
      const limits = limitsOf(sum);
      if (way === 'up') limits.lower = Math.max(limits.lower, Math.ceil(value));
      else limits.upper = Math.min(limits.upper, Math.floor(value));
      wanted.set(sum, limits);
    }
    linear.slots.forEach(({ row }, slot) => {
      const sum = this.sumOfRow.get(row);
      if (!sum) return;
      linear.setLimits(slot, limitsOf(sum));
      wanted.delete(sum);
    });
    for (const [sum, limits] of wanted) {
      const row = { ...limits, indices: sum.indices, values: sum.values };
      this.sumOfRow.set(row, sum);
      linear.addRows([row]);
    }
  }

  private exchange(rows: readonly Row[], mostIdle: number): void {
    const dropped = this.program.dropIdleRows(mostIdle).filter((row) => !this.sumOfRow.has(row));
    this.retired = this.retired.concat(dropped).slice(-MOST_RETIRED);
    this.program.linear.addRows(rows);
  }

  private recall({ values }: LinearSolution, { rows, leastViolation }: typeof IN_TREE): Row[] {
    const violated: { row: Row; by: number }[] = [];
    for (const row of this.retired) {
      const by = row.lower - valueOf(row, values);
      if (by > leastViolation) violated.push({ row, by });
    }
    violated.sort((left, right) => right.by - left.by);
    const recalled = new Set(violated.slice(0, rows).map(({ row }) => row));
    if (recalled.size > 0) this.retired = this.retired.filter((row) => !recalled.has(row));
    return [...recalled];
  }

  private *search(solution: LinearSolution, most: number): Rounds<Row[]> {
    const { program, separator } = this;
    const before = separator.work;
    const cuts = yield* separator.violated(program.suppliesOf(solution), most);
    this.searchWork += separator.work - before;
    return program.rowsAgainst(solution, cuts);
  }
}
