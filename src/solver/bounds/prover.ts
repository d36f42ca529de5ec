import { isProvenOptimal } from '../pricing.js';
import type { PlannedLink, Problem } from '../problem.js';
import { bondRelaxation } from './bond/bondRelaxation.js';
import { Deadline, type TimeLimits } from './highs/deadline.js';
import { loadHighs } from './highs/runtime.js';
import { Outline } from './outline/outline.js';
import { pathRelaxation } from './path/pathRelaxation.js';
import type { Proof, Relaxation } from './relaxation.js';

export interface StepRequest extends TimeLimits {
  /** The cost of the best design known. It prunes, and the bound never passes it. */
  readonly upperBound: number | null;
}

export interface BoundUpdate {
  /** Includes the base cost, and never falls. Infinity proves that there is no design. */
  readonly lowerBound: number;
  /** Links that cover the cuts known so far. They may need repair. */
  readonly suggestion: PlannedLink[] | null;
  /** Further steps would gain nothing. */
  readonly done: boolean;
}

export interface Prover {
  /** Steps depend only on the upper bounds given, unless the clock or the flag cuts one short. */
  step(request: StepRequest): BoundUpdate;
  /** Frees HiGHS's memory. A prover that is done has freed it already. */
  dispose(): void;
}

interface Runner {
  readonly rounds: Relaxation;
  bound: number;
  /** Its work, weighted by how far it trailed at the time. The lowest runs next. */
  charge: number;
}

/** A step ends after the round that passes this many operations. */
const WORK_PER_STEP = 5e7;
/** Work on the relaxation with the lower bound counts this many times. */
const TRAILING_CHARGE = 3;

export async function createProver(problem: Problem): Promise<Prover> {
  const deadline = new Deadline({ seconds: null, shouldStop: () => false, now: () => 0 });
  const highs = await loadHighs();
  return new TurnTaker({ highs, outline: new Outline(problem), deadline, upperBound: Infinity });
}

/** Neither relaxation dominates, so they take turns, and the leader gets most of them. */
class TurnTaker implements Prover {
  private runners: Runner[];
  private bound = 0;

  constructor(private readonly proof: Proof) {
    this.runners = [bondRelaxation, pathRelaxation].map((relaxation) => ({
      rounds: relaxation(proof),
      bound: 0,
      charge: 0,
    }));
  }

  step(request: StepRequest): BoundUpdate {
    const { proof } = this;
    const { baseCost } = proof.outline.problem;
    proof.deadline = new Deadline(request);
    proof.upperBound = Math.min(proof.upperBound, (request.upperBound ?? Infinity) - baseCost);
    let suggestion: PlannedLink[] | null = null;
    for (let work = 0; work < WORK_PER_STEP && !suggestion;) {
      if (this.isSettled()) this.dispose();
      if (this.runners.length === 0 || proof.deadline.hasPassed) break;
      const runner = this.runners.reduce((next, it) => (it.charge < next.charge ? it : next));
      const { value: round } = runner.rounds.next();
      if (!round) {
        this.runners = this.runners.filter((other) => other !== runner);
        continue;
      }
      runner.bound = Math.max(runner.bound, round.bound ?? 0);
      runner.charge += round.work * (runner.bound < this.bound ? TRAILING_CHARGE : 1);
      this.bound = Math.max(this.bound, runner.bound);
      suggestion = round.suggestion ?? null;
      work += round.work;
    }
    if (this.isSettled()) this.dispose();
    const bound = this.isInfeasible() ? Infinity : this.bound;
    const lowerBound = baseCost + Math.min(bound, proof.upperBound);
    return { lowerBound, suggestion, done: this.runners.length === 0 };
  }

  dispose(): void {
    for (const { rounds } of this.runners.splice(0)) rounds.return();
  }

  private isInfeasible(): boolean {
    return this.bound > 1.01 * this.proof.outline.costCeiling + 0.5;
  }

  private isSettled(): boolean {
    const { upperBound } = this.proof;
    return (
      this.isInfeasible() || (upperBound < Infinity && isProvenOptimal(upperBound, this.bound))
    );
  }
}
