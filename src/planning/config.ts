import { resolve } from 'node:path';
import { z } from 'zod';
import { databaseUrl } from '../db/databaseUrl.js';
import type { TaskLimits } from '../jobs/threads/taskPool.js';
import { InputError } from '../model/finding.js';
import { signingKeyFile } from './audit/signingKeyFile.js';
import { parseHost, type AllowedHost } from './webhooks/hosts.js';

export type Environment = Readonly<Record<string, string | undefined>>;

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
const DAY_SECONDS = 86_400;
/** The schedule that the Standard Webhooks specification gives as its example. */
const RETRY_SECONDS = [5, 300, 1800, 7200, 18_000, 36_000, 50_400, 72_000, DAY_SECONDS];

export function wholeNumber(min: number, max: number, fallback: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce
    .number({ error })
    .refine((value) => Number.isInteger(value) && value >= min && value <= max, { error })
    .default(fallback);
}

/** Entries between commas or spaces. `parse` gives null for one that is not `expected`. */
function listOf<Item>(
  parse: (entry: string) => Item | null,
  expected: string,
  fallback: Item[],
): z.ZodType<Item[]> {
  return z
    .string()
    .transform((text, context) => {
      const items = (text.match(/[^\s,]+/g) ?? []).map(parse);
      const bad = items.indexOf(null);
      if (bad >= 0) context.addIssue(`must list ${expected}, and its entry ${bad + 1} is none`);
      return items as Item[];
    })
    .default(fallback);
}

function parseWait(entry: string): number | null {
  return /^\d+$/.test(entry) && Number(entry) <= DAY_SECONDS ? Number(entry) : null;
}

const VARIABLES = z.object({
  DATABASE_URL: databaseUrl.optional(),
  MORN_DATA_DIR: z.string().default('.morn'),
  MORN_DATABASE_CONNECTIONS: wholeNumber(2, 1000, 10),
  MORN_STATEMENT_SECONDS: wholeNumber(1, DAY_SECONDS, 60),
  MORN_LOG_LEVEL: z
    .enum(LOG_LEVELS, { error: `must be one of ${LOG_LEVELS.join(', ')}` })
    .default('info'),
  MORN_MAX_QUEUED_RUNS: wholeNumber(1, 1_000_000, 1000),
  MORN_MAX_RUN_SECONDS: wholeNumber(1, DAY_SECONDS, 3600),
  MORN_MAX_RUN_THREADS: wholeNumber(1, 64, 8),
  MORN_WORKER_RUNS: wholeNumber(1, 64, 1),
  MORN_LEASE_SECONDS: wholeNumber(1, 3600, 30),
  MORN_MAX_ATTEMPTS: wholeNumber(1, 100, 3),
  MORN_THREAD_MEMORY_MB: wholeNumber(1, 1_000_000, 2048),
  MORN_TASK_THREADS: wholeNumber(1, 64, 6),
  MORN_TASK_SECONDS: wholeNumber(1, DAY_SECONDS, 600),
  MORN_TASK_MEMORY_MB: wholeNumber(128, 1_000_000, 4096),
  MORN_WEBHOOK_HOSTS: listOf(
    parseHost,
    'hosts, such as a.example.com, *.example.com or https://a.example.com:8443',
    [],
  ),
  MORN_WEBHOOK_SECONDS: wholeNumber(1, 300, 15),
  MORN_WEBHOOK_RETRY_SECONDS: listOf(
    parseWait,
    `whole numbers up to ${DAY_SECONDS}`,
    RETRY_SECONDS,
  ),
  MORN_WEBHOOK_KEEP_DAYS: wholeNumber(1, 3650, 30),
  MORN_SIGNING_KEY_FILE: signingKeyFile.optional(),
});

/** Plain data, because threads get a structured clone of it. */
export interface Config {
  readonly database: {
    /** Null selects the embedded database in `folder`. */
    readonly url: string | null;
    readonly folder: string;
    readonly poolSize: number;
    readonly statementSeconds: number;
  };
  readonly logLevel: (typeof LOG_LEVELS)[number];
  readonly limits: {
    readonly maxQueuedRuns: number;
    readonly maxRunSeconds: number;
    readonly maxRunThreads: number;
  };
  readonly worker: {
    /** Runs at a time. One more interactive run may start while all of these belong to studies. */
    readonly runs: number;
    readonly leaseSeconds: number;
    /** A run fails once this many attempts have crashed or lost their lease. */
    readonly maxAttempts: number;
    readonly threadMemoryMb: number;
  };
  readonly tasks: TaskLimits;
  readonly webhooks: {
    readonly hosts: readonly AllowedHost[];
    /** For a receiver to answer. */
    readonly seconds: number;
    /** The wait before each retry. */
    readonly retrySeconds: readonly number[];
    readonly keepDays: number;
  };
  /** The private key that signs audit bundles, in PEM form. */
  readonly signingKey: string | null;
}

/**
 * An empty variable counts as unset. Messages never repeat a value, which may be a secret.
 * @throws InputError naming every bad variable.
 */
export function readVariables<T>(variables: z.ZodType<T>, env: Environment): T {
  const parsed = variables.safeParse(
    Object.fromEntries(Object.entries(env).filter(([, value]) => value?.trim())),
  );
  if (!parsed.success) {
    throw new InputError(
      parsed.error.issues.map(({ path, message }) => ({
        code: 'INVALID_SETTING',
        message: `${String(path[0])} ${message}.`,
        path: [String(path[0])],
      })),
    );
  }
  return parsed.data;
}

export function readConfig(env: Environment): Config {
  const settings = readVariables(VARIABLES, env);
  return {
    database: {
      url: settings.DATABASE_URL ?? null,
      folder: resolve(settings.MORN_DATA_DIR),
      poolSize: settings.MORN_DATABASE_CONNECTIONS,
      statementSeconds: settings.MORN_STATEMENT_SECONDS,
    },
    logLevel: settings.MORN_LOG_LEVEL,
    limits: {
      maxQueuedRuns: settings.MORN_MAX_QUEUED_RUNS,
      maxRunSeconds: settings.MORN_MAX_RUN_SECONDS,
      maxRunThreads: settings.MORN_MAX_RUN_THREADS,
    },
    worker: {
      runs: settings.MORN_WORKER_RUNS,
      leaseSeconds: settings.MORN_LEASE_SECONDS,
      maxAttempts: settings.MORN_MAX_ATTEMPTS,
      threadMemoryMb: settings.MORN_THREAD_MEMORY_MB,
    },
    tasks: {
      threads: settings.MORN_TASK_THREADS,
      seconds: settings.MORN_TASK_SECONDS,
      memoryMb: settings.MORN_TASK_MEMORY_MB,
    },
    webhooks: {
      hosts: settings.MORN_WEBHOOK_HOSTS,
      seconds: settings.MORN_WEBHOOK_SECONDS,
      retrySeconds: settings.MORN_WEBHOOK_RETRY_SECONDS,
      keepDays: settings.MORN_WEBHOOK_KEEP_DAYS,
    },
    signingKey: settings.MORN_SIGNING_KEY_FILE ?? null,
  };
}
