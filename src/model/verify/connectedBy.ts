import type { Hop } from '../inputs/walkPath.js';

/** Tells whether the hops join two places. */
export function connectedBy(hops: Iterable<Hop>): (a: string, b: string) => boolean {
  const groups = new Map<string, string[]>();
  const groupOf = (place: string): string[] =>
    groups.get(place) ?? groups.set(place, [place]).get(place)!;
  for (const { a, b } of hops) {
    let [larger, smaller] = [groupOf(a), groupOf(b)];
    if (larger === smaller) continue;
    if (larger.length < smaller.length) [larger, smaller] = [smaller, larger];
    for (const place of smaller) {
      larger.push(place);
      groups.set(place, larger);
    }
  }
  return (a, b) => groupOf(a) === groupOf(b);
}
