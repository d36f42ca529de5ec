/** Following something that changes, in this process or another. */
import { databaseFault } from './databaseFault.js';
import type { Planner } from './planner.js';
import { Sleeper } from './sleeper.js';

export interface Watch<State> {
  readonly topic: 'run' | 'study' | 'network';
  readonly id: string;
  readonly read: () => Promise<State>;
  /** States with the same fingerprint are not sent twice in a row. */
  readonly fingerprint: (state: State) => string;
  readonly isFinal?: (state: State) => boolean;
}

/** Covers a notice that was lost, and a read that failed. */
const POLL_MS = 5000;
const UNREAD = Symbol('unread');

/** The current state, then each new one. `return` ends it at once, even while it waits. */
export function watch<State>(planner: Planner, target: Watch<State>): AsyncIterableIterator<State> {
  const stop = new AbortController();
  const states = follow(planner, target, stop.signal);
  return {
    next: () => states.next(),
    return: () => {
      stop.abort();
      return states.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** The final state, or whichever is current after `seconds` or when `signal` aborts. */
export async function waitFor<State>(
  planner: Planner,
  target: Watch<State>,
  seconds: number | null | undefined,
  signal?: AbortSignal,
): Promise<State> {
  if (!seconds || signal?.aborted) return target.read();
  const stop = new AbortController();
  const giveUp = (): void => stop.abort();
  const timer = setTimeout(giveUp, seconds * 1000);
  signal?.addEventListener('abort', giveUp);
  try {
    for await (const state of follow(planner, target, stop.signal)) {
      if (target.isFinal?.(state)) return state;
    }
    return await target.read();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  }
}

async function* follow<State>(
  { db }: Planner,
  { topic, id, read, fingerprint, isFinal }: Watch<State>,
  stop: AbortSignal,
): AsyncGenerator<State, undefined> {
  const sleeper = new Sleeper(db, (notice) => notice.topic === topic && notice.id === id, stop);
  try {
    let sent: string | undefined;
    while (!stop.aborted) {
      const state = await read().catch(skipDatabaseFault);
      if (state !== UNREAD) {
        if (fingerprint(state) !== sent) yield state;
        sent = fingerprint(state);
        if (isFinal?.(state)) return;
      }
      await sleeper.sleep(POLL_MS);
    }
  } finally {
    sleeper.close();
  }
}

/** An outage or a slow statement only delays the next state. */
function skipDatabaseFault(error: unknown): typeof UNREAD {
  if (databaseFault(error) === null) throw error;
  return UNREAD;
}
