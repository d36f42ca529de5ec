/** What no event prompts: recovering from lost workers, and forgetting old deliveries. */
import { openWebhookQueue } from '../../jobs/webhookQueue.js';
import type { Planner } from '../planner.js';

const ROWS_PER_DELETE = 1000;

/** Queues the webhooks whose job went with a killed worker, or was left out of a backup. */
export async function queueOverdue({ db }: Planner): Promise<void> {
  const overdue = await db.prisma.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Webhook" webhook
    WHERE "pauseReason" IS NULL AND coalesce("leaseUntil" < now(), true) AND EXISTS (
      SELECT FROM "WebhookDelivery"
      WHERE "webhookId" = webhook.id AND status = 'PENDING' AND "dueAt" <= now())`;
  for (const { id } of overdue) await db.transaction((tx) => openWebhookQueue(db).enqueue(tx, id));
}

/** Only one process opens an embedded database, so at its start no lease is worth waiting for. */
export async function releaseLeases({ db }: Planner): Promise<void> {
  await db.prisma.webhook.updateMany({
    where: { leaseUntil: { not: null } },
    data: { leaseUntil: null },
  });
}

/** Also those that a paused webhook has held for as long, or they would grow without bound. */
export async function forgetOldDeliveries(
  { db, config }: Planner,
  stopping?: AbortSignal,
): Promise<void> {
  for (let deleted = ROWS_PER_DELETE; deleted === ROWS_PER_DELETE && !stopping?.aborted;) {
    deleted = await db.prisma.$executeRaw`
      DELETE FROM "WebhookDelivery" WHERE id = ANY(ARRAY(
        SELECT id FROM "WebhookDelivery"
        WHERE "dueAt" < now() - make_interval(days => ${config.webhooks.keepDays})
        LIMIT ${ROWS_PER_DELETE} FOR UPDATE SKIP LOCKED))`;
  }
}
