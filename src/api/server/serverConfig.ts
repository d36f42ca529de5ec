import { z } from 'zod';
import { readVariables, wholeNumber, type Environment } from '../../planning/config.js';
import { roleMap, type RoleMap } from '../access/roleMap.js';

export const MEBIBYTE = 2 ** 20;
const AUTH_MODES = ['auto', 'required', 'open'] as const;
const OIDC_VARIABLES = ['MORN_OIDC_ISSUER', 'MORN_OIDC_AUDIENCE', 'MORN_OIDC_JWKS_URL'] as const;

const origins = z
  .string()
  .transform((list) => list.split(/[\s,]+/).filter(Boolean))
  .refine(
    (list) => list.every((origin) => origin === '*' || URL.parse(origin)?.origin === origin),
    {
      error: 'must be * or a list of origins such as https://app.example.com, without paths',
    },
  );

const variables = z
  .object({
    MORN_AUTH: z
      .enum(AUTH_MODES, { error: `must be one of ${AUTH_MODES.join(', ')}` })
      .default('auto'),
    MORN_BOOTSTRAP_KEY: z
      .string()
      .regex(/^[!-~]{16,500}$/, { error: 'must be 16 to 500 ASCII characters, without spaces' })
      .optional(),
    MORN_OIDC_ISSUER: z.string().optional(),
    MORN_OIDC_AUDIENCE: z.string().optional(),
    MORN_OIDC_JWKS_URL: z.url({ protocol: /^https?$/, error: 'must be an HTTP(S) URL' }).optional(),
    MORN_OIDC_ACTOR_CLAIM: z.string().default('sub'),
    MORN_OIDC_ROLES_CLAIM: z.string().default('roles'),
    MORN_OIDC_ROLE_MAP: roleMap.optional(),
    MORN_OIDC_NETWORKS_CLAIM: z.string().default('networks'),
    MORN_OIDC_REQUIRE_NETWORKS_CLAIM: z
      .stringbool({ error: 'must be true or false' })
      .default(false),
    MORN_CORS_ORIGINS: origins.default([]),
    // The largest file that can be imported, in base 64, with room to spare.
    MORN_MAX_BODY_MB: wholeNumber(1, 500, 96),
    // An answer is one string, and V8's longest is just under 512 MiB.
    MORN_MAX_ANSWER_MB: wholeNumber(1, 500, 256),
    MORN_MAX_DEPTH: wholeNumber(1, 200, 25),
    MORN_MAX_ALIASES: wholeNumber(0, 10_000, 1000),
    MORN_MAX_COST: wholeNumber(1, 1e12, 5_000_000),
    MORN_MAX_REQUESTS_PER_MINUTE: wholeNumber(1, 1e9, 60_000),
    MORN_MAX_SOCKET_OPERATIONS: wholeNumber(1, 100_000, 500),
    MORN_DRAIN_SECONDS: wholeNumber(0, 3600, 8),
  })
  .superRefine((settings, context) => {
    const given = OIDC_VARIABLES.find((name) => settings[name]);
    for (const name of OIDC_VARIABLES.filter((other) => given && !settings[other])) {
      context.addIssue({ code: 'custom', path: [name], message: `must be set, as ${given} is` });
    }
  });

export interface OidcSettings {
  readonly issuer: string;
  readonly audience: string;
  readonly jwksUrl: string;
  readonly claims: { readonly actor: string; readonly roles: string; readonly networks: string };
  /** Null if the roles claim holds morn's own role names. */
  readonly roleMap: RoleMap | null;
  readonly requiresNetworks: boolean;
}

export interface Limits {
  readonly bodyBytes: number;
  readonly answerBytes: number;
  readonly depth: number;
  readonly aliases: number;
  readonly cost: number;
  readonly requestsPerMinute: number;
  readonly socketOperations: number;
}

export interface ServerConfig {
  readonly auth: (typeof AUTH_MODES)[number];
  readonly bootstrapKey: string | null;
  readonly oidc: OidcSettings | null;
  readonly corsOrigins: readonly string[];
  readonly limits: Limits;
  readonly drainSeconds: number;
}

/** @throws InputError naming every bad variable. */
export function readServerConfig(env: Environment): ServerConfig {
  const settings = readVariables(variables, env);
  const [issuer, audience, jwksUrl] = OIDC_VARIABLES.map((name) => settings[name]);
  const rights = {
    claims: {
      actor: settings.MORN_OIDC_ACTOR_CLAIM,
      roles: settings.MORN_OIDC_ROLES_CLAIM,
      networks: settings.MORN_OIDC_NETWORKS_CLAIM,
    },
    roleMap: settings.MORN_OIDC_ROLE_MAP ?? null,
    requiresNetworks: settings.MORN_OIDC_REQUIRE_NETWORKS_CLAIM,
  };
  return {
    auth: settings.MORN_AUTH,
    bootstrapKey: settings.MORN_BOOTSTRAP_KEY ?? null,
    oidc: issuer && audience && jwksUrl ? { issuer, audience, jwksUrl, ...rights } : null,
    corsOrigins: settings.MORN_CORS_ORIGINS,
    limits: {
      bodyBytes: settings.MORN_MAX_BODY_MB * MEBIBYTE,
      answerBytes: settings.MORN_MAX_ANSWER_MB * MEBIBYTE,
      depth: settings.MORN_MAX_DEPTH,
      aliases: settings.MORN_MAX_ALIASES,
      cost: settings.MORN_MAX_COST,
      requestsPerMinute: settings.MORN_MAX_REQUESTS_PER_MINUTE,
      socketOperations: settings.MORN_MAX_SOCKET_OPERATIONS,
    },
    drainSeconds: settings.MORN_DRAIN_SECONDS,
  };
}
