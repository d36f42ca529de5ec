/** Deliveries that an admin asks for. */
import type { WebhookDelivery } from '../../db/generated/client.js';
import { openWebhookQueue } from '../../jobs/webhookQueue.js';
import { quote, refuse, refuseIfAny } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import type { Planner } from '../planner.js';
import { databaseTime } from './databaseTime.js';
import { withWebhook, type Admin } from './findWebhooks.js';
import { addDeliveries } from './queueMessages.js';

const MOST_IDS = 1000;

export function sendTest(
  planner: Planner,
  admin: Admin,
  webhookId: string,
): Promise<{ delivery: WebhookDelivery }> {
  return withWebhook(planner, admin, webhookId, async (tx) => {
    const timestamp = new Date().toISOString();
    const payload = { type: 'webhook.test', timestamp, data: { webhookId } };
    const [delivery] = await addDeliveries(planner.db, tx, webhookId, null, [payload]);
    return { delivery };
  });
}

/** Starts their retries afresh. Without `deliveryIds`, it takes all that are not delivered. */
export function resend(
  planner: Planner,
  admin: Admin,
  webhookId: string,
  deliveryIds?: readonly string[] | null,
): Promise<{ count: number }> {
  if (deliveryIds && deliveryIds.length > MOST_IDS) {
    refuse('INVALID_VALUE', `Give at most ${MOST_IDS} deliveries at a time.`, ['deliveryIds']);
  }
  return withWebhook(planner, admin, webhookId, async (tx) => {
    const chosen = deliveryIds && { id: { in: deliveryIds.filter((id) => !keyFault(id)) } };
    if (chosen) {
      const where = { webhookId, ...chosen };
      const found = await tx.webhookDelivery.findMany({ where, select: { id: true } });
      const known = new Set(found.map(({ id }) => id));
      refuseIfAny(
        deliveryIds.flatMap((id, at) => {
          const message = `The webhook has no delivery ${quote(id)}.`;
          return known.has(id) ? [] : { code: 'NOT_FOUND', message, path: ['deliveryIds', at] };
        }),
      );
    }
    const { count } = await tx.webhookDelivery.updateMany({
      where: { webhookId, ...(chosen ?? { status: { not: 'DELIVERED' } }) },
      data: { status: 'PENDING', failures: 0, dueAt: await databaseTime(tx) },
    });
    await openWebhookQueue(planner.db).enqueue(tx, webhookId);
    return { count };
  });
}
