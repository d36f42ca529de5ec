/** Its message may be shown to callers. */
export class SolverHungError extends Error {}

/** Rejects `alarm` when any of the times that it was told to allow has passed. */
export class Watchdog {
  private readonly timers: NodeJS.Timeout[] = [];
  private raise?: (error: Error) => void;
  readonly alarm = new Promise<never>((_, reject) => (this.raise = reject));

  /** @param since Completes "... seconds after". */
  allow(seconds: number, since: string): void {
    const message = `The solver hung and was stopped: it had not finished ${seconds} seconds after ${since}.`;
    this.timers.push(setTimeout(() => this.raise?.(new SolverHungError(message)), 1000 * seconds));
  }

  dismiss(): void {
    for (const timer of this.timers) clearTimeout(timer);
  }
}
