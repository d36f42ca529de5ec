export interface TimeLimits {
  /** The time left. Null leaves only the limits on rounds and nodes. */
  readonly seconds: number | null;
  readonly shouldStop: () => boolean;
  /** In seconds. */
  readonly now: () => number;
}

export class Deadline {
  private readonly endsAt: number;

  constructor(private readonly limits: TimeLimits) {
    this.endsAt = limits.seconds === null ? Infinity : limits.now() + limits.seconds;
  }

  get secondsLeft(): number {
    return this.endsAt === Infinity ? Infinity : Math.max(0, this.endsAt - this.limits.now());
  }

  get hasPassed(): boolean {
    return this.limits.shouldStop() || this.secondsLeft === 0;
  }
}
