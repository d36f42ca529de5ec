/** `Map.groupBy`, which Node 20 lacks. Groups and their items keep their order. */
export function groupBy<Item, Label>(
  items: Iterable<Item>,
  labelOf: (item: Item) => Label,
): Map<Label, Item[]> {
  const groups = new Map<Label, Item[]>();
  for (const item of items) append(groups, labelOf(item), item);
  return groups;
}

/** Adds an item to its group, which it starts if need be. */
export function append<Label, Item>(groups: Map<Label, Item[]>, label: Label, item: Item): void {
  const group = groups.get(label);
  if (group) group.push(item);
  else groups.set(label, [item]);
}
