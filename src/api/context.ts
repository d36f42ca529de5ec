import type { Author } from '../planning/history/ledger.js';
import type { Role } from '../planning/keys/roles.js';
import type { Planner } from '../planning/planner.js';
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
  readonly load: Loaders;
  /** Forgets what was loaded: after each mutation, and for each event of a subscription. */
  renewLoaders(): void;
}

export function createContext(planner: Planner, caller: Caller, signal?: AbortSignal): Context {
  // Renewed in place, because Apollo hands resolvers a shallow copy of the context.
  const load = createLoaders(planner);
  return {
    planner,
    caller,
    author: { actor: caller.actor, source: 'api' },
    signal,
    load,
    renewLoaders: () => void Object.assign(load, createLoaders(planner)),
  };
}
