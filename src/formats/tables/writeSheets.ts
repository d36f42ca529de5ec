import { stringify } from 'csv-stringify/sync';
import { strToU8, zipSync } from 'fflate';
import writeExcelFile from 'write-excel-file/node';
import { refuse } from '../../model/finding.js';
import { exportedFile, type ExportedFile } from '../exportedFile.js';
import { escapeFormula, escapeText, literalText } from './cellText.js';
import type { Sheet, SheetValue } from './sheet.js';

export function csvFile(stem: string, sheet: Sheet): ExportedFile {
  return exportedFile(`${stem}-${sheet.name}`, 'csv', csvText(sheet));
}

/** A fixed time makes equal content an equal archive. */
const ARCHIVE_TIME = '2000-01-01T00:00:00';

export function csvArchive(stem: string, sheets: readonly Sheet[]): ExportedFile {
  const files = sheets.map((sheet) => [`${sheet.name}.csv`, strToU8(csvText(sheet))] as const);
  return exportedFile(stem, 'zip', zipSync(Object.fromEntries(files), { mtime: ARCHIVE_TIME }));
}

function csvText({ header, rows }: Sheet): string {
  return stringify([header, ...rows], {
    // Without the mark, Excel reads the file in the system's own encoding.
    bom: true,
    // Where Excel splits at another separator, the rest of a cell must not become a formula.
    quoted_match: /[;\t|]/,
    cast: { string: (text) => escapeFormula(escapeText(text)), boolean: String },
  });
}

const LONGEST_CELL = 32_767;
const MOST_SHEET_ROWS = 1_048_576;
const COLUMN_WIDTH = { least: 10, most: 50 };

export async function workbook(stem: string, sheets: readonly Sheet[]): Promise<ExportedFile> {
  const content = await writeExcelFile(
    sheets.map((sheet) => ({
      sheet: sheet.name,
      stickyRowsCount: 1,
      columns: sheet.header.map((_, column) => ({ width: columnWidth(sheet, column) })),
      data: [
        sheet.header.map((value) => ({ value, fontWeight: 'bold' as const })),
        ...workbookRows(sheet),
      ],
    })),
  ).toBuffer();
  return exportedFile(stem, 'xlsx', content);
}

function workbookRows({ name, rows }: Sheet): SheetValue[][] {
  const cells = rows.map((row) => row.map(workbookValue));
  const isTooLong = (value: SheetValue): boolean => String(value).length > LONGEST_CELL;
  if (rows.length >= MOST_SHEET_ROWS || cells.some((row) => row.some(isTooLong))) {
    refuse(
      'TOO_LARGE_FOR_FORMAT',
      `The table ${name} has more rows, or a longer cell, than XLSX holds. Export it as CSV.`,
    );
  }
  return cells;
}

function workbookValue(value: SheetValue): SheetValue {
  if (typeof value !== 'string') return value;
  // The library looks texts up in a plain object, and writes a broken cell for `constructor`.
  return value in Object.prototype ? literalText(value) : escapeText(value);
}

function columnWidth({ header, rows }: Sheet, column: number): number {
  const longest = rows.reduce(
    (most, row) => Math.max(most, String(row[column] ?? '').length),
    header[column].length,
  );
  return Math.min(Math.max(longest + 2, COLUMN_WIDTH.least), COLUMN_WIDTH.most);
}
