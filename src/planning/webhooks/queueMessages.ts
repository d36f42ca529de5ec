/** Messages are stored and queued in the transaction of their events. Workers send them later. */
import type { Database, Transaction } from '../../db/database.js';
import type { Webhook, WebhookDelivery, WebhookEvent } from '../../db/generated/client.js';
import { insertRows } from '../../db/insertRows.js';
import { openWebhookQueue } from '../../jobs/webhookQueue.js';
import { databaseTime } from './databaseTime.js';
import {
  findMessages,
  possibleEvents,
  type Change,
  type Message,
  type Payload,
} from './messages.js';
import { sortableId } from './sortableId.js';

type Subscriber = Pick<Webhook, 'id' | 'events'>;

export async function queueMessages(db: Database, tx: Transaction, change: Change): Promise<void> {
  const possible = possibleEvents(change);
  if (possible.length === 0) return;
  const subscribers = await findSubscribers(tx, change, possible);
  const messages: Message[] = [];
  for (const event of possible) {
    if (!subscribers.some(({ events }) => events.includes(event))) continue;
    messages.push(...(await findMessages(tx, change, event)));
  }
  messages.sort((left, right) => left.sequence - right.sequence);
  for (const { id, events } of subscribers) {
    const wanted = messages
      .filter(({ event }) => events.includes(event))
      .map(({ payload }) => payload);
    if (wanted.length > 0) await addDeliveries(db, tx, id, change.after.id, wanted);
  }
}

/**
 * The only statement that an ordinary edit pays for: it finds nobody unless an approved design was
 * fresh before. The lock keeps a webhook from being deleted, or losing this network, meanwhile.
 */
function findSubscribers(
  tx: Transaction,
  { before }: Change,
  possible: readonly WebhookEvent[],
): Promise<Subscriber[]> {
  const certain = possible.filter((event) => event !== 'PLAN_STALE');
  return tx.$queryRaw`
    SELECT id, events::text[] AS events FROM "Webhook"
    WHERE (cardinality("networkIds") = 0 OR ${before.id}::uuid = ANY("networkIds"))
      AND events::text[] && ${possible}::text[]
      AND (events::text[] && ${certain}::text[] OR EXISTS (
        SELECT FROM "Event" approval
          JOIN "Design" design ON design.id = approval."subjectId"
          JOIN "Snapshot" snapshot ON snapshot.id = design."snapshotId"
        WHERE approval."networkId" = ${before.id}::uuid AND approval.type = 'DESIGN_APPROVED'
          AND snapshot."baseHash" = ${before.inputHash}))
    FOR KEY SHARE`;
}

export async function addDeliveries(
  db: Database,
  tx: Transaction,
  webhookId: string,
  networkId: string | null,
  payloads: readonly Payload[],
): Promise<WebhookDelivery[]> {
  const dueAt = await databaseTime(tx);
  const deliveries = payloads.map((payload, at): WebhookDelivery => ({
    id: sortableId('msg', dueAt, at),
    webhookId,
    networkId,
    body: JSON.stringify(payload),
    status: 'PENDING',
    dueAt,
    failures: 0,
    attempts: [],
  }));
  await insertRows(tx, 'WebhookDelivery', deliveries);
  await openWebhookQueue(db).enqueue(tx, webhookId);
  return deliveries;
}
