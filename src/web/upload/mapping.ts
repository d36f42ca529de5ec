/** A mapping holds only the user's corrections. The server guesses the rest on every import. */
import { entriesNamed } from '../../display/entriesNamed.js';
import type {
  ColumnMappingInput,
  ImportMappingInput,
  SheetMappingInput,
} from '../generated/graphql.js';
import { INPUT_KINDS, INPUT_TABLES } from '../inputs/inputTables.js';

export type Mapping = ImportMappingInput;
export const NO_MAPPING: Mapping = { sheets: [] };

type Heading = Pick<ColumnMappingInput, 'heading' | 'occurrence'>;

const fold = (text: string): string => text.trim().replace(/\s+/g, ' ').toLowerCase();

/** What the mapping says of the sheet of this name, which may be nothing. */
export function sheetIn({ sheets }: Mapping, name: string): SheetMappingInput {
  return { ...entriesNamed(sheets, [name], fold).at(0), name };
}

/** It replaces the entries of its name. A pattern stays, for the other sheets that fit it. */
export function withSheet({ sheets }: Mapping, sheet: SheetMappingInput): Mapping {
  return { sheets: [sheet, ...sheets.filter(({ name }) => fold(name) !== fold(sheet.name))] };
}

function isSameColumn(left: Heading, right: Heading): boolean {
  return (
    fold(left.heading) === fold(right.heading) && (left.occurrence ?? 1) === (right.occurrence ?? 1)
  );
}

export function columnIn(
  { columns }: SheetMappingInput,
  column: Heading,
): ColumnMappingInput | undefined {
  return columns?.find((each) => isSameColumn(each, column));
}

/** A `meaning` of null leaves the column to be guessed. */
export function withColumn(
  sheet: SheetMappingInput,
  { heading, occurrence }: Heading,
  meaning: Omit<ColumnMappingInput, keyof Heading> | null,
): SheetMappingInput {
  const column = { heading, occurrence };
  const others = sheet.columns?.filter((each) => !isSameColumn(each, column)) ?? [];
  return { ...sheet, columns: meaning ? [...others, { ...column, ...meaning }] : others };
}

/** Without nulls, and without the type names that the client adds to an answer. */
export function tidied(mapping: Mapping): Mapping {
  const text = JSON.stringify(mapping, (name, value: unknown) =>
    name === '__typename' ? undefined : (value ?? undefined),
  );
  return JSON.parse(text) as Mapping;
}

export function writeMapping(mapping: Mapping): string {
  const sheets = tidied(mapping).sheets.map((sheet) => ({
    ...sheet,
    table: sheet.table && INPUT_TABLES[sheet.table].list,
  }));
  return `${JSON.stringify({ sheets }, null, 2)}\n`;
}

/** Checks as much as the dialog needs to show it. The server checks the rest. */
export function readMapping(fileName: string, text: string): Mapping {
  const refuse = (cause: string): never => {
    throw new Error(`${fileName} is no mapping: ${cause}.`);
  };
  const listOf = (value: unknown, where: string, named: string): Record<string, unknown>[] => {
    const items = value as (Record<string, unknown> | null)[];
    if (Array.isArray(items) && items.every((item) => typeof item?.[named] === 'string'))
      return items as Record<string, unknown>[];
    return refuse(`${where} must be a list of objects, each with a ${named}`);
  };
  let parsed: { sheets?: unknown } | null = null;
  try {
    parsed = JSON.parse(text) as { sheets?: unknown } | null;
  } catch {
    refuse('it is not JSON');
  }
  const sheets = listOf(parsed?.sheets, 'sheets', 'name').map((sheet, at) => {
    listOf(sheet.columns ?? [], `sheets[${at}].columns`, 'heading');
    const table = INPUT_KINDS.find(
      (kind) => sheet.table === INPUT_TABLES[kind].list || sheet.table === kind,
    );
    if (sheet.table != null && !table) refuse(`sheets[${at}].table names no table`);
    return { ...sheet, table } as SheetMappingInput;
  });
  return { sheets };
}
