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
  const counts = new Map<string, number>();
  for (const pair of items.map(pairOf)) counts.set(pair, (counts.get(pair) ?? 0) + 1);
  return items.map((item) => {
    const suffix = counts.get(pairOf(item))! > 1 ? ` (${item.key})` : '';
    return { ...item, ...namesOf(endName(item.a.key), endName(item.b.key), suffix) };
  });
}
