/**
 * The webhooks that have something to send, in pg-boss. A job names a webhook and not a delivery,
 * so that one receiver's backlog never stands before another's. It is used up when it is taken,
 * and one too many does no harm.
 */
import type { Database, Transaction } from '../db/database.js';
import { assertQueueExists, executorOf, openBoss, QUEUES, takeJob } from './boss.js';

interface WebhookQueue {
  /** Workers hear of it on commit. */
  enqueue(tx: Transaction, webhookId: string, startAfter?: Date): Promise<void>;
  /** Removes the next job that is due, and returns its webhook's id. */
  take(tx: Transaction): Promise<string | undefined>;
}

/** With pg-boss's default, a job is not yet due within the clock tick that made it. */
const AT_ONCE = new Date(0);

export function openWebhookQueue(db: Database): WebhookQueue {
  const boss = openBoss(db);
  const name = QUEUES.webhooks;
  return {
    async enqueue(tx, webhookId, startAfter = AT_ONCE) {
      await assertQueueExists(db, tx, name);
      await boss.send(name, { webhookId }, { startAfter, db: executorOf(tx) });
      await db.publish(tx, { topic: 'queue', id: name });
    },
    async take(tx) {
      return (await takeJob<{ webhookId: string }>(boss, tx, name))?.data.webhookId;
    },
  };
}
