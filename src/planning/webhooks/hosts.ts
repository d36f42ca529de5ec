/** The hosts that the operator lets webhooks go to. */
import { quote } from '../../model/finding.js';
import { textFault } from '../../model/inputs/keys.js';

export interface AllowedHost {
  /** As URL spells it. With a leading dot, any name that ends so. */
  readonly name: string;
  /** Null for either. */
  readonly protocol: string | null;
  /** Null for any. */
  readonly port: number | null;
}

const ENTRY =
  /^(?:(https?:)\/\/)?(\*\.)?(\[[\da-f:.]+\]|[\p{L}\p{N}_][\p{L}\p{N}_.-]*)(?::(\d+))?\/?$/u;
const DEFAULT_PORTS: Record<string, number> = { 'http:': 80, 'https:': 443 };
const LONGEST_URL = 2000;

/** Null if `entry` is not `[scheme://][*.]host[:port]`. */
export function parseHost(entry: string): AllowedHost | null {
  const [, protocol, wildcard, host, port] = ENTRY.exec(entry.toLowerCase()) ?? [];
  // With a label before it, an address is no host, so that only names take a wildcard.
  const url = host && URL.parse(`http://${wildcard ? 'a.' : ''}${host}:${port ?? ''}`);
  if (!url) return null;
  return {
    name: url.hostname.slice(wildcard ? 1 : 0),
    protocol: protocol ?? null,
    port: port ? Number(port) : protocol ? DEFAULT_PORTS[protocol] : null,
  };
}

/**
 * Why nothing may be sent to this address; undefined if it may. It never repeats the path or the
 * query, which often hold a token.
 */
export function urlFault(hosts: readonly AllowedHost[], text: string): string | undefined {
  const fault = textFault(text, LONGEST_URL);
  if (fault) return `The URL ${fault}.`;
  const url = URL.parse(text);
  if (!url || !DEFAULT_PORTS[url.protocol])
    return 'The URL must start with https:// or http://, and name a host.';
  if (url.username || url.password) return 'The URL must not hold a user name or a password.';
  if (hosts.some((host) => allows(host, url))) return undefined;
  return `The operator's setting MORN_WEBHOOK_HOSTS does not allow ${quote(url.origin)}.`;
}

function allows({ name, protocol, port }: AllowedHost, url: URL): boolean {
  return (
    (name.startsWith('.') ? url.hostname.endsWith(name) : url.hostname === name) &&
    (protocol === null || protocol === url.protocol) &&
    (port === null || port === Number(url.port || DEFAULT_PORTS[url.protocol]))
  );
}
