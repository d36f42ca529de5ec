import { publicErrors } from './publicErrors.js';
import type { Refusal } from './refusal.js';
import type { Trace } from './trace.js';

export interface HttpAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** For a request that is refused as a whole. On every path it has the form of a GraphQL error. */
export function refusalAnswer(refusal: Refusal, trace: Trace): HttpAnswer {
  const { retryAfterSeconds } = refusal.extensions as { retryAfterSeconds?: number };
  const headers: Record<string, string> = { 'Content-Type': 'application/json; charset=utf-8' };
  if (retryAfterSeconds) headers['Retry-After'] = String(retryAfterSeconds);
  if (refusal.code === 'UNAUTHENTICATED') headers['WWW-Authenticate'] = 'Bearer';
  const body = JSON.stringify({ errors: publicErrors([refusal], trace) });
  return { status: refusal.status, headers, body };
}
