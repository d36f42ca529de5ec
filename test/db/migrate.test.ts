import { afterAll, expect, test } from 'vitest';
import { migrate, readMigrations } from '../../src/db/migrate.js';
import { connectInMemory } from '../support/database.js';

const connection = await connectInMemory();
afterAll(() => connection.close());

const current = readMigrations();
const next = { name: '99990101000000_next', sql: 'CREATE TABLE next (n int); SELECT 1;' };
const migrateTo = (migrations) => connection.withSession((session) => migrate(session, migrations));

test('a migrated database needs nothing more', async () => {
  expect(await migrateTo(current)).toEqual([]);
});

test('a migration that was edited after it ran is refused', async () => {
  const edited = current.map(({ name, sql }) => ({ name, sql: `${sql}-- edited` }));
  await expect(migrateTo(edited)).rejects.toThrow(`another version of the migration`);
});

test('a failed migration leaves no trace, and an older program refuses one that ran', async () => {
  const broken = { ...next, sql: `${next.sql} SELECT 1 / 0;` };
  await expect(migrateTo([...current, broken])).rejects.toThrow(
    'The migration 99990101000000_next failed and was undone: division by zero',
  );
  expect(await migrateTo([...current, next])).toEqual([next.name]);
  await expect(migrateTo(current)).rejects.toThrow(
    'The database is newer than this program: it has the migration 99990101000000_next.',
  );
});
