import type { Author } from '../planning/history/ledger.js';
import type { Role } from '../planning/keys/roles.js';
import type { Planner } from '../planning/planner.js';
import { onThreads, type RunTask } from '../planning/tasks/runTask.js';
import { createLoaders, type Loaders } from './loaders/createLoaders.js';

export interface Caller {
  readonly actor: string;
  /** Null for all. */
  readonly networkKeys: readonly string[] | null;
  readonly roles: readonly Role[];
}

export interface Context {
  readonly planner: Planner;
  readonly caller: Caller;
  readonly author: Author;
  /** Aborted when nobody should be kept waiting any more. */
  readonly signal?: AbortSignal;
  /** For use cases whose work grows with a network. */
  readonly run: RunTask;
  readonly load: Loaders;
  /** Forgets what was loaded: after each mutation, and for each event of a subscription. */
  renewLoaders(): void;
}

export function createContext(
  planner: Planner,
  caller: Caller,
  {
    signal,
    run = onThreads(planner, { caller: caller.actor }),
  }: Partial<Pick<Context, 'signal' | 'run'>> = {},
): Context {
  // Renewed in place, because Apollo hands resolvers a shallow copy of the context.
  const load = createLoaders(planner, run);
  return {
    planner,
    caller,
    author: { actor: caller.actor, source: 'api' },
    signal,
    run,
    load,
    renewLoaders: () => void Object.assign(load, createLoaders(planner, run)),
  };
}
