/** DataLoaders as plain functions. Keys may be objects: `identify` says which are the same. */
import DataLoader from 'dataloader';

export type Load<Key, Value> = (key: Key) => Promise<Value>;

/** `fetch` answers each key, in order. The loader is made on first use: most requests need few. */
export function batched<Key, Value>(
  identify: (key: Key) => string,
  fetch: (keys: readonly Key[]) => Promise<Value[]>,
): Load<Key, Value> {
  let loader: DataLoader<Key, Value, string> | undefined;
  return (key) => (loader ??= new DataLoader(fetch, { cacheKeyFn: identify })).load(key);
}

/** `find` returns the rows that exist, in any order. Each is its own key. */
export function lookUp<Key, Row extends Key>(
  identify: (key: Key) => string,
  find: (keys: readonly Key[]) => Promise<Row[]>,
): Load<Key, Row | null> {
  return batched(identify, async (keys) => {
    const rows = new Map((await find(keys)).map((row) => [identify(row), row]));
    return keys.map((key) => rows.get(identify(key)) ?? null);
  });
}

/** `find` returns the rows of all the parents, which keep their order. */
export function childrenOf<Row>(
  parentOf: (row: Row) => string | null,
  find: (parents: string[]) => Promise<Row[]>,
): Load<string, Row[]> {
  return batched<string, Row[]>(String, async (parents) => {
    const groups = new Map(parents.map((parent): [string | null, Row[]] => [parent, []]));
    for (const row of await find([...parents])) groups.get(parentOf(row))!.push(row);
    return [...groups.values()];
  });
}

/** For what takes a statement of its own for each key, but should take it only once. */
export function remembered<Key, Value>(
  identify: (key: Key) => string,
  fetch: (key: Key) => Promise<Value>,
): Load<Key, Value> {
  let known: Map<string, Promise<Value>> | undefined;
  return (key) => {
    known ??= new Map();
    const identity = identify(key);
    if (!known.has(identity)) known.set(identity, fetch(key));
    return known.get(identity)!;
  };
}

/** For a relation that a foreign key guarantees. */
export async function certain<Value>(loading: Promise<Value | null | undefined>): Promise<Value> {
  const value = await loading;
  if (value == null) throw new Error('A stored row refers to one that is missing.');
  return value;
}
