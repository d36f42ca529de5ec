/**
 * Shares out a number of places among callers. A caller gets one only while it holds fewer than are
 * free, so that none takes them all, and callers that wait are served in turn.
 */
export class FairQueue<Caller> {
  private readonly held = new Map<Caller, number>();
  /** The caller that was served longest ago comes first. */
  private readonly waiting = new Map<Caller, Set<() => void>>();

  constructor(private free: number) {}

  /** Does `work` in a place. Rejects with the signal's reason if it aborts before there is one. */
  async run<Result>(
    caller: Caller,
    signal: AbortSignal | undefined,
    work: () => Promise<Result>,
  ): Promise<Result> {
    await this.take(caller, signal);
    try {
      return await work();
    } finally {
      this.count(caller, -1);
      this.serve();
    }
  }

  private take(caller: Caller, signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      const turns = this.waiting.get(caller) ?? new Set();
      const leave = (): void => {
        signal?.removeEventListener('abort', giveUp);
        turns.delete(start);
        if (turns.size === 0) this.waiting.delete(caller);
      };
      const start = (): void => resolve(leave());
      const giveUp = (): void => {
        leave();
        reject(signal!.reason as Error);
      };
      signal?.addEventListener('abort', giveUp);
      this.waiting.set(caller, turns.add(start));
      this.serve();
    });
  }

  private serve(): void {
    // A caller that is set again is visited again, after the others.
    for (const [caller, turns] of this.waiting) {
      if ((this.held.get(caller) ?? 0) >= this.free) continue;
      const [start] = turns;
      this.count(caller, 1);
      this.waiting.delete(caller);
      this.waiting.set(caller, turns);
      start();
    }
  }

  private count(caller: Caller, change: number): void {
    const held = (this.held.get(caller) ?? 0) + change;
    if (held > 0) this.held.set(caller, held);
    else this.held.delete(caller);
    this.free -= change;
  }
}
