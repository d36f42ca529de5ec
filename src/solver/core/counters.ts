import type { MoveStatistics } from '../../model/solving.js';

export interface MoveCounts {
  readonly name: string;
  tried: number;
  accepted: number;
  gain: number;
}

export interface RoutingFailure {
  readonly scenario: number;
  readonly demand: number;
}

export interface FailureCount extends RoutingFailure {
  readonly count: number;
}

/** Counts moves and routing failures, for one start or a whole run. */
export class Tally {
  private readonly moveCounts = new Map<string, MoveCounts>();
  private readonly failureCounts = new Map<string, FailureCount>();

  get moves(): MoveStatistics[] {
    return [...this.moveCounts.values()].map((counts) => ({ ...counts }));
  }

  /** Most frequent first. */
  get failures(): FailureCount[] {
    return [...this.failureCounts.values()].sort((left, right) => right.count - left.count);
  }

  of(name: string): MoveCounts {
    const counts = this.moveCounts.get(name) ?? { name, tried: 0, accepted: 0, gain: 0 };
    this.moveCounts.set(name, counts);
    return counts;
  }

  fail({ scenario, demand }: RoutingFailure, count = 1): void {
    const key = `${scenario} ${demand}`;
    const before = this.failureCounts.get(key)?.count ?? 0;
    this.failureCounts.set(key, { scenario, demand, count: before + count });
  }

  /** Adds a start's counts. Starts overlap, so its gains are scaled to what it really `saved`. */
  absorb(start: StartCounts, saved: number): void {
    const claimed = start.moves.reduce((total, { gain }) => total + gain, 0);
    for (const { name, tried, accepted, gain } of start.moves) {
      const counts = this.of(name);
      counts.tried += tried;
      counts.accepted += accepted;
      if (gain > 0) counts.gain += (saved * gain) / claimed;
    }
    for (const failure of start.failures) this.fail(failure, failure.count);
  }
}

interface StartCounts {
  readonly moves: readonly MoveStatistics[];
  readonly failures: readonly FailureCount[];
}
