/** Keys and other text from users: what is allowed, and how keys are ordered. */

export const LONGEST_KEY = 200;

/** Why the value is not storable text, as the end of a sentence; undefined if it is. */
export function textFault(value: unknown, maxLength: number): string | undefined {
  if (typeof value !== 'string') return 'must be text';
  if (value.length > maxLength) {
    return `must be at most ${maxLength} characters long, not ${value.length}`;
  }
  if (value.includes('\0')) return 'must not contain a NUL character';
  if (!value.isWellFormed()) return 'must be valid Unicode';
  return undefined;
}

export function keyFault(value: unknown): string | undefined {
  const fault = textFault(value, LONGEST_KEY);
  if (fault) return fault;
  const key = value as string;
  if (key === '') return 'must not be empty';
  if (/\p{Cc}/u.test(key)) return 'must not contain a control character';
  if (key !== key.trim()) return 'must not start or end with a space';
  return undefined;
}

/** The start of any text, made fit for a key. It may be empty. */
export function asKey(text: string, maxLength: number): string {
  return text
    .slice(0, maxLength)
    .toWellFormed()
    .replace(/\p{Cc}/gu, ' ')
    .trim();
}

/** Orders by UTF-8 bytes, like PostgreSQL's "C" collation. `<` differs from it above U+D7FF. */
export function compareKeys(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let at = 0; at < shared; at++) {
    if (left.charCodeAt(at) !== right.charCodeAt(at)) {
      return left.codePointAt(at)! - right.codePointAt(at)!;
    }
  }
  return left.length - right.length;
}

export function indexByKey<Row extends { readonly key: string }>(
  rows: readonly Row[],
): Map<string, Row> {
  return new Map(rows.map((row) => [row.key, row]));
}

/** Among rows in order of key: the index of the one with this key, or where it would go. */
export function placeOfKey(rows: readonly { readonly key: string }[], key: string): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareKeys(rows[middle].key, key) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function positionsByKey(rows: readonly { readonly key: string }[]): Map<string, number> {
  return new Map(rows.map(({ key }, at) => [key, at]));
}
