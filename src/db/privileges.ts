/** Asks before acting, because PostgreSQL's own refusals do not say what to grant. */
import type { Session } from './connection.js';
import { quoteName, schemaExists } from './schemas.js';

/** Names are quoted as a statement needs them. */
interface Privileges {
  readonly role: string;
  readonly database: string;
  readonly schema: string;
  readonly mayCreateSchemas: boolean;
  readonly mayUse: boolean;
  readonly mayCreate: boolean;
  /** Of the tables asked about, those that exist. */
  readonly tables: { name: string; owner: string; mayRead: boolean; mayAlter: boolean }[];
}

/** Creates the schema if it is missing, and checks that the role can read those `tables` that exist. */
export async function openSchema(session: Session, name: string, tables: string[]): Promise<void> {
  const held = await privilegesOn(session, name, tables);
  const { role, database, schema } = held;
  if (!(await schemaExists(session, name))) {
    if (!held.mayCreateSchemas) {
      throw new Error(
        `The role ${role} may not create the schema ${schema}. Have an administrator run ` +
          `\`CREATE SCHEMA ${schema} AUTHORIZATION ${role}\` or ` +
          `\`GRANT CREATE ON DATABASE ${database} TO ${role}\`.`,
      );
    }
    await session.query(`CREATE SCHEMA ${quoteName(name)}`);
  } else if (!held.mayUse || held.tables.some(({ mayRead }) => !mayRead)) {
    throw new Error(
      `The role ${role} may not use morn's tables in the schema ${schema}. Have an administrator run ` +
        `\`GRANT USAGE ON SCHEMA ${schema} TO ${role}; ` +
        `GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA ${schema} TO ${role}\`.`,
    );
  }
}

/** Checks that the role can create tables in the schema, and alter those `tables` that exist. */
export async function checkMayChange(
  session: Session,
  name: string,
  tables: string[],
): Promise<void> {
  const held = await privilegesOn(session, name, tables);
  const { role, schema } = held;
  const foreign = held.tables.find(({ mayAlter }) => !mayAlter);
  if (foreign) {
    throw new Error(
      `The schema ${schema} needs an upgrade, and the role ${role} does not own its tables. ` +
        `Run \`morn keys list\` once as the role ${foreign.owner}, which upgrades it.`,
    );
  }
  if (!held.mayCreate) {
    throw new Error(
      `The role ${role} may not create tables in the schema ${schema}. Have an administrator run ` +
        `\`GRANT CREATE ON SCHEMA ${schema} TO ${role}\`.`,
    );
  }
}

async function privilegesOn(
  session: Session,
  schema: string,
  tables: string[],
): Promise<Privileges> {
  const [privileges] = await session.query<Privileges>(
    `SELECT quote_ident(current_user) AS role, quote_ident(current_database()) AS database,
            quote_ident(name) AS schema,
            has_database_privilege(current_database(), 'CREATE') AS "mayCreateSchemas",
            has_schema_privilege(space.oid, 'USAGE') AS "mayUse",
            has_schema_privilege(space.oid, 'CREATE') AS "mayCreate",
            (SELECT coalesce(json_agg(json_build_object(
                      'name', relname, 'owner', relowner::regrole::text,
                      'mayRead', has_table_privilege(oid, 'SELECT'),
                      'mayAlter', pg_has_role(relowner, 'USAGE'))), '[]')
             FROM pg_class WHERE relnamespace = space.oid) AS tables
     FROM (VALUES ($1::text)) AS wanted (name) LEFT JOIN pg_namespace space ON nspname = name`,
    [schema],
  );
  return { ...privileges, tables: privileges.tables.filter(({ name }) => tables.includes(name)) };
}
