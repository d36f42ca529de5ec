/** Reads a built package as its users reach it: through package.json. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Takes the folders of two built packages. Lists what would break a user of the first. */
export type Comparison = (released: string, today: string) => string[] | Promise<string[]>;

export function manifestOf(folder: string) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

export function programOf(folder: string): string {
  return join(folder, manifestOf(folder).bin.morn);
}

export function readExported(folder: string, name: string): string {
  return readFileSync(join(folder, manifestOf(folder).exports[`./${name}`]), 'utf8');
}

export function importLibrary(folder: string): Promise<typeof import('../../../src/index.js')> {
  return import(pathToFileURL(join(folder, manifestOf(folder).exports['.'].default)).href);
}

export function missingFrom(today: readonly string[], released: readonly string[]): string[] {
  return released.filter((item) => !today.includes(item));
}
