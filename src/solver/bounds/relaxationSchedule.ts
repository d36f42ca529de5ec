import type { Round, Rounds } from './relaxation.js';

/** Work on a trailing relaxation counts this many times: more, the longer it has run. */
const TRAILING_CHARGE = { least: 2, most: 12, workPerStep: 2e7 };
/** The share of its bound that the last third of its work has added: once settled, and while it climbs. */
const GROWTH = { settled: 0.02, climbing: 0.05 };
/** About ten seconds. A lower relaxation that needs more keeps a thread from the search for too long. */
const MOST_CONTENDING_WORK = 3e9;

/** One relaxation, and how it has fared. */
class Scheduled {
  bound = 0;
  /** Its work, weighted by whether it trailed at the time. The lowest runs next. */
  charge = 0;
  work = 0;
  private estimate = 0;
  /** Each rise of its bound, from the last one in the first two thirds of its work. */
  private readonly rises = [{ work: 0, bound: 0 }];

  constructor(readonly rounds: Rounds) {}

  get level(): number {
    return Math.max(this.bound, this.estimate);
  }

  /** 1 while it has no bound. */
  get growth(): number {
    return this.bound > 0 ? 1 - this.rises[0].bound / this.bound : 1;
  }

  note(round: Round): void {
    const { rises } = this;
    this.bound = Math.max(this.bound, round.bound ?? 0);
    this.work += round.work;
    this.estimate = round.estimate ?? (round.bound === undefined ? this.estimate : 0);
    if (this.bound > rises.at(-1)!.bound) rises.push({ work: this.work, bound: this.bound });
    while (rises.length > 1 && rises[1].work <= (2 * this.work) / 3) rises.shift();
  }

  /** Whether it deserves the work although the other's bound may be higher. */
  mayOvertake(other: Scheduled): boolean {
    const hasFarToGo = this.bound < other.bound / 2;
    return (hasFarToGo || this.growth > GROWTH.climbing) && other.growth < GROWTH.settled;
  }
}

/**
 * Neither relaxation dominates, so they take turns. The one with the higher bound gets most, unless it
 * has settled while the other still climbs.
 */
export class RelaxationSchedule {
  bound = 0;
  work = 0;
  private running: Scheduled[];

  constructor(relaxations: readonly Rounds[]) {
    this.running = relaxations.map((rounds) => new Scheduled(rounds));
  }

  get isOver(): boolean {
    return this.running.length === 0;
  }

  /** Whether the bound may soon rise, although it has settled. */
  get hasContender(): boolean {
    const { running } = this;
    return running.some(
      (it) => it.work < MOST_CONTENDING_WORK && running.some((other) => it.mayOvertake(other)),
    );
  }

  /** Runs one round. Gives nothing if that ended a relaxation. */
  take(): Round | void {
    const next = this.running.reduce((least, it) => (it.charge < least.charge ? it : least));
    const others = this.running.filter((other) => other !== next);
    const { value: round } = next.rounds.next();
    if (!round) {
      this.running = others;
      return;
    }
    next.note(round);
    const trails =
      others.some((other) => other.mayOvertake(next)) ||
      (next.level < this.bound && !others.some((other) => next.mayOvertake(other)));
    const { least, most, workPerStep } = TRAILING_CHARGE;
    next.charge += round.work * (trails ? Math.min(most, least + next.work / workPerStep) : 1);
    this.bound = Math.max(this.bound, next.bound);
    this.work += round.work;
    return round;
  }

  end(): void {
    for (const { rounds } of this.running.splice(0)) rounds.return();
  }
}
