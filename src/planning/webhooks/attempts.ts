/**
 * A worker holds a webhook's lease from the transaction before a request to the one after it. So a
 * receiver has one request at a time, whatever its backlog and however many workers there are.
 */
import type { Transaction } from '../../db/database.js';
import type { Webhook, WebhookDelivery } from '../../db/generated/client.js';
import { openWebhookQueue } from '../../jobs/webhookQueue.js';
import type { Planner } from '../planner.js';
import { databaseTime, secondsAfter } from './databaseTime.js';
import { lockWebhook } from './findWebhooks.js';
import type { Reply } from './postMessage.js';

/** One that is under way has only `at`. */
type DeliveryAttempt = {
  readonly at: string;
  readonly seconds?: number;
  readonly httpStatus?: number | null;
  readonly error?: string | null;
};

export interface Claim {
  /** Its `leaseUntil` tells this claim from a later one. */
  readonly webhook: Webhook;
  readonly delivery: WebhookDelivery;
}

const KEPT_ATTEMPTS = 50;
const INTERRUPTED = 'The worker stopped before it had stored an answer.';
const GONE = 410;
const JITTER = 0.1;
const LONGEST_RETRY_AFTER_SECONDS = 86_400;

export function attemptsOf({ attempts }: WebhookDelivery): DeliveryAttempt[] {
  return attempts as DeliveryAttempt[];
}

/** Starts an attempt of the delivery that is due first, unless the webhook is paused or leased. */
export async function claimDelivery(
  { config }: Planner,
  tx: Transaction,
  webhookId: string,
): Promise<Claim | undefined> {
  const webhook = await lockWebhook(tx, webhookId);
  if (!webhook || webhook.pauseReason !== null) return undefined;
  const now = await databaseTime(tx);
  if (webhook.leaseUntil && webhook.leaseUntil > now) return undefined;
  const due = await tx.webhookDelivery.findFirst({
    where: { webhookId, status: 'PENDING', dueAt: { lte: now } },
    orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
  });
  if (!due) return undefined;

  const earlier = attemptsOf(due).map((it) => ({ error: INTERRUPTED, ...it }));
  const attempts = [...earlier, { at: now.toISOString() }].slice(-KEPT_ATTEMPTS);
  const leaseUntil = secondsAfter(now, config.webhooks.seconds + config.worker.leaseSeconds);
  return {
    webhook: await tx.webhook.update({ where: { id: webhookId }, data: { leaseUntil } }),
    delivery: await tx.webhookDelivery.update({ where: { id: due.id }, data: { attempts } }),
  };
}

/** Does nothing if the lease is lost. Without a reply the attempt does not count as a failure. */
export function recordAttempt(
  planner: Planner,
  { webhook: { id, url, leaseUntil }, delivery }: Claim,
  reply: Reply | null,
  seconds: number,
): Promise<void> {
  const { httpStatus, error } = reply ?? { httpStatus: null, error: INTERRUPTED };
  const started = attemptsOf(delivery);
  const attempts = started.with(-1, { ...started.at(-1)!, seconds, httpStatus, error });
  const queue = openWebhookQueue(planner.db);
  return planner.db.transaction(async (tx) => {
    const held = await tx.webhook.updateMany({
      where: { id, leaseUntil },
      data: { leaseUntil: null },
    });
    if (held.count === 0) return;
    const state = reply && stateAfter(planner, delivery, reply, await databaseTime(tx));
    await tx.webhookDelivery.updateMany({
      where: { id: delivery.id },
      data: { ...state, attempts },
    });
    if (httpStatus === GONE) {
      const data = { pauseReason: 'The receiver answered 410 Gone.' };
      await tx.webhook.updateMany({ where: { id, url }, data });
    }
    if (state?.status === 'PENDING') await queue.enqueue(tx, id, state.dueAt);
    // Its jobs that were taken during the request came to nothing.
    await queue.enqueue(tx, id);
  });
}

function stateAfter(
  { config }: Planner,
  { failures }: WebhookDelivery,
  { error, retryAfterSeconds = 0 }: Reply,
  now: Date,
): Pick<WebhookDelivery, 'status' | 'failures' | 'dueAt'> {
  if (error === null) return { status: 'DELIVERED', failures, dueAt: now };
  const wait = config.webhooks.retrySeconds.at(failures);
  if (wait === undefined) return { status: 'FAILED', failures: failures + 1, dueAt: now };
  const asked = Math.min(retryAfterSeconds, LONGEST_RETRY_AFTER_SECONDS);
  const seconds = Math.max(wait, asked) * (1 + JITTER * Math.random());
  return { status: 'PENDING', failures: failures + 1, dueAt: secondsAfter(now, seconds) };
}
