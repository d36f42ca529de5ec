import { setTimeout } from 'node:timers/promises';

/** Waits until the time is up or the signal is aborted. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return setTimeout(milliseconds, undefined, { signal }).catch(() => {});
}
