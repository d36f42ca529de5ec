import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig } from '../../src/planning/config.js';

test('with nothing set, or only blanks, the database is embedded in ./.morn', () => {
  expect(readConfig({ DATABASE_URL: '', MORN_LEASE_SECONDS: ' ' })).toEqual(readConfig({}));
  expect(readConfig({}).database).toMatchObject({ url: null, folder: resolve('.morn') });
});

test('every bad setting is named at once, without its value', () => {
  const env = {
    DATABASE_URL: 'mysql://user:secret@localhost/morn',
    MORN_LOG_LEVEL: 'loud',
    MORN_MAX_RUN_THREADS: '1.5',
    MORN_LEASE_SECONDS: 'soon',
  };
  expect(() => readConfig(env)).toThrow(
    [
      'DATABASE_URL must look like postgresql://user:password@host:5432/database.',
      'MORN_LOG_LEVEL must be one of debug, info, warn, error, silent.',
      'MORN_MAX_RUN_THREADS must be a whole number from 1 to 64.',
      'MORN_LEASE_SECONDS must be a whole number from 1 to 3600.',
    ].join('\n'),
  );
});

test("the operator's guide lists every setting", () => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  const settings = new Set(read('src/planning/config.ts').match(/\bMORN_[A-Z_]+/g));
  const guide = read('docs/operations.md');
  expect(settings).toContain('MORN_DATA_DIR');
  expect([...settings].filter((name) => !guide.includes(`| \`${name}\``))).toEqual([]);
});
