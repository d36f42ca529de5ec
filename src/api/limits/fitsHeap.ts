import { getHeapStatistics } from 'node:v8';
import { endOfString } from '../../formats/json/parseJson.js';

/** An empty object, its place in a list, and the parser's note of it, with as much again to spare. */
const HEAP_BYTES_PER_VALUE = 200;
const MOST_VALUES = Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_VALUE);

/** `JSON.parse` cannot be interrupted, so a text that fills the heap ends the process, even on a thread. */
export function fitsHeap(json: string): boolean {
  if (json.length <= MOST_VALUES) return true;
  let values = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') at = endOfString(json, at + 1);
    else if (character === ',' || character === '[' || character === '{') values++;
  }
  return values <= MOST_VALUES;
}
