/** A worker's part in webhooks. Requests take none of its slots for runs. */
import { setMaxListeners } from 'node:events';
import { QUEUES } from '../../jobs/boss.js';
import { openWebhookQueue } from '../../jobs/webhookQueue.js';
import type { Planner } from '../planner.js';
import { Sleeper } from '../sleeper.js';
import { outlastOutage } from '../worker/outlastOutage.js';
import { repeat } from '../worker/repeat.js';
import { claimDelivery, recordAttempt, type Claim } from './attempts.js';
import { postMessage } from './postMessage.js';
import { forgetOldDeliveries, queueOverdue } from './upkeep.js';

const FORGET_EVERY_MS = 3_600_000;
/** For open requests when the worker stops. One that is cut off is sent a second time. */
const GRACE_MS = 1000;

/** Resolves once `stopping` is aborted and the open requests are handed back. */
export async function deliverWebhooks(planner: Planner, stopping: AbortSignal): Promise<void> {
  const warn = (err: unknown): void => planner.log.warn({ err }, 'webhooks not checked');
  const leaseMs = planner.config.worker.leaseSeconds * 1000;
  await Promise.all([
    takeJobs(planner, leaseMs, stopping),
    repeat(() => queueOverdue(planner), leaseMs, stopping, warn),
    repeat(() => forgetOldDeliveries(planner, stopping), FORGET_EVERY_MS, stopping, warn),
  ]);
}

async function takeJobs(planner: Planner, pollMs: number, stopping: AbortSignal): Promise<void> {
  const attempts = new Set<Promise<unknown>>();
  const cutOff = new AbortController();
  // Each open request listens to it.
  setMaxListeners(0, cutOff.signal);
  const sleeper = new Sleeper(planner.db, ({ id }) => id === QUEUES.webhooks, stopping);

  while (!stopping.aborted) {
    const { claim, idleMs } = await claimNext(planner).catch((err: unknown): Taken => {
      planner.log.warn({ err }, 'webhook queue not reached');
      return { idleMs: pollMs };
    });
    if (claim) {
      const attempt = send(planner, claim, cutOff.signal).finally(() => attempts.delete(attempt));
      attempts.add(attempt);
    }
    await sleeper.sleep(Math.min(idleMs, pollMs));
  }
  sleeper.close();
  const grace = setTimeout(() => cutOff.abort(), GRACE_MS);
  await Promise.all(attempts);
  clearTimeout(grace);
}

interface Taken {
  readonly claim?: Claim;
  /** Until another job can be due, unless a notice comes. */
  readonly idleMs: number;
}

function claimNext(planner: Planner): Promise<Taken> {
  return planner.db.transaction(async (tx) => {
    const webhookId = await openWebhookQueue(planner.db).take(tx);
    if (webhookId) return { claim: await claimDelivery(planner, tx, webhookId), idleMs: 0 };
    const [{ seconds }] = await tx.$queryRaw<{ seconds: number | null }[]>`
      SELECT extract(epoch FROM min("dueAt") - now())::float8 AS seconds
      FROM "WebhookDelivery" WHERE status = 'PENDING' AND "dueAt" >= now()`;
    return { idleMs: Math.ceil((seconds ?? Infinity) * 1000) };
  });
}

/** Never rejects: if the result cannot be stored, the lease lapses and the message goes again. */
async function send(planner: Planner, claim: Claim, stopping: AbortSignal): Promise<void> {
  const { webhook, delivery } = claim;
  const log = planner.log.child({ webhookId: webhook.id, deliveryId: delivery.id });
  const start = performance.now();
  const reply = await postMessage(planner.config.webhooks, webhook, delivery, stopping);
  const seconds = Math.round(performance.now() - start) / 1000;
  if (reply?.error) log.warn({ reason: reply.error }, 'webhook not delivered');
  await outlastOutage({ planner, stopping }, () =>
    recordAttempt(planner, claim, reply, seconds),
  ).catch((err: unknown) => log.warn({ err }, 'webhook attempt not stored'));
}
