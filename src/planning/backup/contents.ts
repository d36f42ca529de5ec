import type { Reader } from '../../db/database.js';

/** What a database holds, in a phrase for its operator. */
export async function describeContents(db: Reader): Promise<string> {
  const counts = {
    network: await db.network.count(),
    run: await db.run.count(),
    design: await db.design.count(),
    'API key': await db.apiKey.count(),
  };
  return new Intl.ListFormat('en-GB').format(
    Object.entries(counts).map(([noun, count]) => `${count} ${noun}${count === 1 ? '' : 's'}`),
  );
}
