/** Numbers as people write them: with a decimal point or comma, and thousands grouped or not. */
export type DecimalSeparator = '.' | ',';

const GROUPED = /^[+-]?[1-9]\d{0,2}(?:(?:[., '’]\d{3})+|(?:,\d\d)+,\d{3})$/;
const PLAIN = /^[+-]?(?:\d+\.?|\d*\.\d+)(?:e[+-]?\d+)?$/i;
/** Nearly all cells, which need none of the slower steps. */
const SIMPLE = { '.': /^\d+(?:\.\d+)?$/, ',': /^\d+(?:,\d+)?$/ };
const LONGEST_NUMBER = 60;

/** The value of the text where `separator` marks the decimals; undefined if it has none. */
export function parseNumber(text: string, separator: DecimalSeparator): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  if (SIMPLE[separator].test(text)) return Number(text.replace(',', '.'));
  const [whole, ...fraction] = text.replace(/\s/g, ' ').replace(/^[−–]/, '-').split(separator);
  const digits = GROUPED.test(whole) ? whole.replace(/[^\d-]/g, '') : whole;
  if (digits.includes('.')) return undefined;
  const plain = [digits, ...fraction].join('.');
  return PLAIN.test(plain) ? Number(plain) : undefined;
}

/** The separator that these texts prove, if they prove exactly one: `1,5` does, `1,500` does not. */
export function provenSeparator(texts: Iterable<string>): DecimalSeparator | undefined {
  const proven = new Set<DecimalSeparator>();
  for (const text of texts) {
    if (!/[.,]/.test(text)) continue;
    const readsWithPoint = parseNumber(text, '.') !== undefined;
    const readsWithComma = parseNumber(text, ',') !== undefined;
    if (readsWithPoint !== readsWithComma) proven.add(readsWithPoint ? '.' : ',');
  }
  return proven.size === 1 ? [...proven][0] : undefined;
}

/** Hides the binary noise of a unit conversion: 1.1 Gbps is 1100 Mbps, not 1100.0000000000002. */
export function scale(value: number, factor: number): number {
  return factor === 1 ? value : Number((value * factor).toPrecision(15));
}
