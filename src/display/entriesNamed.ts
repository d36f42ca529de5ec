/**
 * A mapping's entries for a sheet: those with one of its very names, or else those whose pattern
 * fits one. In a pattern, `*` is any text.
 * @param fold Takes away the differences that do not count.
 */
export function entriesNamed<Entry extends { readonly name: string }>(
  entries: readonly Entry[],
  names: readonly string[],
  fold: (name: string) => string,
): Entry[] {
  const folded = names.map(fold);
  const exact = entries.filter(({ name }) => folded.includes(fold(name)));
  if (exact.length > 0) return exact;
  return entries.filter(({ name }) => folded.some((each) => fitsPattern(each, fold(name))));
}

function fitsPattern(name: string, pattern: string): boolean {
  const [first, ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined || !name.startsWith(first)) return false;
  let from = first.length;
  for (const part of parts) {
    const at = name.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return name.slice(from).endsWith(last);
}
