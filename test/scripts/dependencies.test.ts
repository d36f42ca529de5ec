import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const read = (path: string) =>
  JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8'));
const { dependencies } = read('package.json');
const { packages } = read('package-lock.json');

// An installed morn gets its dependencies from package.json, not from the lock file.
it.each([
  ['highs', 'replays depend on its arithmetic'],
  ['@electric-sql/pglite', 'a data folder is tied to its PostgreSQL major'],
])('holds %s to one version, as %s', (name) => {
  expect(dependencies[name]).toMatch(/^\d+\.\d+\.\d+$/);
  expect(packages[''].dependencies[name]).toBe(dependencies[name]);
  expect(packages[`node_modules/${name}`].version).toBe(dependencies[name]);
});

it("names no registry in the lock file, so that npm uses each machine's own", () => {
  expect(Object.keys(packages).filter((path) => 'resolved' in packages[path])).toEqual([]);
});
