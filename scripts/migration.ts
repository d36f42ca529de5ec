/**
 * `npm run migration -- NAME` writes the migration that schema.prisma calls for.
 * Without a name it only checks that none is missing.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { MIGRATIONS_FOLDER, readMigrations } from '../src/db/migrate.js';
import { schemaDrift } from './schemaDrift.js';

const [name] = process.argv.slice(2);
if (name && !/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error('Name the migration in snake_case, such as add_span_owner.');
  process.exit(2);
}

const drift = await schemaDrift(readMigrations());
if (drift === null) {
  console.log('The migrations match schema.prisma.');
} else if (name) {
  const timestamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const folder = new URL(`${timestamp}_${name}/`, MIGRATIONS_FOLDER);
  mkdirSync(folder);
  writeFileSync(new URL('migration.sql', folder), drift);
  console.log(`Wrote ${fileURLToPath(folder)}migration.sql.`);
  console.log('Add what Prisma cannot express: COLLATE "C" on keys, checks, and triggers.');
} else {
  console.error(
    `The migrations lack this. Write it with \`npm run migration -- NAME\`.\n\n${drift}`,
  );
  process.exit(1);
}
