import type { Format } from './format.js';
import { refuseAt } from './reading/place.js';

export type TextFormat = Exclude<Format, 'XLSX'>;

const HEAD_LENGTH = 262_144;

/** The first match wins. Whatever has none of these marks is tried as a table. */
const MARKS: [TextFormat, RegExp][] = [
  // Our own tables come first, since their cells may hold any of the other marks.
  ['CSV', /^(?:key|setting),/],
  ['JSON', /^(?:\{|\[\s*[[{\]"]|\/[/*][^{]{0,1000}\{\s*")/],
  ['GRAPHML', /^(?=<)[^]*?<(?:\w{1,20}:)?graphml[\s>]/],
  ['SNDLIB_XML', /^(?=<)[^]*?<(?:\w{1,20}:)?network[\s>]/],
  ['SNDLIB', /^\?SNDlib/i],
  ['OPTMPLS', /^[ \t]*name[ \t]+\w+[ \t]*(?::=|\([ \t]*\w+Id\b)/im],
  ['SNDLIB', /^[ \t]*NODES[ \t]*\([ \t]*$/m],
  ['GML', /^[ \t]*graph\s*\[/m],
];

export function detectFormat(file: string, text: string): TextFormat {
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  const marked = MARKS.find(([, mark]) => mark.test(head));
  if (marked) return marked[0];
  if (/^<[?!a-z]/i.test(head)) {
    refuseAt(
      { file },
      'UNKNOWN_FORMAT',
      'This is XML or HTML, but neither GraphML nor an SNDlib network.',
    );
  }
  return 'CSV';
}

const FOREIGN: [number[], string][] = [
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    'This is an .xls workbook, or one with a password. Save it as plain .xlsx.',
  ],
  [[0x1f, 0x8b], 'This file is compressed with gzip. Unpack it, or use zip.'],
  [[0x25, 0x50, 0x44, 0x46], 'This is a PDF, which cannot be imported.'],
];

/** Names the formats that people try, rather than showing their bytes as a bad header. */
export function refuseForeign(file: string, content: Uint8Array | string): void {
  const foreign = FOREIGN.find(([magic]) => magic.every((byte, at) => content[at] === byte));
  if (foreign) refuseAt({ file }, 'UNKNOWN_FORMAT', foreign[1]);
}
