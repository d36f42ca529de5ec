const NARROW = /[ijltfrI.,:;'|!()\s-]/;
const WIDE = /[mwMW@%]|[^\0-\u052F]/u;

/** A generous guess for Helvetica and its like: a server cannot measure a reader's font. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) {
    if (NARROW.test(character)) ems += 0.36;
    else if (WIDE.test(character)) ems += 1;
    else ems += character === character.toLowerCase() ? 0.6 : 0.76;
  }
  return ems * fontSize;
}

/** Ends the text with an ellipsis where it would be wider than `width`. */
export function shorten(text: string, fontSize: number, width: number): string {
  if (textWidth(text, fontSize) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (textWidth(`${kept}${character}…`, fontSize) > width) break;
    kept += character;
  }
  return `${kept}…`;
}

const FIGURE = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });

export function figure(value: number): string {
  return FIGURE.format(value);
}

export function rate(mbps: number): string {
  return mbps >= 1000 ? `${figure(mbps / 1000)} Gbps` : `${figure(mbps)} Mbps`;
}

export function percent(fraction: number): string {
  return `${Math.round(100 * fraction)}%`;
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}
