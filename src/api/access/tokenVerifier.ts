import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose';
import type { Logger } from 'pino';
import { keyFault } from '../../model/inputs/keys.js';
import { rolesNamed, type Role } from '../../planning/keys/roles.js';
import type { Caller } from '../context.js';
import { Refusal, unavailable } from '../server/refusal.js';
import type { OidcSettings } from '../server/serverConfig.js';

const CLOCK_TOLERANCE_SECONDS = 5;
/** The claims in which OAuth puts names between spaces. */
const SCOPE_CLAIMS = ['scope', 'scp'];
const ALL_NETWORKS = '*';

/** The one refusal that a client can mend by itself, with a new token. */
export class ExpiredToken extends Refusal {
  constructor() {
    super('UNAUTHENTICATED', 'The token is not valid: it has expired.');
  }
}

/** Checks OIDC bearer tokens. A JWKS holds public keys only, so `none` and HMAC never pass. */
export function tokenVerifier(
  settings: OidcSettings,
  log: Logger,
): (token: string) => Promise<Caller> {
  const { issuer, audience, jwksUrl } = settings;
  const signingKey = signingKeys(jwksUrl, log);
  const options = {
    issuer,
    audience,
    requiredClaims: ['exp'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  };
  return async (token) => {
    try {
      return callerOf((await jwtVerify(token, signingKey, options)).payload, settings);
    } catch (error) {
      if (error instanceof errors.JWTExpired) throw new ExpiredToken();
      if (error instanceof errors.JOSEError) reject(error.message);
      throw error;
    }
  };
}

/** Tells a provider that cannot be reached from a token that names no key of its. */
function signingKeys(jwksUrl: string, log: Logger): JWTVerifyGetKey {
  const keySet = createRemoteJWKSet(new URL(jwksUrl));
  const faultsOfToken = [
    errors.JWKSNoMatchingKey,
    errors.JWKSMultipleMatchingKeys,
    errors.JOSENotSupported,
  ];
  return (header, token) =>
    keySet(header, token).catch((error: Error) => {
      if (faultsOfToken.some((fault) => error instanceof fault)) throw error;
      log.warn({ reason: error.message }, 'signing keys unavailable');
      throw unavailable("The identity provider's keys cannot be read. Try again shortly.");
    });
}

function callerOf(payload: JWTPayload, settings: OidcSettings): Caller {
  const actor = claimOf(payload, settings.claims.actor);
  const fault = keyFault(actor);
  if (fault) reject(`its claim "${settings.claims.actor}" ${fault}`);
  return {
    actor: actor as string,
    roles: rolesOf(payload, settings),
    networkKeys: networkKeysOf(payload, settings),
  };
}

/** A group's name may hold spaces, and some providers send a list of one group as a string. */
function rolesOf(payload: JWTPayload, { claims, roleMap }: OidcSettings): Role[] {
  const claim = claimOf(payload, claims.roles);
  const hasWords = typeof claim === 'string' && (!roleMap || SCOPE_CLAIMS.includes(claims.roles));
  const entries: unknown[] = hasWords ? claim.split(' ') : [claim].flat();
  const names = entries.filter((name) => typeof name === 'string');
  return rolesNamed(roleMap ? names.flatMap((name) => roleMap.get(name) ?? []) : names);
}

/** Null for all. */
function networkKeysOf(
  payload: JWTPayload,
  { claims, requiresNetworks }: OidcSettings,
): string[] | null {
  const claim = claimOf(payload, claims.networks);
  if (claim === undefined) {
    return requiresNetworks ? reject(`it lacks the claim "${claims.networks}"`) : null;
  }
  const keys = [claim].flat();
  if (keys.some(keyFault)) reject(`its claim "${claims.networks}" must list network keys`);
  // Where the claim is optional, its absence says "all", and * is a key like any other.
  return requiresNetworks && keys.includes(ALL_NETWORKS) ? null : (keys as string[]);
}

/** A name is a claim's own, such as `https://example.com/roles`, or else a path with dots. */
function claimOf(payload: JWTPayload, name: string): unknown {
  if (Object.hasOwn(payload, name)) return payload[name];
  return name
    .split('.')
    .reduce<unknown>((value, part) => (value as JWTPayload | undefined)?.[part], payload);
}

function reject(reason: string): never {
  throw new Refusal('UNAUTHENTICATED', `The token is not valid: ${reason}.`);
}
