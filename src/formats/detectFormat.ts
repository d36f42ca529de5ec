import { refuseForeignJson, refuseForeignText } from './foreignFormats.js';
import type { Format } from './format.js';
import { endOfString } from './json/parseJson.js';
import { refuseAt } from './reading/place.js';

export type TextFormat = Exclude<Format, 'XLSX'>;

const HEAD_LENGTH = 262_144;

/** The first match wins. Whatever has none of these marks is tried as a table. */
const MARKS: [TextFormat | 'XML', RegExp][] = [
  // Our own tables come first, since their cells may hold any of the other marks.
  ['CSV', /^(?:key|setting),/],
  ['JSON', /^(?:\{|\[\s*[[{\]"]|\/[/*][^{]{0,1000}\{\s*")/],
  ['XML', /^<[?!a-z]/i],
  ['SNDLIB', /^\?SNDlib/i],
  ['OPTMPLS', /^[ \t]*name[ \t]+\w+[ \t]*(?::=|\([ \t]*\w+Id\b)/im],
  ['SNDLIB', /^[ \t]*NODES[ \t]*\([ \t]*$/m],
  ['GML', /^[ \t]*graph\s*\[/m],
];

const XML_MARKS: [TextFormat, RegExp][] = [
  ['GRAPHML', /<(?:\w{1,20}:)?graphml[\s>]/],
  ['KML', /<(?:\w{1,20}:)?(?:kml|Placemark)[\s>]/],
];

/** Other tools have a `<network>` too. */
const SNDLIB_MARKS = [
  /<(?:\w{1,20}:)?network[\s>]/,
  /sndlib|<(?:\w{1,20}:)?(?:networkStructure|nodes|demands)[\s>]/,
];

const OFDS_MARK =
  /"featureType"\s*:\s*"(?:span|node)"|"(?:network|start|end)"\s*:\s*\{|open-fibre-data-standard/;

export function detectFormat(file: string, text: string): TextFormat {
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  const format = MARKS.find(([, mark]) => mark.test(head))?.[0] ?? 'CSV';
  if (format === 'JSON') return jsonFormat(file, text);
  if (format === 'CSV') refuseForeignText(file, head);
  return format === 'XML' ? xmlFormat(file, head) : format;
}

function xmlFormat(file: string, head: string): TextFormat {
  const marked = XML_MARKS.find(([, mark]) => mark.test(head));
  if (marked) return marked[0];
  refuseForeignText(file, head);
  if (SNDLIB_MARKS.every((mark) => mark.test(head))) return 'SNDLIB_XML';
  const cause = 'This is XML or HTML, but not KML, GraphML or an SNDlib network.';
  refuseAt({ file }, 'UNKNOWN_FORMAT', cause);
}

function jsonFormat(file: string, text: string): TextFormat {
  const members = outerMembers(text);
  const has = (...names: string[]): boolean => names.some((name) => members.has(name));
  if (has('settings', 'stations', 'transportLinks')) return 'JSON';
  refuseForeignJson(file, members);
  if (has('networks') || (has('nodes', 'id') && has('spans'))) return 'OFDS';
  if (has('features', 'geometry', 'geometries', 'coordinates'))
    return OFDS_MARK.test(text) ? 'OFDS' : 'GEOJSON';
  return has('nodes') && has('links', 'edges') ? 'NODE_LINK' : 'JSON';
}

const MOST_NAMES = 100;

/** The names in the outermost object. The text need not be valid: its reader reports that. */
function outerMembers(text: string): Set<string> {
  const members = new Set<string>();
  let depth = 0;
  let name = '';
  for (let at = 0; at < text.length && members.size < MOST_NAMES; at++) {
    const character = text[at];
    if (character === '"') {
      const start = at + 1;
      at = endOfString(text, start);
      if (depth === 1) name = text.slice(start, at);
    } else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    else if (character === ':' && depth === 1) members.add(name);
  }
  return members;
}
