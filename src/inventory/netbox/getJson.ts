/** One GET from NetBox, with a timeout, retries, and redirects within its origin alone. */
import { refuse } from '../../model/finding.js';
import { fetchFault, retryAfterSeconds } from '../../model/httpFailures.js';
import { requestHeaders, type Connection } from './connection.js';

interface JsonReply {
  readonly json: unknown;
  /** Such as `4.2`. */
  readonly version: string | null;
}

interface Reply {
  readonly status: number;
  readonly headers: Headers;
  /** Null if it is too long. */
  readonly text: string | null;
}

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 5;
const LONGEST_BACK_OFF_SECONDS = 30;
const LONGEST_RETRY_AFTER_SECONDS = 300;
const LONGEST_REPLY_MIB = 64;
const LONGEST_DETAIL = 300;

export async function getJson(connection: Connection, address: URL): Promise<JsonReply> {
  let url = address;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const reply = await getWithRetries(connection, url);
    const location = reply.headers.get('location');
    if (!REDIRECT_STATUSES.includes(reply.status) || location === null) {
      return parseReply(connection, address, reply);
    }
    url = new URL(location, url);
    if (url.origin !== connection.api.origin) {
      throw new Error(
        `NetBox redirects ${address.pathname} to ${url.origin}, and the token goes only to ${connection.api.origin}. If NetBox has moved, give its new address.`,
      );
    }
  }
  throw new Error(`NetBox redirects ${address.pathname} more than ${MOST_REDIRECTS} times.`);
}

async function getWithRetries(connection: Connection, url: URL): Promise<Reply> {
  for (let retry = 0; ; retry++) {
    const reply = await get(connection, url).catch((error: Error) => error);
    const isBroken = reply instanceof Error;
    if (!isBroken && !PASSING_STATUSES.includes(reply.status)) return reply;
    const cause = isBroken
      ? `Cannot read ${url.origin}${url.pathname}: ${breakage(connection, reply)}.`
      : `NetBox answered ${reply.status} for ${url.pathname}.`;
    if (retry >= connection.retries) throw new Error(cause);
    const asked = isBroken ? 0 : retryAfterSeconds(reply.headers);
    if (asked > LONGEST_RETRY_AFTER_SECONDS) {
      throw new Error(`${cause} It asks for a wait of ${asked} s.`);
    }
    await connection.pause(Math.max(asked, Math.min(2 ** retry, LONGEST_BACK_OFF_SECONDS)), cause);
  }
}

async function get(connection: Connection, url: URL): Promise<Reply> {
  const { status, headers, body } = await fetch(url, {
    headers: requestHeaders(connection),
    redirect: 'manual',
    signal: AbortSignal.timeout(Math.ceil(connection.timeoutSeconds * 1000)),
  });
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > LONGEST_REPLY_MIB * 2 ** 20) return { status, headers, text: null };
    chunks.push(chunk);
  }
  return { status, headers, text: Buffer.concat(chunks).toString() };
}

function breakage({ timeoutSeconds }: Connection, error: Error): string {
  if (error.name === 'TimeoutError') return `no whole answer within ${timeoutSeconds} s`;
  return fetchFault(error);
}

function parseReply({ token }: Connection, url: URL, { status, headers, text }: Reply): JsonReply {
  const answered = `${url.origin}${url.pathname} answered ${status}`;
  if (text === null) throw new Error(`${answered} with more than ${LONGEST_REPLY_MIB} MiB.`);
  const json = tryParse(text);
  if (json === undefined) {
    throw new Error(
      `${answered}, and not with JSON. Is that NetBox, with no login page before it?`,
    );
  }
  if (status === 200) return { json, version: headers.get('api-version') };
  const said = JSON.stringify(json);
  const detail = (token ? said.replaceAll(token, '…') : said).slice(0, LONGEST_DETAIL);
  if (status === 400) refuse('INVALID_FILTER', `NetBox refused the filters: ${detail}`);
  const advice = token
    ? 'The token in NETBOX_TOKEN must be valid, and allowed to view this list.'
    : 'Put an API token in NETBOX_TOKEN.';
  throw new Error(`${answered}: ${detail}${status === 401 || status === 403 ? ` ${advice}` : ''}`);
}

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
