import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { HistoryPoint, Phase, StopCause } from '../../model/solving.js';
import type { Runtime } from './runtime.js';

/** Unless the phase changes, progress is reported at most this often. */
const PROGRESS_SECONDS = 0.1;
const LEAST_PREPARING_SECONDS = 1;
/** Beyond this many points, every other one is dropped. */
const MOST_HISTORY = 1000;

/** A run's clock, its standing, and the history of both. */
export class RunProgress {
  readonly began: number;
  work = 0;
  bestCost: number | null = null;
  lowerBound: number | null = null;
  constructionCost: number | null = null;

  private points: HistoryPoint[] = [];
  private phase: Phase = 'PREPARING';
  private reportedAt = -Infinity;

  constructor(readonly runtime: Runtime) {
    this.began = runtime.now();
    this.report();
  }

  get seconds(): number {
    return this.runtime.now() - this.began;
  }

  /** One point for each better cost or bound, and one for the present. */
  get history(): HistoryPoint[] {
    return [...this.points, this.point()];
  }

  /** Why work that must end by `deadline` has to stop now, if it does. */
  interruption(deadline: number): StopCause | null {
    if (this.runtime.isCancelled?.()) return 'CANCELLED';
    return this.runtime.now() >= deadline ? 'TIME_LIMIT' : null;
  }

  /** The same, except at first: a small network is always prepared, and its run can be replayed. */
  interruptionOfPreparing(deadline: number): StopCause | null {
    return this.seconds < LEAST_PREPARING_SECONDS ? null : this.interruption(deadline);
  }

  enter(phase: Phase): void {
    if (phase === this.phase) return;
    this.phase = phase;
    this.report();
  }

  noteCost(exactCost: number): void {
    const cost = tidyNumber(exactCost);
    this.constructionCost ??= cost;
    if (this.bestCost !== null && cost >= this.bestCost) return;
    this.bestCost = cost;
    this.remember();
  }

  noteBound(bound: number): void {
    if (bound === Infinity || (this.lowerBound !== null && bound <= this.lowerBound)) return;
    this.lowerBound = bound;
    this.remember();
  }

  /** Reports progress if it is due. */
  tick(): void {
    if (this.seconds >= this.reportedAt + PROGRESS_SECONDS) this.report();
  }

  private remember(): void {
    if (this.points.length === MOST_HISTORY) {
      this.points = this.points.filter((_, at) => at % 2 === 0);
    }
    this.points.push(this.point());
    this.tick();
  }

  private report(): void {
    this.reportedAt = this.seconds;
    this.runtime.onProgress?.({ ...this.point(), phase: this.phase });
  }

  private point(): HistoryPoint {
    const { seconds, bestCost, lowerBound } = this;
    // Rounding can leave a bound that proves a cost optimal a hair above it.
    const bound = lowerBound === null ? null : Math.min(lowerBound, bestCost ?? Infinity);
    return { seconds, work: Math.round(this.work), bestCost, lowerBound: bound };
  }
}
