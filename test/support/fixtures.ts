import { readFileSync } from 'node:fs';
import { readNetwork } from '../../src/formats/readNetwork.js';

/** The text of a file in test/fixtures. */
export function fixture(name: string) {
  return readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');
}

export async function fixtureNetwork(name: string) {
  return (await readNetwork([{ name, content: fixture(name) }])).network;
}
