/**
 * The folder `shared`, beside the checkout, holds files that may not be in the repository.
 * A test that reads one starts with `skipIf(!hasShared)`.
 */
import { existsSync } from 'node:fs';

export function sharedUrl(path: string): URL {
  return new URL(`../../../shared/${path}`, import.meta.url);
}

/** Of the folder as a whole: a file that is missing from it fails its test. */
export const hasShared = existsSync(sharedUrl(''));
