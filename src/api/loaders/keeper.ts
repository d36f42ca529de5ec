/**
 * Keeps what never changes, such as a design's links, from one request to the next. Integrity
 * checks, bundles and replays do not pass through here: they must see what is stored.
 */
import { LRUCache } from 'lru-cache';
import type { Planner } from '../../planning/planner.js';
import type { Load } from './batch.js';

/** At about a kilobyte a row. */
const MOST_ROWS = 100_000;

const caches = new WeakMap<Planner, LRUCache<string, object>>();

type Keeper = <Key, Value extends object | null>(
  name: string,
  identify: (key: Key) => string,
  countRows: (value: NonNullable<Value>) => number,
  load: Load<Key, Value>,
) => Load<Key, Value>;

/** Only what was found is kept. */
export function keeperFor(planner: Planner): Keeper {
  const cache = caches.get(planner) ?? new LRUCache<string, object>({ maxSize: MOST_ROWS });
  caches.set(planner, cache);
  return (name, identify, countRows, load) => async (key) => {
    const identity = `${name}:${identify(key)}`;
    const known = cache.get(identity) as Awaited<ReturnType<typeof load>> | undefined;
    if (known) return known;
    const value = await load(key);
    if (value) cache.set(identity, value, { size: 1 + countRows(value) });
    return value;
  };
}
