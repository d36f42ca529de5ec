/** Currencies as people write them in headings and beside figures: `EUR`, `€`, `kUSD`, `US$`. */

/** ISO 4217, but for the codes that are English words. */
const CODES = Intl.supportedValuesOf('currency').filter((code) => !['ALL', 'TOP'].includes(code));
/** These are recognised in any letter case, as in `price_eur`. */
const COMMON_CODES = 'usd eur gbp chf jpy cny cad aud nzd inr brl mxn sek nok dkk pln czk zar uyu';

/** `$`, `¥` and `kr` are not here, since each stands for several. */
const SIGNS: Readonly<Record<string, string | undefined>> = {
  ...{ '€': 'EUR', euro: 'EUR', euros: 'EUR', '£': 'GBP', '₹': 'INR', '₩': 'KRW', '₽': 'RUB' },
  ...{ '₺': 'TRY', '₪': 'ILS', zł: 'PLN', kč: 'CZK', r$: 'BRL', us$: 'USD', u$s: 'USD' },
  ...{ a$: 'AUD', au$: 'AUD', c$: 'CAD', ca$: 'CAD', nz$: 'NZD', hk$: 'HKD', s$: 'SGD' },
};

const anyCase = (word: string): string =>
  word.replace(/\p{L}/gu, (letter) => `[${letter}${letter.toUpperCase()}]`).replace('$', '\\$');
const NAMES = [...Object.keys(SIGNS), ...COMMON_CODES.split(' '), 'kr'].map(anyCase);

/** The source of a pattern for one currency. */
export const CURRENCY = [...NAMES, ...CODES, String.raw`\p{Sc}`].join('|');

const THOUSANDS = String.raw`[kK]|[Tt]housands?|['’]?000s?`;
const MILLIONS = String.raw`[Mm](?:io\.?|illions?|n)?`;
const TIMES = `${THOUSANDS}|${MILLIONS}`;
const MONEY = new RegExp(
  String.raw`(?:(?<![\p{L}\d/]|[Pp]er[ _])(${TIMES}|T(?=EUR|€)) ?|(?<!\p{L})|(?=\p{Sc})|(?<=\p{Ll})(?=\p{Lu}))` +
    String.raw`(${CURRENCY})(?: ?(${TIMES})(?![\p{L}\d])|(?!\p{L})|(?<=\p{Sc}))`,
  'u',
);
const BARE_TIMES = new RegExp(`^[([]?(${THOUSANDS}|M|Mio\\.?|[Mm]illions?)[)\\]]?$`);

interface Money {
  /** An ISO code, or a sign that stands for several. */
  readonly currency?: string;
  /** 1,000 for `kEUR`. */
  readonly times?: number;
  /** The text that gave these. */
  readonly written: string;
  readonly rest: string;
}

export function splitMoney(text: string): Money {
  const match = MONEY.exec(text);
  if (!match) {
    const bare = BARE_TIMES.exec(text)?.[1];
    return bare ? { times: timesOf(bare), written: bare, rest: '' } : { written: '', rest: text };
  }
  const [written, before, name, after] = match;
  const rest = `${text.slice(0, match.index)} ${text.slice(match.index + written.length)}`;
  return {
    currency:
      SIGNS[name.toLowerCase()] ?? (name.length === 3 ? name.toUpperCase() : name.toLowerCase()),
    times: (before ?? after) ? timesOf(before ?? after) : undefined,
    written,
    rest: rest.replace(/[([]\s*(?:in\s*)?[)\]]/g, '').trim(),
  };
}

function timesOf(word: string): number {
  return /^m/i.test(word) ? 1e6 : 1e3;
}

function isCurrencyCode(currency: string): boolean {
  return CODES.includes(currency);
}

/** `$` may be `CAD`, but `USD` is not. */
export function mayBeSameCurrency(left: string, right: string): boolean {
  const isSignOf = (sign: string, currency: string): boolean =>
    isCurrencyCode(currency) &&
    new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay: 'narrowSymbol' })
      .formatToParts(1)
      .some(({ type, value }) => type === 'currency' && value === sign);
  return left === right || isSignOf(left, right) || isSignOf(right, left);
}
