/** Keeps web pages of other sites away from a server that asks for no credential. */
import type { IncomingHttpHeaders } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { quote } from '../../model/finding.js';
import { Refusal } from '../server/refusal.js';

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet('127.0.0.0', 8, 'ipv4');
LOOPBACK.addAddress('::1', 'ipv6');

export function isLoopback(address: string): boolean {
  const version = isIP(address);
  return version !== 0 && LOOPBACK.check(address, version === 4 ? 'ipv4' : 'ipv6');
}

/** A page can point its own site's name at 127.0.0.1, but cannot hide that name. */
export function assertLocalHost({ host = '' }: IncomingHttpHeaders): void {
  const name = host.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  if (name.toLowerCase() === 'localhost' || isLoopback(name)) return;
  throw new Refusal(
    'FORBIDDEN',
    `Without a key this server answers only to localhost, not to the host ${quote(host)}.`,
  );
}

export function assertKnownOrigin(
  { origin, host }: IncomingHttpHeaders,
  allowed: readonly string[],
): void {
  if (origin === undefined || allowed.includes(origin) || allowed.includes('*')) return;
  if (host !== undefined && URL.parse(origin)?.host === host.toLowerCase()) return;
  throw new Refusal(
    'FORBIDDEN',
    `Without a key, pages of ${quote(origin)} are refused. Name it in MORN_CORS_ORIGINS.`,
  );
}
