import type { Rounds } from '../relaxation.js';
import type { IntegerSum } from './integerSum.js';
import type { Branch, Fraction, NodeSolution, NodeSolver } from './nodeSolver.js';

/** A branch, and a bound on everything below it. */
export interface Child {
  readonly branch: Branch;
  readonly bound: number;
}

const WAYS = ['down', 'up'] as const;
/** A sum's record is trusted once it has been branched on, or tried, this often each way. */
const RELIABLE_AFTER = 4;
/** The first choices shape the whole tree, so they look at more candidates. */
const CANDIDATES = { early: 30, later: 8, earlyNodes: 10 };
/** Of a sum's cost per step: the gain expected of one with no record. */
const FIRST_GUESS = 0.3;

/** Each way: the summed gains for each unit that a sum was moved, and how many there were. */
type Pseudocosts = Record<Branch['way'], { gain: number; count: number }>;

/** Reliability branching: goes by each sum's past gains, and tries out those with few. */
export class Brancher {
  private readonly records = new Map<IntegerSum, Pseudocosts>();
  private choices = 0;

  constructor(private readonly solver: NodeSolver) {}

  record(branch: Branch, gain: number): void {
    const record = this.recordOf(branch.sum)[branch.way];
    record.gain += Math.max(0, gain) / distanceOf(branch);
    record.count++;
  }

  /** The two children of a node whose solution is fractional. */
  *split(above: readonly Branch[], solution: NodeSolution, cutoff: number): Rounds<Child[]> {
    const least = 1e-6 * solution.bound + 1e-9;
    const scoreOf = (gains: number[]): number =>
      Math.max(gains[0], least) * Math.max(gains[1], least);
    const count = this.choices++ < CANDIDATES.earlyNodes ? CANDIDATES.early : CANDIDATES.later;
    const candidates = solution.fractions
      .map((fraction) => ({ fraction, score: scoreOf(this.expectedGains(fraction)) }))
      .sort((left, right) => right.score - left.score)
      .slice(0, count);
    let best = { score: -1, children: [] as Child[] };
    for (const { fraction, score: expected } of candidates) {
      const record = this.recordOf(fraction.sum);
      const isReliable = Math.min(record.down.count, record.up.count) >= RELIABLE_AFTER;
      const children: Child[] = [];
      for (const way of WAYS) {
        const branch = { ...fraction, way };
        const probe = isReliable ? null : yield* this.solver.probe([...above, branch]);
        const bound = Math.max(solution.bound, Math.min(probe?.bound ?? 0, cutoff));
        if (probe) this.record(branch, bound - solution.bound);
        children.push({ branch, bound });
      }
      const score = isReliable
        ? expected
        : scoreOf(children.map((it) => it.bound - solution.bound));
      if (score > best.score) best = { score, children };
    }
    return best.children;
  }

  private expectedGains({ sum, value }: Fraction): number[] {
    return WAYS.map((way) => {
      const { gain, count } = this.recordOf(sum)[way];
      const perUnit = count === 0 ? FIRST_GUESS * sum.costPerStep : gain / count;
      return perUnit * distanceOf({ sum, value, way });
    });
  }

  private recordOf(sum: IntegerSum): Pseudocosts {
    if (!this.records.has(sum)) {
      this.records.set(sum, { down: { gain: 0, count: 0 }, up: { gain: 0, count: 0 } });
    }
    return this.records.get(sum)!;
  }
}

export function distanceOf({ value, way }: Branch): number {
  return way === 'up' ? Math.ceil(value) - value : value - Math.floor(value);
}
