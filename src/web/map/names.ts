import { groupBy } from '../../model/groupBy.js';

export type Ends = Record<'a' | 'b', { readonly key: string }>;

/** "A – B", "A → B" and "B → A". */
export interface Names {
  readonly name: string;
  readonly forwardName: string;
  readonly reverseName: string;
}

export function namesOf(a: string, b: string, suffix = ''): Names {
  return {
    name: `${a} – ${b}${suffix}`,
    forwardName: `${a} → ${b}${suffix}`,
    reverseName: `${b} → ${a}${suffix}`,
  };
}

/** Parallel links or spans are told apart by their keys. */
export function nameByEnds<Item extends Ends & { readonly key: string }>(
  items: readonly Item[],
  endName = (key: string): string => key,
): (Item & Names)[] {
  const pairOf = ({ a, b }: Ends): string => JSON.stringify([a.key, b.key].sort());
  const byPair = groupBy(items, pairOf);
  return items.map((item) => {
    const suffix = byPair.get(pairOf(item))!.length > 1 ? ` (${item.key})` : '';
    return { ...item, ...namesOf(endName(item.a.key), endName(item.b.key), suffix) };
  });
}
