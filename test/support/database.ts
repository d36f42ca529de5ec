import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { PGlite } from '@electric-sql/pglite';
import { connectPGlite } from '../../src/db/connectPGlite.js';
import { readMigrations } from '../../src/db/migrate.js';
import { readConfig, type Environment } from '../../src/planning/config.js';
import { openPlanner, type Planner } from '../../src/planning/planner.js';
import { createDatabase } from './postgres.js';

const ROOT = new URL('../../', import.meta.url);
const CACHE = new URL('.cache/databases/', ROOT);

/** A new, migrated database: on the server at TEST_DATABASE_URL if that is set, else in memory. */
export async function openTestPlanner(env: Environment = {}): Promise<Planner> {
  const server = process.env.TEST_DATABASE_URL;
  if (!server) return openPlanner(testConfig(env), await connectInMemory());
  const database = await createDatabase(server);
  const planner = await openPlanner(testConfig({ ...env, DATABASE_URL: database.url }));
  return { ...planner, close: () => planner.close().finally(database.drop) };
}

/** A new, migrated, embedded database, whatever TEST_DATABASE_URL says. */
export async function connectInMemory() {
  return connectPGlite(await PGlite.create({ loadDataDir: await migratedDump() }));
}

export function testConfig(env: Environment) {
  return readConfig({ MORN_LOG_LEVEL: process.env.MORN_LOG_LEVEL ?? 'silent', ...env });
}

/** Creating a database takes seconds, and loading a dump of one a fraction of that. */
async function migratedDump(): Promise<Blob> {
  const { dependencies } = JSON.parse(await readFile(new URL('package.json', ROOT), 'utf8'));
  const recipe = [readMigrations(), dependencies['@electric-sql/pglite'], dependencies['pg-boss']];
  const name = createHash('sha256').update(JSON.stringify(recipe)).digest('hex').slice(0, 16);
  const file = new URL(`${name}.tar`, CACHE);
  if (!existsSync(file)) {
    const pglite = await PGlite.create();
    const planner = await openPlanner(testConfig({}), await connectPGlite(pglite));
    await pglite.exec('CHECKPOINT');
    const dump = await pglite.dumpDataDir('none');
    await planner.close();
    const proposal = new URL(randomUUID(), CACHE);
    await mkdir(CACHE, { recursive: true });
    await writeFile(proposal, new Uint8Array(await dump.arrayBuffer()));
    await rename(proposal, file);
  }
  return new Blob([await readFile(file)]);
}
