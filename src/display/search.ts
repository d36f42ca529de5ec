/** Finding and ordering names as a person expects. */

/** Letters that Unicode does not take apart into a plain one and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  þ: 'th',
  ς: 'σ',
};
/** What people put between the two ends of a link. */
const BETWEEN_ENDS = /[\p{Pd}<>→←↔/,]+/gu;

function folded(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  const letters = [...text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()];
  return letters.map((letter) => PLAIN_LETTERS[letter] ?? letter).join('');
}

/**
 * Tells whether each of the words is in one of an item's names, whatever their order, case and
 * accents. `A – B` and `A-B` both find what is named `B` and `A`.
 */
export function wordMatcher(search: string): (names: readonly string[]) => boolean {
  const typed = folded(search).split(/\s+/).filter(Boolean);
  const named = typed.filter((word) => word.replace(BETWEEN_ENDS, '') !== '');
  const words = [...new Set(named.length > 0 ? named : typed)].map((word) => ({
    word,
    pairs: [...word.matchAll(BETWEEN_ENDS)].map(({ index, 0: joint }) =>
      [word.slice(0, index), word.slice(index + joint.length)].filter(Boolean),
    ),
  }));
  return (given) => {
    const names = given.map(folded);
    return words.every(
      ({ word, pairs }) =>
        names.some((name) => name.includes(word)) ||
        pairs.some((ends) => ends.length > 0 && ends.every((end) => names.includes(end))),
    );
  };
}

/** A text that sorts by its code points as a person sorts the key: `L2` before `l10`. */
export function sortingText(key: string): string {
  return folded(key).replace(/\d+/g, (digits) => {
    const value = digits.replace(/^0+/, '');
    return String(value.length).padStart(3, '0') + value;
  });
}
