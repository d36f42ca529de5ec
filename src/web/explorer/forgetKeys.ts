/** Up to release 0.1 the explorer took a key as a header, and GraphiQL kept it in these. */
const WITH_HEADERS = ['graphiql:queries', 'graphiql:favorites', 'graphiql:tabState'];
const OF_HEADERS = ['graphiql:headers', 'graphiql:shouldPersistHeaders'];

/** The queries themselves stay. */
export function forgetExplorerKeys(storage: Storage): void {
  for (const name of OF_HEADERS) storage.removeItem(name);
  for (const name of WITH_HEADERS) {
    const text = storage.getItem(name);
    if (text === null) continue;
    try {
      // A tab's hash is its texts, joined.
      const kept: unknown = JSON.parse(text, (member, value: unknown) =>
        member === 'headers' || member === 'hash' ? undefined : value,
      );
      storage.setItem(name, JSON.stringify(kept));
    } catch {
      storage.removeItem(name);
    }
  }
}
