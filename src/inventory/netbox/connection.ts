/** Where a NetBox is, and how to ask it. */
import { refuse } from '../../model/finding.js';

export interface Connection {
  /** Ends in `/api/`. Its origin is the only one that is ever sent anything. */
  readonly api: URL;
  readonly token: string | undefined;
  /** For one request, with its body. */
  readonly timeoutSeconds: number;
  /** How often a request is repeated after a passing fault. */
  readonly retries: number;
  /** Is told why, before each wait for another attempt. */
  readonly pause: (seconds: number, cause: string) => Promise<void>;
}

/** From the address of NetBox's home page or of its API, which may be under a base path. */
export function apiAddress(address: string): URL {
  const url = /^https?:\/\//i.test(address) && URL.canParse(address) && new URL(address);
  if (!url || url.username || url.password || url.search || url.hash) {
    refuse(
      'USAGE',
      "NetBox's address must look like https://netbox.example.com, with no user name or query.",
    );
  }
  url.pathname = `${url.pathname.replace(/(\/api)?\/*$/, '')}/api/`;
  return url;
}

/** The token alone, even if it was copied with its scheme. No message may show it. */
export function bareToken(text: string | undefined): string | undefined {
  const token = text?.trim().replace(/^(?:Token|Bearer) +/i, '');
  if (token && !/^[!-~]+$/.test(token)) {
    refuse('USAGE', 'NETBOX_TOKEN has a space, a line break or a character outside ASCII in it.');
  }
  return token || undefined;
}

export function requestHeaders({ token }: Connection): Record<string, string> {
  const scheme = token?.startsWith('nbt_') ? 'Bearer' : 'Token';
  return { accept: 'application/json', ...(token && { authorization: `${scheme} ${token}` }) };
}
