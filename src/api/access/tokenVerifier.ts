import { createRemoteJWKSet, errors, jwtVerify, type JWTPayload, type JWTVerifyGetKey } from 'jose';
import type { Logger } from 'pino';
import { keyFault } from '../../model/inputs/keys.js';
import { rolesNamed } from '../../planning/keys/roles.js';
import type { Caller } from '../context.js';
import { Refusal, unavailable } from '../server/refusal.js';
import type { OidcSettings } from '../server/serverConfig.js';

const CLOCK_TOLERANCE_SECONDS = 5;

/** Checks OIDC bearer tokens. A JWKS holds public keys only, so `none` and HMAC never pass. */
export function tokenVerifier(
  { issuer, audience, jwksUrl, claims }: OidcSettings,
  log: Logger,
): (token: string) => Promise<Caller> {
  const signingKey = signingKeys(jwksUrl, log);
  const options = {
    issuer,
    audience,
    requiredClaims: ['exp'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  };
  return async (token) => {
    try {
      return callerOf((await jwtVerify(token, signingKey, options)).payload, claims);
    } catch (error) {
      if (error instanceof errors.JWTExpired) reject('it has expired');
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

function callerOf(payload: JWTPayload, claims: OidcSettings['claims']): Caller {
  const actor = claimOf(payload, claims.actor);
  const fault = keyFault(actor);
  if (fault) reject(`its claim "${claims.actor}" ${fault}`);

  const roles = [claimOf(payload, claims.roles)].flat().filter((role) => typeof role === 'string');
  const networks = claimOf(payload, claims.networks);
  const networkKeys = networks === undefined ? null : [networks].flat();
  if (networkKeys?.some(keyFault)) reject(`its claim "${claims.networks}" must list network keys`);
  return {
    actor: actor as string,
    roles: rolesNamed(roles.flatMap((list) => list.split(' '))),
    networkKeys: networkKeys as string[] | null,
  };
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
