import { randomBytes } from 'node:crypto';
import type { Reader } from '../../db/database.js';
import type { Webhook, WebhookEvent } from '../../db/generated/client.js';
import { openWebhookQueue } from '../../jobs/webhookQueue.js';
import { refuse, refuseIfAny, type Finding } from '../../model/finding.js';
import { textFault } from '../../model/inputs/keys.js';
import type { Planner } from '../planner.js';
import { secondsAfter } from './databaseTime.js';
import { withWebhook, type Admin } from './findWebhooks.js';
import { urlFault } from './hosts.js';
import { WEBHOOK_EVENTS } from './messages.js';
import { sortableId } from './sortableId.js';

/** What is left out stays as it is. Null stands for all events, all networks, or no description. */
interface WebhookFields {
  readonly url?: string | null;
  readonly description?: string | null;
  readonly events?: readonly WebhookEvent[] | null;
  readonly networkIds?: readonly string[] | null;
}

interface WithSecret {
  readonly webhook: Webhook;
  readonly secret: string;
}

type Columns = Partial<Pick<Webhook, keyof WebhookFields>>;

/** Each may have a request open, and each adds rows to the transactions of its events. */
const MOST_WEBHOOKS = 100;
const LONGEST_DESCRIPTION = 1000;
const SECRET_BYTES = 32;
const LONGEST_OVERLAP_HOURS = 720;

export async function createWebhook(
  planner: Planner,
  { actor }: Admin,
  { url, description, events = null, networkIds = null }: WebhookFields & { url: string },
): Promise<WithSecret> {
  const { prisma } = planner.db;
  const columns = await checked(planner, prisma, { url, description, events, networkIds });
  if ((await prisma.webhook.count()) >= MOST_WEBHOOKS) {
    refuse('LIMIT_EXCEEDED', `A server may have ${MOST_WEBHOOKS} webhooks. Delete one first.`);
  }
  const createdAt = new Date();
  const id = sortableId('wh', createdAt);
  const webhook = await prisma.webhook.create({
    data: { ...columns, url: columns.url!, id, secret: newSecret(), createdBy: actor, createdAt },
  });
  planner.log.info({ webhookId: id, actor }, 'webhook created');
  return { webhook, secret: webhook.secret };
}

export async function updateWebhook(
  planner: Planner,
  admin: Admin,
  id: string,
  { paused, ...fields }: WebhookFields & { readonly paused?: boolean | null },
): Promise<Webhook> {
  const pauseReason = paused == null ? undefined : paused ? `Paused by ${admin.actor}.` : null;
  const updated = await withWebhook(planner, admin, id, async (tx) => {
    const data = { ...(await checked(planner, tx, fields)), pauseReason };
    if (data.networkIds?.length) {
      // An admin of the networks that remain must not learn of the others. The stronger lock
      // waits for events that are adding deliveries.
      await tx.$executeRaw`SELECT FROM "Webhook" WHERE id = ${id} FOR UPDATE`;
      const where = { webhookId: id, networkId: { notIn: data.networkIds } };
      await tx.webhookDelivery.deleteMany({ where });
    }
    if (paused === false) await openWebhookQueue(planner.db).enqueue(tx, id);
    return tx.webhook.update({ where: { id }, data });
  });
  planner.log.info({ webhookId: id, actor: admin.actor }, 'webhook changed');
  return updated;
}

/** Messages carry the old secret's signature too for `overlapHours`, so that none is refused. */
export async function rotateSecret(
  planner: Planner,
  admin: Admin,
  id: string,
  overlapHours: number,
): Promise<WithSecret> {
  if (!(overlapHours >= 0 && overlapHours <= LONGEST_OVERLAP_HOURS)) {
    const message = `overlapHours must be from 0 to ${LONGEST_OVERLAP_HOURS}, not ${overlapHours}.`;
    refuse('INVALID_VALUE', message, ['overlapHours']);
  }
  const webhook = await withWebhook(planner, admin, id, (tx, { secret }) => {
    const oldSecretUntil = overlapHours > 0 ? secondsAfter(new Date(), overlapHours * 3600) : null;
    const data = { secret: newSecret(), oldSecret: oldSecretUntil && secret, oldSecretUntil };
    return tx.webhook.update({ where: { id }, data });
  });
  planner.log.info({ webhookId: id, actor: admin.actor }, 'webhook secret rotated');
  return { webhook, secret: webhook.secret };
}

/** Its deliveries go with it. */
export async function deleteWebhook(planner: Planner, admin: Admin, id: string): Promise<Webhook> {
  const deleted = await withWebhook(planner, admin, id, (tx) =>
    tx.webhook.delete({ where: { id } }),
  );
  planner.log.info({ webhookId: id, actor: admin.actor }, 'webhook deleted');
  return deleted;
}

function newSecret(): string {
  return `whsec_${randomBytes(SECRET_BYTES).toString('base64')}`;
}

async function checked(
  { config }: Planner,
  reader: Reader,
  { url, description, events, networkIds }: WebhookFields,
): Promise<Columns> {
  const faults: Finding[] = [];
  const check = (
    field: string,
    message: string | false | undefined,
    code = 'INVALID_VALUE',
  ): void => {
    if (message) faults.push({ code, message, path: [field] });
  };
  const ids = [...new Set(networkIds)];
  const isUnknown = (await reader.network.count({ where: { id: { in: ids } } })) < ids.length;
  const descriptionFault = description != null && textFault(description, LONGEST_DESCRIPTION);

  check('networkIds', isUnknown && 'There is no such network.', 'NOT_FOUND');
  check('networkIds', networkIds?.length === 0 && 'Give at least one network, or null for all.');
  check('url', url !== undefined && urlFault(config.webhooks.hosts, url ?? ''));
  check('events', events?.length === 0 && 'Give at least one event, or null for all.');
  check('description', descriptionFault && `The description ${descriptionFault}.`);
  refuseIfAny(faults);
  return {
    url: url == null ? undefined : new URL(url).href,
    description,
    events:
      events === undefined ? events : WEBHOOK_EVENTS.filter((it) => events?.includes(it) ?? true),
    networkIds: networkIds === undefined ? networkIds : ids,
  };
}
