import { readFileSync } from 'node:fs';
import { readNetwork, type ImportOptions } from '../../src/formats/readNetwork.js';
import { sharedUrl } from '../support/shared.js';

/** A public file that is not part of the repository. */
export function readSample(name: string, options?: ImportOptions) {
  const folder = /\.(?:txt|xml)$/.test(name) ? 'sndlib' : 'topology-zoo';
  const content = readFileSync(sharedUrl(`samples/${folder}/${name}`));
  return readNetwork([{ name, content }], options);
}
