import type { Relaxation, Round } from './relaxation.js';

interface Scheduled {
  readonly rounds: Relaxation;
  bound: number;
  work: number;
  /** Its work, weighted by whether it trailed at the time. The lowest runs next. */
  charge: number;
}

/** Work on a trailing relaxation counts this many times: more, the longer it has run. */
const TRAILING_CHARGE = { least: 2, most: 12, workPerStep: 2e7 };

/** Neither relaxation dominates, so they take turns, and the one with the higher bound gets most. */
export class RelaxationSchedule {
  bound = 0;
  work = 0;
  private running: Scheduled[];

  constructor(relaxations: readonly Relaxation[]) {
    this.running = relaxations.map((rounds) => ({ rounds, bound: 0, work: 0, charge: 0 }));
  }

  get isOver(): boolean {
    return this.running.length === 0;
  }

  /** Runs one round. Gives nothing if that ended a relaxation. */
  take(): Round | void {
    const scheduled = this.running.reduce((next, it) => (it.charge < next.charge ? it : next));
    const { value: round } = scheduled.rounds.next();
    if (!round) {
      this.running = this.running.filter((other) => other !== scheduled);
      return;
    }
    const { least, most, workPerStep } = TRAILING_CHARGE;
    scheduled.bound = Math.max(scheduled.bound, round.bound ?? 0);
    scheduled.work += round.work;
    const rate =
      scheduled.bound < this.bound ? Math.min(most, least + scheduled.work / workPerStep) : 1;
    scheduled.charge += rate * round.work;
    this.bound = Math.max(this.bound, scheduled.bound);
    this.work += round.work;
    return round;
  }

  end(): void {
    for (const { rounds } of this.running.splice(0)) rounds.return();
  }
}
