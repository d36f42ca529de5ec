import { CsvError, parse } from 'csv-parse/sync';
import { assertWithin, LIMITS } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt } from '../reading/place.js';
import { cleanText, type Grid, type GridRow } from './grid.js';

/** In order of preference: commas also turn up inside numbers. */
const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LENGTH = 65_536;

export function parseCsv(draft: Draft, file: string, text: string, isIncidental: boolean): Grid {
  const stated = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const delimiter = stated ?? guessDelimiter(text);
  const rows: GridRow[] = [];

  let records = 0;
  const keep = (record: string[], { empty_lines }: { empty_lines: number }): null => {
    assertWithin('rows', ++records, file);
    const number = records + empty_lines;
    assertWithin('columns', record.length, file);
    draft.spend('cells', record.length);
    const cells = record.map(cleanText);
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0 && !(stated && number === 1)) rows.push({ number, cells });
    return null;
  };
  try {
    parse(withoutBlankTail(text, delimiter), {
      delimiter,
      record_delimiter: '\n',
      trim: true,
      skip_empty_lines: true,
      relax_quotes: true,
      relax_column_count: true,
      ignore_last_delimiters: LIMITS.columns + 1,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause = 'A quoted cell is not closed, or text follows its closing quote.';
    refuseAt({ file, row: records + Number(error.empty_lines) + 1 }, 'SYNTAX_ERROR', cause);
  }
  return { place: { file }, rows, mayGroupWithPoints: delimiter === ';', isIncidental };
}

/** The delimiter that splits the most lines into the same number of cells. */
function guessDelimiter(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"]*"/g, '')
    .split('\n');
  const agreement = DELIMITERS.map((delimiter) => {
    const linesByWidth = new Map<number, number>();
    for (const line of lines) {
      const width = line.split(delimiter).length;
      if (width > 1) linesByWidth.set(width, (linesByWidth.get(width) ?? 0) + 1);
    }
    return Math.max(0, ...linesByWidth.values());
  });
  const best = Math.max(...agreement);
  return best > 0 ? DELIMITERS[agreement.indexOf(best)] : ',';
}

/** Excel saves a million rows of bare separators if they were ever formatted. */
function withoutBlankTail(text: string, delimiter: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === delimiter || text[end - 1] === '\n')) end--;
  return text.slice(0, end);
}
