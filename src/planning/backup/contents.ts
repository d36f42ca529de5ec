import type { Reader } from '../../db/database.js';
import { listed } from '../../model/finding.js';

/** What a database holds, in a phrase for its operator. */
export async function describeContents(db: Reader): Promise<string> {
  const webhooks = await countWebhooks(db);
  const counts = {
    network: await db.network.count(),
    run: await db.run.count(),
    design: await db.design.count(),
    'API key': await db.apiKey.count(),
    ...(webhooks > 0 && { webhook: webhooks }),
  };
  return listed(
    Object.entries(counts).map(([noun, count]) => `${count} ${noun}${count === 1 ? '' : 's'}`),
  );
}

/** While an older backup is restored, their table does not exist yet. */
async function countWebhooks(db: Reader): Promise<number> {
  const [{ exists }] = await db.$queryRaw<{ exists: boolean }[]>`
    SELECT to_regclass('"Webhook"') IS NOT NULL AS exists`;
  return exists ? db.webhook.count() : 0;
}
