import { basename } from 'node:path';
import { isZip, unzip } from './archive/unzip.js';
import { detectFormat, type TextFormat } from './detectFormat.js';
import { readGeoJson } from './fibreMaps/readGeoJson.js';
import { readOfds } from './fibreMaps/readOfds.js';
import { refuseForeign, refuseForeignName } from './foreignFormats.js';
import { FORMATS, refuseFormat, type Format } from './format.js';
import { readGml } from './graphs/readGml.js';
import { readGraphml } from './graphs/readGraphml.js';
import { readNodeLink } from './graphs/readNodeLink.js';
import type { ImportedFile, ImportOptions } from './importOptions.js';
import { readJson } from './json/readJson.js';
import { readOptmpls } from './optmpls/readOptmpls.js';
import type { Draft } from './reading/draft.js';
import { refuseAt } from './reading/place.js';
import { readSndlib } from './sndlib/readSndlib.js';
import { readSndlibXml } from './sndlib/readSndlibXml.js';
import { parseCsv } from './tables/parseCsv.js';
import { parseWorkbook, WORKBOOK_PART } from './tables/parseWorkbook.js';
import { readGrid } from './tables/readGrid.js';
import { decodeText } from './text/decodeText.js';

type Reader = (draft: Draft, file: string, text: string) => void | Promise<void>;

const READERS: Record<Exclude<TextFormat, 'CSV'>, Reader> = {
  OPTMPLS: readOptmpls,
  JSON: readJson,
  SNDLIB: readSndlib,
  SNDLIB_XML: readSndlibXml,
  GML: readGml,
  GRAPHML: readGraphml,
  NODE_LINK: readNodeLink,
  // Its libraries load only for those who need them.
  KML: async (...file) => (await import('./fibreMaps/readKml.js')).readKml(...file),
  GEOJSON: readGeoJson,
  OFDS: readOfds,
};

const KML = /\.kml$/i;
/** Beside a KML file, anything else is an icon, a photo or a model. */
const DATA = /\.(?:km[lz]|[ct]sv|xlsx|(?:geo)?json)$/i;

/** @returns the format of the file, or of each file in an archive. */
export async function readFile(
  draft: Draft,
  { name, content }: ImportedFile,
  options: ImportOptions,
): Promise<Format[]> {
  if (!isZip(content)) return [await readText(draft, { name, content }, options, false)];
  return readArchive(draft, name, content, options, false);
}

async function readArchive(
  draft: Draft,
  name: string,
  archive: Uint8Array,
  options: ImportOptions,
  isInner: boolean,
): Promise<Format[]> {
  const entries = unzip(draft, name, archive);
  if (entries.has(WORKBOOK_PART)) return [readWorkbook(draft, name, entries, options)];
  // Without folders, and what macOS adds.
  const files = [...entries].filter(
    ([path, bytes]) => bytes.length > 0 && !basename(path).startsWith('.'),
  );
  const isKmz = files.some(([path]) => KML.test(path));
  for (const [path] of files) refuseForeignName(`${name}/${path}`);
  if (entries.has('mimetype') || entries.has('[Content_Types].xml')) {
    const cause = 'This document is not an .xlsx workbook. Save it as one.';
    refuseAt({ file: name }, 'UNKNOWN_FORMAT', cause);
  }
  if (isInner && (!isKmz || files.some(([path, bytes]) => DATA.test(path) && isZip(bytes)))) {
    refuseAt({ file: name }, 'UNKNOWN_FORMAT', 'An archive inside an archive is not unpacked.');
  }
  const formats: Format[] = [];
  for (const [path, content] of files) {
    if (isKmz && !DATA.test(path)) continue;
    const file = `${name}/${path}`;
    if (isZip(content)) formats.push(...(await readArchive(draft, file, content, options, true)));
    else
      formats.push(
        await readText(draft, { name: file, content }, options, !/\.[ct]sv$/i.test(path)),
      );
  }
  return formats;
}

function readWorkbook(
  draft: Draft,
  file: string,
  parts: Map<string, Uint8Array>,
  options: ImportOptions,
): Format {
  for (const grid of parseWorkbook(draft, file, parts)) readGrid(draft, grid, options);
  return 'XLSX';
}

async function readText(
  draft: Draft,
  { name, content }: ImportedFile,
  options: ImportOptions,
  isIncidental: boolean,
): Promise<Format> {
  refuseForeign(name, content);
  const text = withoutFence(decodeText(content));
  if (text.trim() === '') refuseAt({ file: name }, 'EMPTY_FILE', 'The file is empty.');
  const format = options.format ?? detectFormat(name, text);
  if (!FORMATS.includes(format)) refuseFormat(FORMATS);
  if (format === 'XLSX')
    refuseAt({ file: name }, 'UNKNOWN_FORMAT', 'This is not an .xlsx workbook.');
  if (format === 'CSV') readGrid(draft, parseCsv(draft, name, text, isIncidental), options);
  else await READERS[format](draft, name, text);
  return format;
}

/** Text copied from Markdown may keep its code fence. The lines keep their numbers. */
function withoutFence(text: string): string {
  if (!text.startsWith('```')) return text;
  return text
    .trimEnd()
    .replace(/^```.*/, '')
    .replace(/```$/, '');
}
