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
