/** The one reading of DATABASE_URL. Neither driver sees the URL, since they read it differently. */
import { z } from 'zod';
import { InputError } from '../model/finding.js';

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
const LONGEST_NAME_BYTES = 63;
const MOST_SECONDS = 1_000_000;

/** A host and a port may each be empty, which `URL` refuses. */
const URL_PARTS =
  /^postgres(?:ql)?:\/\/(?:(?<user>[^:/?#]*)(?::(?<password>[^/?#]*))?@)?(?:\[(?<ipv6>[^\]]*)\]|(?<host>[^:/?#]*))(?::(?<port>\d*))?(?:\/(?<dbname>[^?#]*))?(?:\?(?<query>[^#]*))?(?:#[^@&=]*)?$/i;
const PARAMETER_NAME = /^[a-z_][\w.]*$/i;
const SHAPE = 'must look like postgresql://user:password@host:5432/database';

const text = z.string().optional();
const oneOf = <const Values extends readonly string[]>(
  ...values: Values
): z.ZodOptional<z.ZodType<Values[number]>> =>
  z.enum(values, { error: `one of ${values.join(', ')}` }).optional();
const wholeNumber = (min: number, max: number): z.ZodOptional<z.ZodType<number>> => {
  const error = `a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, error).max(max, error).optional();
};
const seconds = z.coerce
  .number({ error: 'a number of seconds' })
  .min(0, 'a number of seconds')
  .max(MOST_SECONDS, `at most ${MOST_SECONDS}`)
  .optional();

const PARAMETERS = z.object({
  // libpq's.
  host: z
    .string()
    .regex(/^[^,]*$/, 'one server')
    .optional(),
  port: wholeNumber(1, 65_535),
  user: text,
  password: text,
  dbname: text,
  options: text,
  application_name: text,
  fallback_application_name: text,
  connect_timeout: seconds,
  keepalives: wholeNumber(0, 1),
  keepalives_idle: seconds,
  // `no-verify` is node-postgres's.
  sslmode: oneOf(...SSL_MODES, 'no-verify'),
  sslrootcert: text,
  sslcert: text,
  sslkey: text,
  sslpassword: text,
  sslcrl: text,
  sslnegotiation: oneOf('postgres', 'direct'),
  gssencmode: oneOf('disable', 'prefer'),
  channel_binding: oneOf('disable', 'prefer', 'require'),
  require_auth: text,
  target_session_attrs: oneOf(
    'any',
    'read-write',
    'primary',
    'read-only',
    'standby',
    'prefer-standby',
  ),
  // Prisma's.
  schema: z
    .string()
    .refine(
      (name) => Buffer.byteLength(name) <= LONGEST_NAME_BYTES,
      `at most ${LONGEST_NAME_BYTES} bytes long`,
    )
    .optional(),
  connection_limit: wholeNumber(2, 1000),
  pool_timeout: seconds,
  max_connection_lifetime: seconds,
  max_idle_connection_lifetime: seconds,
  sslaccept: oneOf('strict', 'accept_invalid_certs'),
  sslidentity: text,
  // The drivers'.
  ssl: oneOf('true', '1', 'false', '0', 'no-verify', ...SSL_MODES),
});

/** Prisma's, and then the drivers' own, which morn's settings replace. */
const WITHOUT_EFFECT = [
  ...['pgbouncer', 'socket_timeout', 'statement_cache_size', 'uselibpqcompat', 'query_timeout'],
  ...['max', 'min', 'idle_timeout', 'queue_timeout', 'cancel_timeout', 'max_lifetime'],
  ...['max_pipeline', 'scheduler', 'backoff', 'keep_alive', 'prepare', 'debug', 'fetch_types'],
  ...['infer', 'publications', 'slot'],
];

/** What the URL leaves out comes from these. */
const VARIABLES = {
  host: 'PGHOST',
  port: 'PGPORT',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  dbname: 'PGDATABASE',
  sslmode: 'PGSSLMODE',
  sslnegotiation: 'PGSSLNEGOTIATION',
};

export type ConnectionParameters = z.infer<typeof PARAMETERS>;

export interface DatabaseUrl {
  readonly parameters: ConnectionParameters;
  /** Every parameter that is not known here. The server refuses those that it does not know either. */
  readonly serverSettings: readonly (readonly [name: string, value: string])[];
  readonly ignored: readonly string[];
}

/** Checks the setting, and leaves it as text. */
export const databaseUrl = z.string().superRefine((url, context) => {
  const outcome = read(url, {});
  if (Array.isArray(outcome)) outcome.forEach((message) => context.addIssue(message));
});

/** @throws InputError, which repeats no value. */
export function parseDatabaseUrl(url: string, env: NodeJS.ProcessEnv): DatabaseUrl {
  const outcome = read(url, env);
  return Array.isArray(outcome) ? refuseUrl(...outcome) : outcome;
}

/** Each fault completes a sentence that starts with the setting's name. */
export function refuseUrl(...faults: string[]): never {
  throw new InputError(
    faults.map((fault) => ({
      code: 'INVALID_SETTING',
      message: `DATABASE_URL ${fault}.`,
      path: ['DATABASE_URL'],
    })),
  );
}

/** Returns the faults, if there are any. */
function read(url: string, env: NodeJS.ProcessEnv): DatabaseUrl | string[] {
  const given = split(url.trim());
  if (typeof given === 'string') return [given];
  const inherited = Object.entries(VARIABLES).filter(
    ([name, from]) => env[from] && !given.has(name),
  );
  for (const [name, from] of inherited) {
    if (name !== 'sslmode' || !given.has('ssl')) given.set(name, env[from]!);
  }
  const parsed = PARAMETERS.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    return parsed.error.issues.map(({ path: [name], message }) => {
      const from = inherited.find(([it]) => it === name)?.[1];
      return `has a bad ${String(name)}${from ? `, from ${from}` : ''}: it must be ${message}`;
    });
  }
  const others = [...given].filter(([name]) => !Object.hasOwn(PARAMETERS.shape, name));
  return {
    parameters: parsed.data,
    serverSettings: others.filter(([name]) => !WITHOUT_EFFECT.includes(name)),
    ignored: WITHOUT_EFFECT.filter((name) => given.has(name)),
  };
}

/** The URL's parts under their parameters' names, or its fault. The query wins, and empty is unset. */
function split(url: string): Map<string, string> | string {
  const parts = URL_PARTS.exec(url)?.groups as Partial<Record<string, string>> | undefined;
  if (!parts)
    return /^postgres(ql)?:\/\//i.test(url)
      ? `${SHAPE}, with one host and a percent-encoded password`
      : SHAPE;
  const { ipv6, query, ...address } = parts;
  const pairs = [...new URLSearchParams(query)];
  // Such a name may be the rest of a password with a / or ? in it, so no message may repeat it.
  const mayHoldPassword =
    (address.user === undefined && address.port !== undefined && address.dbname?.includes('@')) ||
    pairs.some(([name]) => !PARAMETER_NAME.test(name));
  if (mayHoldPassword) return `${SHAPE}?name=value, with a percent-encoded password`;
  const decoded = Object.entries({ ...address, host: ipv6 ?? address.host }).map(
    ([name, value = '']) => [name, decode(value)] as const,
  );
  return new Map([...decoded, ...pairs].filter(([, value]) => value !== ''));
}

/** A % that starts no escape stands for itself. */
function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
