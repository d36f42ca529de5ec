import { existsSync } from 'node:fs';
import { join, normalize, sep } from 'node:path';
import { importLibrary, manifestOf, missingFrom } from './builtPackage.js';

/** What can be run or imported by name. */
export async function exportChanges(released: string, today: string): Promise<string[]> {
  return missingFrom(await offers(today), await offers(released)).map((it) => `${it} is gone.`);
}

async function offers(folder: string): Promise<string[]> {
  const { name, bin, exports, files } = manifestOf(folder);
  const isShipped = (path: string) =>
    existsSync(join(folder, path)) &&
    [...files, 'package.json'].some((it) => (normalize(path) + sep).startsWith(it + sep));
  const leaves = (label: string, target: string | object): string[] =>
    typeof target === 'string'
      ? [label].filter(() => isShipped(target))
      : Object.entries(target).flatMap(([key, inner]) => leaves(`${label} ${key}`, inner));
  return [
    `The package ${name}`,
    ...leaves('The program', bin),
    ...leaves('The entry', exports),
    ...Object.entries(await importLibrary(folder)).map(([key, it]) => `The ${typeof it} ${key}`),
  ];
}
