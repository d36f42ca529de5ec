import type { Round, Rounds } from './relaxation.js';

interface Scheduled {
  readonly rounds: Rounds;
  bound: number;
  estimate: number;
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

  constructor(relaxations: readonly Rounds[]) {
    this.running = relaxations.map((rounds) => ({
      rounds,
      bound: 0,
      estimate: 0,
      work: 0,
      charge: 0,
    }));
  }

  get isOver(): boolean {
    return this.running.length === 0;
  }

  /** Runs one round. Gives nothing if that ended a relaxation. */
  take(): Round | void {
    const next = this.running.reduce((least, it) => (it.charge < least.charge ? it : least));
    const { value: round } = next.rounds.next();
    if (!round) {
      this.running = this.running.filter((other) => other !== next);
      return;
    }
    const { least, most, workPerStep } = TRAILING_CHARGE;
    next.bound = Math.max(next.bound, round.bound ?? 0);
    next.work += round.work;
    next.estimate = round.estimate ?? (round.bound === undefined ? next.estimate : 0);
    const trails = Math.max(next.bound, next.estimate) < this.bound;
    const rate = trails ? Math.min(most, least + next.work / workPerStep) : 1;
    next.charge += rate * round.work;
    this.bound = Math.max(this.bound, next.bound);
    this.work += round.work;
    return round;
  }

  end(): void {
    for (const { rounds } of this.running.splice(0)) rounds.return();
  }
}
