/** Applies prisma/migrations/ as `prisma migrate deploy` would, without Prisma's native engine. */
import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type { Session } from './connection.js';
import { Prisma } from './generated/client.js';
import { checkMayChange, openSchema } from './privileges.js';
import { DEFAULT_SCHEMA } from './schemas.js';

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

export class NewerDatabaseError extends Error {}

export const MIGRATIONS_FOLDER = new URL('../../prisma/migrations/', import.meta.url);

/** The lock that Prisma's own tools take. */
const ADVISORY_LOCK = 72707369;
const OLDEST_POSTGRES = 15;
const TABLES = ['_prisma_migrations', ...Object.values(Prisma.ModelName)];

const CREATE_LEDGER = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY NOT NULL,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

/** Oldest first. */
export function readMigrations(): Migration[] {
  return readdirSync(MIGRATIONS_FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => ({
      name,
      sql: readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS_FOLDER), 'utf8'),
    }));
}

/** Processes that start together take turns at changing the schema. */
export async function withSchemaLock<T>(session: Session, work: () => Promise<T>): Promise<T> {
  await session.query(`SELECT pg_advisory_lock(${ADVISORY_LOCK})`);
  try {
    return await work();
  } finally {
    await session.query(`SELECT pg_advisory_unlock(${ADVISORY_LOCK})`);
  }
}

/**
 * Returns the names of the migrations that this call applied. With none to apply, it needs no right
 * to create anything. The session's search path must lead to `schema`.
 */
export async function migrate(
  session: Session,
  migrations = readMigrations(),
  schema = DEFAULT_SCHEMA,
): Promise<string[]> {
  await checkServer(session);
  return withSchemaLock(session, async () => {
    await openSchema(session, schema, TABLES);
    const pending = await pendingMigrations(session, migrations);
    if (pending.length === 0) return [];
    await checkMayChange(session, schema, TABLES);
    await session.query(CREATE_LEDGER);
    for (const migration of pending) await apply(session, migration);
    return pending.map(({ name }) => name);
  });
}

async function checkServer(session: Session): Promise<void> {
  const [{ major, encoding }] = await session.query<{ major: number; encoding: string }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS major,
            current_setting('server_encoding') AS encoding`,
  );
  if (major < OLDEST_POSTGRES) {
    throw new Error(`The server runs PostgreSQL ${major}; morn needs ${OLDEST_POSTGRES} or later.`);
  }
  if (encoding !== 'UTF8') {
    throw new Error(`The database's encoding is ${encoding}. Create it with ENCODING 'UTF8'.`);
  }
}

async function pendingMigrations(session: Session, known: Migration[]): Promise<Migration[]> {
  const [{ isNew }] = await session.query<{ isNew: boolean }>(
    `SELECT to_regclass('_prisma_migrations') IS NULL AS "isNew"`,
  );
  if (isNew) return known;
  const applied = await session.query<{ name: string; checksum: string }>(
    `SELECT migration_name AS name, checksum FROM _prisma_migrations
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  for (const { name, checksum } of applied) {
    const migration = known.find((candidate) => candidate.name === name);
    if (!migration) {
      throw new NewerDatabaseError(
        `The database is newer than this program: it has the migration ${name}. Upgrade morn.`,
      );
    }
    if (checksum !== checksumOf(migration)) {
      throw new Error(
        `The database was built by another version of the migration ${name}. ` +
          'Use the program that built it, or a new database.',
      );
    }
  }
  return known.filter(({ name }) => !applied.some((row) => row.name === name));
}

function checksumOf({ sql }: Migration): string {
  // A checkout on Windows may have changed the line ends.
  return createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex');
}

async function apply(session: Session, migration: Migration): Promise<void> {
  await session.query('BEGIN');
  try {
    await session.query(migration.sql);
    await session.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksumOf(migration), migration.name],
    );
    await session.query('COMMIT');
  } catch (cause) {
    await session.query('ROLLBACK');
    const reason = (cause as Error).message;
    throw new Error(`The migration ${migration.name} failed and was undone: ${reason}`, { cause });
  }
}
