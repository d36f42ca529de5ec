/** Prisma's schema engine in its WebAssembly build: the native one is not on the npm registry. */
import { readFileSync } from 'node:fs';
import { PGlite } from '@electric-sql/pglite';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import { PrismaPGlite } from 'pglite-prisma-adapter';
import type { Migration } from '../src/db/migrate.js';

const ENGINE_FOLDER = new URL('../node_modules/@prisma/schema-engine-wasm/', import.meta.url);
const SCHEMA_FILE = new URL('../prisma/schema.prisma', import.meta.url);

async function loadEngine(): Promise<typeof import('@prisma/schema-engine-wasm')> {
  const glue = await import(new URL('schema_engine_bg.js', ENGINE_FOLDER).href);
  const { instance } = await WebAssembly.instantiate(
    readFileSync(new URL('schema_engine_bg.wasm', ENGINE_FOLDER)),
    { './schema_engine_bg.js': glue },
  );
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  return glue;
}

/** The SQL that takes a database built by `migrations` to schema.prisma; null if it is there. */
export async function schemaDrift(migrations: readonly Migration[]): Promise<string | null> {
  const database = await PGlite.create();
  try {
    for (const { sql } of migrations) await database.exec(sql);
    const files = [{ path: 'schema.prisma', content: readFileSync(SCHEMA_FILE, 'utf8') }];
    const { SchemaEngine } = await loadEngine();
    const engine = await SchemaEngine.new(
      { datamodels: files.map(({ path, content }) => [path, content]) },
      () => {},
      bindMigrationAwareSqlAdapterFactory(new PrismaPGlite(database)),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? null : stdout;
  } finally {
    await database.close();
  }
}
