/**
 * Reads XLSX cell by cell. Spreadsheet libraries fill in every gap, so one far cell can take all
 * memory, and they pass errors and dates on as empty cells and numbers.
 */
import { posix } from 'node:path';
import { quote } from '../../model/finding.js';
import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt, type Place } from '../reading/place.js';
import { decodeText } from '../text/decodeText.js';
import { childOf, childText, visitXml, type XmlElement } from '../text/visitXml.js';
import { cleanText, type Cell, type Grid, type GridRow } from './grid.js';

export const WORKBOOK_PART = 'xl/workbook.xml';

type VisitPart = (part: string, visitors: Parameters<typeof visitXml>[2]) => void;

interface Lookups {
  readonly strings: string[];
  /** Each cell style's number format, such as `000` or `d-mmm`. */
  readonly formats: string[];
}

export function parseWorkbook(draft: Draft, file: string, parts: Map<string, Uint8Array>): Grid[] {
  const unread = new Map(parts);
  const visit: VisitPart = (part, visitors) => {
    const content = unread.get(part);
    if (!content) refuseAt({ file }, 'DAMAGED_FILE', 'A part of the workbook is missing.');
    unread.delete(part);
    visitXml({ file }, decodeText(content), visitors);
  };
  const targets = new Map<string | undefined, string>();
  const lookups: Lookups = { strings: [], formats: [] };
  visit('xl/_rels/workbook.xml.rels', {
    Relationship: ({ attributes: { Id, Type = '', Target = '' } }) => {
      const part = posix.resolve('/xl', Target).slice(1);
      draft.spend('cells');
      targets.set(Id, part);
      if (!parts.has(part)) return;
      if (Type.endsWith('/styles')) readFormats(draft, visit, part, lookups.formats);
      if (Type.endsWith('/sharedStrings')) readStrings(visit, part, lookups.strings);
    },
  });
  const grids: Grid[] = [];
  visit(WORKBOOK_PART, {
    sheet: ({ attributes }) => {
      const place = { file, sheet: attributes.name };
      const id = Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];
      const rows = readSheet(draft, visit, targets.get(id) ?? '', place, lookups);
      if ((attributes.state ?? 'visible') === 'visible')
        grids.push({ place, rows, isIncidental: true });
      else if (rows.length > 0) draft.warn(place, 'IGNORED_DATA', 'This sheet is hidden: ignored.');
    },
  });
  return grids;
}

function readStrings(visit: VisitPart, part: string, strings: string[]): void {
  visit(part, { si: (item) => assertWithin('cells', strings.push(richText(item)), part) });
}

function readFormats(draft: Draft, visit: VisitPart, part: string, formats: string[]): void {
  const custom = new Map<string | undefined, string>();
  visit(part, {
    numFmt: ({ attributes: { numFmtId, formatCode = '' } }) => {
      draft.spend('cells');
      // Excel allows 255 characters. Literals, colours and currencies say nothing about the value.
      custom.set(numFmtId, formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
    },
    xf: ({ parent, attributes: { numFmtId } }) => {
      if (parent?.name !== 'cellXfs') return;
      draft.spend('cells');
      const id = Number(numFmtId);
      const isBuiltInDate = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
      formats.push(custom.get(numFmtId) ?? (isBuiltInDate ? 'd' : ''));
    },
  });
}

function readSheet(
  draft: Draft,
  visit: VisitPart,
  part: string,
  place: Place,
  lookups: Lookups,
): GridRow[] {
  const rows: GridRow[] = [];
  let number = 0;
  visit(part, {
    row: (row) => {
      number = Number(row.attributes.r) || number + 1;
      const cells: Cell[] = [];
      let column = 0;
      for (const element of row.children) {
        column = columnNumber(element.attributes.r) || column + 1;
        const cell = cellOf(element, lookups);
        if (cell === '') continue;
        assertWithin('columns', column, place.file);
        while (cells.length < column) cells.push('');
        cells[column - 1] = cell;
      }
      draft.spend('cells', cells.length);
      if (cells.length > 0) assertWithin('rows', rows.push({ number, cells }), place.file);
    },
  });
  return rows;
}

/** 28 for `AB7`. */
function columnNumber(address = ''): number {
  const letters = /^[A-Z]{0,4}/.exec(address)![0];
  return [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0);
}

const DATE = { cause: 'The cell holds a date. Format it as text or a number, and type it again.' };

function cellOf(cell: XmlElement, { strings, formats }: Lookups): Cell {
  const { t: type = 'n', s: style = '0' } = cell.attributes;
  const value = childText(cell, 'v');
  if (type === 'inlineStr') return richText(childOf(cell, 'is'));
  if (type === 'str' && value !== undefined) return cleanText(value);
  if (!value) {
    const cause = 'The formula has no saved result. Open the workbook, and save it again.';
    return childOf(cell, 'f') ? { cause } : '';
  }
  if (type === 's') return strings[Number(value)] ?? { cause: 'The cell is damaged.' };
  if (type === 'b') return String(value === '1');
  if (type === 'e') return { cause: `The cell holds the error ${quote(value)}.` };
  const format = formats[Number(style)] ?? '';
  if (type === 'd' || /[dmyhs]/i.test(format)) return DATE;
  // A key such as 007 is often the number 7, shown with zeros.
  return /^00+$/.test(format) && /^\d+$/.test(value)
    ? value.padStart(format.length, '0')
    : Number(value);
}

function richText(item: XmlElement | undefined): string {
  const runs = item?.children.map((child) => (child.name === 'r' ? childOf(child, 't') : child));
  const text = runs?.map((run) => (run?.name === 't' ? run.text : '')).join('') ?? '';
  const unescape = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return cleanText(text.replace(/_x([\dA-Fa-f]{4})_/g, unescape).replace(/\r\n?/g, '\n'));
}
