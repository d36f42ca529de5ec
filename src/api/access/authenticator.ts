import type { IncomingHttpHeaders } from 'node:http';
import { bootstrapKey, hasEverHadKey, keyFinder } from '../../planning/keys/apiKeys.js';
import type { Planner } from '../../planning/planner.js';
import type { Caller } from '../context.js';
import { Refusal } from '../server/refusal.js';
import type { ServerConfig } from '../server/serverConfig.js';
import { assertKnownOrigin, assertLocalHost, isLoopback } from './sameSite.js';
import { tokenVerifier } from './tokenVerifier.js';

export interface Authenticator {
  /** Whether a caller without a credential was let in at the start. */
  readonly isOpen: boolean;
  /** @throws Refusal UNAUTHENTICATED, or FORBIDDEN for a foreign page without a credential. */
  identify(headers: IncomingHttpHeaders): Promise<Caller>;
}

const ANONYMOUS: Caller = { actor: 'anonymous', roles: ['ADMIN'], networkKeys: null };
const BEARER = /^Bearer +(\S+) *$/i;
const JWT = /^[\w-]+\.[\w-]+\.[\w-]*$/;

/** `address` is the one that the server is bound to. */
export async function openAuthenticator(
  planner: Planner,
  config: ServerConfig,
  address: string,
): Promise<Authenticator> {
  if (config.bootstrapKey) await bootstrapKey(planner, config.bootstrapKey);
  const findKey = keyFinder(planner);
  const verifyToken = config.oidc && tokenVerifier(config.oidc, planner.log);
  const hadKey = await hasEverHadKey(planner);
  // No other process can add a key meanwhile: this one holds the embedded database.
  const isPersonal =
    config.auth === 'auto' &&
    planner.db.kind === 'EMBEDDED' &&
    isLoopback(address) &&
    !verifyToken &&
    !hadKey;
  const isOpen = isPersonal || config.auth === 'open';
  if (config.auth === 'open') planner.log.warn('MORN_AUTH=open: every caller is an admin');
  if (!isOpen && !hadKey && !verifyToken) {
    planner.log.warn('no key exists yet: set MORN_BOOTSTRAP_KEY, or run `morn keys create`');
  }
  if (config.oidc && !config.oidc.requiresNetworks) {
    planner.log.warn(
      `a token without the claim "${config.oidc.claims.networks}" covers every network, and ` +
        'providers may omit an empty list: set MORN_OIDC_REQUIRE_NETWORKS_CLAIM=true',
    );
  }
  const origins = config.corsOrigins.filter((origin) => origin !== '*' || !isPersonal);

  async function holderOf(authorization: string): Promise<Caller> {
    const secret = BEARER.exec(authorization)?.[1] ?? reject('Write it as "Bearer <key>".');
    if (verifyToken && JWT.test(secret)) return verifyToken(secret);
    const key = (await findKey(secret)) ?? reject('The key is unknown or revoked.');
    return { actor: key.name, roles: key.roles, networkKeys: key.networkKeys };
  }

  return {
    isOpen,
    async identify(headers) {
      if (headers.authorization) return holderOf(headers.authorization);
      if (!isOpen) {
        throw new Refusal(
          'UNAUTHENTICATED',
          'This server needs a credential: send "Authorization: Bearer <key>". ' +
            'Its operator makes keys with `morn keys create`.',
        );
      }
      if (isPersonal) assertLocalHost(headers);
      assertKnownOrigin(headers, origins);
      return ANONYMOUS;
    },
  };
}

function reject(reason: string): never {
  throw new Refusal('UNAUTHENTICATED', `The credential was not accepted. ${reason}`);
}
