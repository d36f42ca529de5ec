/** Results go to standard output, and everything else to standard error. */
import { plain } from '../../display/figures.js';
import type { Finding } from '../../model/finding.js';

export const EXIT = { success: 0, failure: 1, badInput: 2 } as const;

/** Users' text must not steer the terminal. */
export function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ');
}

export function print(...lines: string[]): void {
  process.stdout.write(`${harmless(lines.join('\n'))}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function tell(line: string): void {
  process.stderr.write(`${harmless(line)}\n`);
}

/** Reading, validation and the solver can each make the same finding. */
const told = new Set<string>();

export function tellFindings(
  label: 'error' | 'warning',
  findings: readonly Pick<Finding, 'message'>[],
): void {
  for (const line of findings.map(({ message }) => `${label}: ${message}`)) {
    if (!told.has(line)) tell(line);
    told.add(line);
  }
}

export const { amount, counted, figure, mbps, money, percent } = plain;

/** The lines of a table. A heading that starts with `>` aligns its column to the right. */
export function table(headings: readonly string[], rows: readonly string[][]): string[] {
  const lines = [headings.map((heading) => heading.replace(/^>/, '')), ...rows];
  const widths = headings.map((_, at) =>
    lines.reduce((most, it) => Math.max(most, it[at].length), 0),
  );
  const pad = (cell: string, at: number): string =>
    headings[at].startsWith('>') ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd());
}

export type Column<Row> = readonly [heading: string, cell: (row: Row) => string];

export function tableOf<Row>(columns: readonly Column<Row>[], rows: readonly Row[]): string[] {
  return table(
    columns.map(([heading]) => heading),
    rows.map((row) => columns.map(([, cell]) => cell(row))),
  );
}

const MOST_ROWS = 10;

/** The first rows, and how many more `--all` shows. No lines if there are no rows. */
export function shortTable<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  noun: string,
  showsAll: boolean,
): string[] {
  if (rows.length === 0) return [];
  const shown = showsAll ? rows : rows.slice(0, MOST_ROWS);
  const more = rows.length - shown.length;
  return [
    ...tableOf(columns, shown),
    ...(more > 0 ? [`--all shows ${counted(more, `more ${noun}`)}.`] : []),
  ];
}

/** Groups of lines, with an empty line between those that have any. */
export function paragraphs(...groups: readonly string[][]): string[] {
  return groups.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])).slice(1);
}
