import type { Relaxation, Round } from './relaxation.js';

interface Runner {
  readonly rounds: Relaxation;
  bound: number;
  work: number;
  /** Its work, weighted by whether it trailed at the time. The lowest runs next. */
  charge: number;
}

/** Work on a trailing relaxation counts this many times: more, the longer it has run. */
const TRAILING_CHARGE = { least: 2, most: 12, workPerStep: 2e7 };

/** Neither relaxation dominates, so they take turns, and the one with the higher bound gets most. */
export class Turns {
  bound = 0;
  work = 0;
  private runners: Runner[];

  constructor(relaxations: readonly Relaxation[]) {
    this.runners = relaxations.map((rounds) => ({ rounds, bound: 0, work: 0, charge: 0 }));
  }

  get areOver(): boolean {
    return this.runners.length === 0;
  }

  /** Runs one round. Gives nothing if that ended a relaxation. */
  take(): Round | void {
    const runner = this.runners.reduce((next, it) => (it.charge < next.charge ? it : next));
    const { value: round } = runner.rounds.next();
    if (!round) {
      this.runners = this.runners.filter((other) => other !== runner);
      return;
    }
    const { least, most, workPerStep } = TRAILING_CHARGE;
    runner.bound = Math.max(runner.bound, round.bound ?? 0);
    runner.work += round.work;
    const rate = runner.bound < this.bound ? Math.min(most, least + runner.work / workPerStep) : 1;
    runner.charge += rate * round.work;
    this.bound = Math.max(this.bound, runner.bound);
    this.work += round.work;
    return round;
  }

  end(): void {
    for (const { rounds } of this.runners.splice(0)) rounds.return();
  }
}
