/** One signed request, as the Standard Webhooks specification describes it. */
import { Webhook as Signer } from 'standardwebhooks';
import type { Webhook, WebhookDelivery } from '../../db/generated/client.js';
import { fetchFault, retryAfterSeconds } from '../../model/httpFailures.js';
import type { Config } from '../config.js';
import { urlFault } from './hosts.js';

export interface Reply {
  /** Null without an answer. */
  readonly httpStatus: number | null;
  /** Null for a success. */
  readonly error: string | null;
  readonly retryAfterSeconds?: number;
}

const LONGEST_CAUSE = 300;

/** Null if `stopping` cut it short. Never rejects. */
export async function postMessage(
  { hosts, seconds }: Config['webhooks'],
  webhook: Webhook,
  delivery: WebhookDelivery,
  stopping: AbortSignal,
): Promise<Reply | null> {
  const fault = urlFault(hosts, webhook.url);
  if (fault) return { httpStatus: null, error: fault };
  if (stopping.aborted) return null;

  const request = new AbortController();
  const abort = (): void => request.abort();
  const timer = setTimeout(abort, seconds * 1000);
  stopping.addEventListener('abort', abort);
  try {
    const { status, headers } = await fetch(webhook.url, {
      method: 'POST',
      headers: signedHeaders(webhook, delivery),
      body: delivery.body,
      redirect: 'manual',
      signal: request.signal,
    });
    return {
      httpStatus: status,
      error: statusFault(status),
      retryAfterSeconds: retryAfterSeconds(headers),
    };
  } catch (error) {
    if (stopping.aborted) return null;
    const cause = request.signal.aborted
      ? `No answer within ${seconds} s.`
      : `No answer: ${storable(fetchFault(error as Error))}.`;
    return { httpStatus: null, error: cause };
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', abort);
    // The body is never read, so it can be neither long, nor slow, nor shown to an admin.
    abort();
  }
}

/** Null once it no longer signs. */
export function oldSecretEnd({ oldSecretUntil }: Webhook): Date | null {
  return oldSecretUntil && oldSecretUntil > new Date() ? oldSecretUntil : null;
}

function signedHeaders(webhook: Webhook, { id, body }: WebhookDelivery): Record<string, string> {
  const now = new Date();
  const secrets = oldSecretEnd(webhook) ? [webhook.secret, webhook.oldSecret!] : [webhook.secret];
  return {
    'content-type': 'application/json',
    'user-agent': 'morn',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': secrets.map((secret) => new Signer(secret).sign(id, now, body)).join(' '),
  };
}

/** A TLS error repeats the receiver's certificate, which may hold what the database refuses. */
function storable(text: string): string {
  return text.slice(0, LONGEST_CAUSE).replace(/[\p{Cc}\p{Cs}]/gu, ' ');
}

function statusFault(status: number): string | null {
  if (status < 300) return null;
  return `The receiver answered ${status}.${status < 400 ? ' Redirects are not followed.' : ''}`;
}
