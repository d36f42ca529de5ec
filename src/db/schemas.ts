/** Which two schemas an installation has: one for its tables, and one for pg-boss. */
import { createHash } from 'node:crypto';
import type { Session } from './connection.js';
import { refuseUrl } from './databaseUrl.js';

export const DEFAULT_SCHEMA = 'public';

/** pg-boss takes at most 50 characters, and does not quote them. */
export function queueSchemaOf(schema: string): string {
  if (schema === DEFAULT_SCHEMA) return 'pgboss';
  if (/^[a-z0-9_]{1,43}$/.test(schema)) return `pgboss_${schema}`;
  return `pgboss_${createHash('sha256').update(schema).digest('hex').slice(0, 16)}`;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/**
 * The first schema on the search path that holds an installation which the role can read, or else
 * the first of all. So a schema that is created later, such as the role's own, hides no data.
 */
export async function schemaOnSearchPath(session: Session): Promise<string> {
  const schemas = await session.query<{ name: string; hasTables: boolean }>(`
    SELECT nspname AS name,
           (SELECT count(*) = 2 FROM pg_class
            WHERE relnamespace = space.oid AND relname IN ('_prisma_migrations', 'Network')
              AND has_table_privilege(oid, 'SELECT')) AS "hasTables"
    FROM unnest(current_schemas(false)) WITH ORDINALITY AS path (nspname, place)
    JOIN pg_namespace space USING (nspname)
    ORDER BY place`);
  if (schemas.length === 0) {
    refuseUrl(
      'leads to no schema: none on the search_path exists and grants USAGE to the role. ' +
        'Name one with ?schema=',
    );
  }
  for (const { name } of schemas.filter(({ hasTables }) => hasTables)) {
    // Release 0.1 kept its data in `public`, but could leave empty tables in the role's schema.
    if (name === DEFAULT_SCHEMA || (await schemaExists(session, queueSchemaOf(name)))) return name;
  }
  return schemas[0].name;
}

export async function schemaExists(session: Session, schema: string): Promise<boolean> {
  return (
    (await session.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [schema])).length > 0
  );
}
