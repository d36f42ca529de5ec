import type { Transaction } from '../../db/database.js';
import type { Webhook, WebhookDelivery } from '../../db/generated/client.js';
import { refuse } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import { networkIdsOf } from '../keys/networkIdsOf.js';
import { queryListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';

export type { Webhook as WebhookRecord, WebhookDelivery as DeliveryRecord };

export interface Admin {
  readonly actor: string;
  /** Null for all. */
  readonly networkKeys: readonly string[] | null;
}

/** An admin of some networks has only the webhooks that tell of no other. */
async function visibleTo(planner: Planner, admin: Admin): Promise<(webhook: Webhook) => boolean> {
  if (admin.networkKeys === null) return () => true;
  const allowed = await networkIdsOf(planner, admin.networkKeys);
  return ({ networkIds }) => networkIds.length > 0 && networkIds.every((id) => allowed.has(id));
}

/** Oldest first. */
export async function findWebhooks(planner: Planner, admin: Admin): Promise<Webhook[]> {
  const webhooks = await planner.db.prisma.webhook.findMany({ orderBy: { id: 'asc' } });
  return webhooks.filter(await visibleTo(planner, admin));
}

export async function lockWebhook(tx: Transaction, id: string): Promise<Webhook | null> {
  // NO KEY lets events add their deliveries meanwhile.
  await tx.$executeRaw`SELECT FROM "Webhook" WHERE id = ${id} FOR NO KEY UPDATE`;
  return tx.webhook.findUnique({ where: { id } });
}

/** Runs `work` in a transaction that has locked one of the admin's webhooks. */
export async function withWebhook<Result>(
  planner: Planner,
  admin: Admin,
  id: string,
  work: (tx: Transaction, webhook: Webhook) => Promise<Result>,
): Promise<Result> {
  const isVisible = await visibleTo(planner, admin);
  return planner.db.transaction(async (tx) => {
    const webhook = keyFault(id) ? null : await lockWebhook(tx, id);
    if (webhook && isVisible(webhook)) return work(tx, webhook);
    return refuse('NOT_FOUND', 'There is no such webhook.', ['webhookId']);
  });
}

/** Newest first. */
export function listDeliveries(
  { db }: Planner,
  webhookId: string,
  statuses?: readonly WebhookDelivery['status'][] | null,
): Listing<WebhookDelivery> {
  const where = { webhookId, status: statuses ? { in: [...statuses] } : undefined };
  return queryListing({
    order: { id: 'text' },
    direction: 'DESC',
    where,
    find: (page) => db.prisma.webhookDelivery.findMany(page),
    count: () => db.prisma.webhookDelivery.count({ where }),
  });
}
