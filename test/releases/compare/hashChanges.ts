import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { TODAY } from '../releases.js';
import { importLibrary } from './builtPackage.js';

/** The hashes of the East instances: as read from a file, and as the release's library held them. */
export async function hashChanges(released: string, today: string): Promise<string[]> {
  const [before, after] = await Promise.all([released, today].map(importLibrary));
  const fixtures = join(released, 'test/fixtures');
  const paths = [
    ...readdirSync(fixtures)
      .filter((name) => /^east.*\.optmpls$/.test(name))
      .map((name) => join(fixtures, name)),
    join(TODAY, 'test/fixtures/east_access.json'),
  ];
  const changes: string[] = [];
  for (const path of paths) {
    const files = [{ name: basename(path), content: readFileSync(path) }];
    const { network } = await before.readNetwork(files);
    const hash = before.networkHash(network);
    if (after.networkHash((await after.readNetwork(files)).network) !== hash) {
      changes.push(`${basename(path)} has another hash.`);
    } else if (after.networkHash(network) !== hash) {
      changes.push(`${basename(path)} has another hash when it lacks the fields added since.`);
    }
  }
  return changes;
}
