import { existsSync, readFileSync } from 'node:fs';
import { readNetwork, type ImportOptions } from '../../src/formats/readNetwork.js';

/** Public files that are not part of the repository. Tests that need them skip without them. */
const SAMPLES = new URL('../../../shared/samples/', import.meta.url);

export const hasSamples = existsSync(SAMPLES);

export function readSample(name: string, options?: ImportOptions) {
  const folder = /\.(?:txt|xml)$/.test(name) ? 'sndlib' : 'topology-zoo';
  return readNetwork(
    [{ name, content: readFileSync(new URL(`${folder}/${name}`, SAMPLES)) }],
    options,
  );
}
