import type { Database, Notice } from '../db/database.js';
import { pause } from './pause.js';

/**
 * Lets a loop sleep until a notice concerns it, or may have been lost, or `stopping` aborts. A call
 * to `wake` while the loop works ends its next sleep, so no change falls between a read and a sleep.
 */
export class Sleeper {
  private woken = new AbortController();
  private readonly unsubscribe: () => void;

  constructor(
    db: Pick<Database, 'subscribe'>,
    concerns: (notice: Exclude<Notice, { topic: 'reconnected' }>) => boolean,
    private readonly stopping: AbortSignal,
  ) {
    stopping.addEventListener('abort', this.wake);
    this.unsubscribe = db.subscribe((notice) => {
      if (notice.topic === 'reconnected' || concerns(notice)) this.wake();
    });
  }

  readonly wake = (): void => this.woken.abort();

  async sleep(longestMs: number): Promise<void> {
    await pause(longestMs, this.woken.signal);
    this.woken = new AbortController();
  }

  close(): void {
    this.stopping.removeEventListener('abort', this.wake);
    this.unsubscribe();
  }
}
