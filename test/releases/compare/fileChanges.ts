import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { missingFrom } from './builtPackage.js';

const MIGRATIONS = 'prisma/migrations';
const FROZEN = [MIGRATIONS, 'test/fixtures/released'];

/** Files of which users have the like, or the checksum. */
export function fileChanges(released: string, today: string): string[] {
  const edits = FROZEN.flatMap((folder) => filesIn(released, folder)).flatMap((path) => {
    if (!existsSync(join(today, path))) return [`${path} is gone.`];
    const [before, after] = [released, today].map((root) => readFileSync(join(root, path)));
    return before.equals(after) ? [] : [`${path} was edited.`];
  });
  // Old and new databases must get their migrations in the same order.
  const [before, after] = [released, today].map((root) =>
    filesIn(root, MIGRATIONS)
      .filter((path) => path.endsWith('.sql'))
      .sort(),
  );
  const early = missingFrom(before, after).filter((path) => path < before.at(-1)!);
  return [...edits, ...early.map((path) => `${path} sorts before a released migration.`)];
}

function filesIn(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath, entry.name)));
}
