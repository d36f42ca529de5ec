/** How every summary, export and map says that some of its inputs were made up. */
import { listed } from '../finding.js';
import type { Invented } from '../inputs/invented.js';

/** One sentence, or none. */
export function inventedNotice(invented: readonly Invented[]): string[] {
  if (invented.length === 0) return [];
  return [`This rests on invented ${listed(invented.map((it) => it.toLowerCase()))}.`];
}

/** To spread into a JSON object, which has the member only where something was made up. */
export function inventedMember(invented: readonly Invented[]): { invented?: readonly Invented[] } {
  return invented.length > 0 ? { invented } : {};
}
