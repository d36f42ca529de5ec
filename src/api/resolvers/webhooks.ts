import { withPaths } from '../../model/finding.js';
import { attemptsOf } from '../../planning/webhooks/attempts.js';
import * as edit from '../../planning/webhooks/editWebhooks.js';
import { findWebhooks, listDeliveries } from '../../planning/webhooks/findWebhooks.js';
import type { DeliveryRecord } from '../../planning/webhooks/findWebhooks.js';
import type { Payload } from '../../planning/webhooks/messages.js';
import { oldSecretEnd } from '../../planning/webhooks/postMessage.js';
import { resend, sendTest } from '../../planning/webhooks/sendOnRequest.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { Resolvers } from '../generated/types.js';
import { requireNetworkId } from '../globalId.js';
import { certain } from '../loaders/batch.js';
import { connection } from './connection.js';
import { mutation } from './payload.js';

const DEFAULT_OVERLAP_HOURS = 24;

/** The schema's guard has checked each id. Null names no id, and stands for every network. */
async function networksOf(
  { planner, caller }: Context,
  ids: readonly string[] | null,
): Promise<string[] | null> {
  if (ids)
    return ids.map((id, at) =>
      withPaths(
        () => ['networkIds', at],
        () => requireNetworkId(id),
      ),
    );
  const action = { name: 'A webhook for all networks', roles: null, spansNetworks: true };
  await authorize(planner, caller, action);
  return null;
}

function payloadOf({ body }: DeliveryRecord): Payload {
  return JSON.parse(body) as Payload;
}

export const webhookResolvers: Resolvers = {
  Query: {
    webhooks: (_root, _args, { planner, caller }) => findWebhooks(planner, caller),
    webhook: async (_root, { id }, { planner, caller }) =>
      (await findWebhooks(planner, caller)).find((webhook) => webhook.id === id) ?? null,
  },
  Mutation: {
    createWebhook: mutation(async (input, context) => {
      const networkIds = await networksOf(context, input.networkIds ?? null);
      return edit.createWebhook(context.planner, context.caller, { ...input, networkIds });
    }),
    updateWebhook: mutation(async ({ webhookId, networkIds: ids, ...input }, context) => {
      const networkIds = ids === undefined ? ids : await networksOf(context, ids);
      const fields = { ...input, networkIds };
      return {
        webhook: await edit.updateWebhook(context.planner, context.caller, webhookId, fields),
      };
    }),
    rotateWebhookSecret: mutation(({ webhookId, overlapHours }, { planner, caller }) =>
      edit.rotateSecret(planner, caller, webhookId, overlapHours ?? DEFAULT_OVERLAP_HOURS),
    ),
    deleteWebhook: mutation(async ({ webhookId }, { planner, caller }) => ({
      webhook: await edit.deleteWebhook(planner, caller, webhookId),
    })),
    testWebhook: mutation(({ webhookId }, { planner, caller }) =>
      sendTest(planner, caller, webhookId),
    ),
    resendWebhookDeliveries: mutation(({ webhookId, deliveryIds }, { planner, caller }) =>
      resend(planner, caller, webhookId, deliveryIds),
    ),
  },
  Webhook: {
    networks: ({ networkIds }, _args, { load }) =>
      networkIds.length > 0
        ? Promise.all(networkIds.map((id) => certain(load.network({ id }))))
        : null,
    paused: ({ pauseReason }) => pauseReason !== null,
    oldSecretUntil: oldSecretEnd,
    deliveries: ({ id }, { status, ...page }, { planner }) =>
      connection(listDeliveries(planner, id, status), page),
  },
  WebhookDelivery: {
    type: (delivery) => payloadOf(delivery).type,
    createdAt: (delivery) => new Date(payloadOf(delivery).timestamp),
    payload: payloadOf,
    nextAttemptAt: ({ status, dueAt }) => (status === 'PENDING' ? dueAt : null),
    error: (delivery) => attemptsOf(delivery).findLast((it) => 'error' in it)?.error ?? null,
    attempts: (delivery) => attemptsOf(delivery).map((it) => ({ ...it, at: new Date(it.at) })),
  },
};
