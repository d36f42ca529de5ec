/** Work between two looks at the stop flag. */
const POLL_WORK = 2000;

/**
 * Counts work, in units of about a microsecond. `exhausted` changes only inside `spend`, so a meter
 * whose limit is the count at which another was interrupted stops at the very same step.
 */
export class WorkMeter {
  spent = 0;
  exhausted: boolean;
  /** Whether `shouldStop`, rather than the limit, ended the work. */
  interruptedAt: number | null = null;
  private nextPoll = 0;

  constructor(
    private readonly limit = Infinity,
    private readonly shouldStop: () => boolean = () => false,
  ) {
    this.exhausted = limit <= 0;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.exhausted) return;
    if (this.spent >= this.limit) {
      this.exhausted = true;
    } else if (this.spent > this.nextPoll) {
      this.nextPoll = this.spent + POLL_WORK;
      this.exhausted = this.shouldStop();
      if (this.exhausted) this.interruptedAt = this.spent;
    }
  }
}
