import type { EdgeStrategy } from '../model/generate/choosePairs.js';
import type { RowPatch } from '../model/inputs/patch.js';
import type { Kind, Network } from '../model/inputs/types.js';
import type { Format } from './format.js';

export interface ImportedFile {
  readonly name: string;
  readonly content: Uint8Array | string;
}

/** What stands in for whatever a file lacks or leaves open. */
export interface ImportDefaults {
  /** Fibre length over the distance between a span's stations. */
  readonly detourFactor?: number | null;
  /** For spans whose length cannot be worked out. */
  readonly lengthKm?: number | null;
  readonly potentialEdges?: EdgeStrategy | null;
  readonly nearest?: number | null;
  readonly parallel?: number | null;
  readonly technologies?: readonly RowPatch<'technologies'>[] | null;
  /** The sum of gravity-model traffic. */
  readonly totalTrafficMbps?: number | null;
  /** What 1 means in traffic figures that state no unit. */
  readonly trafficUnitMbps?: number | null;
  /** For positions that do not say whether they are degrees. */
  readonly coordinates?: 'GEOGRAPHIC' | 'PLANAR' | null;
  readonly decimalSeparator?: '.' | ',' | null;
  /** On a fibre map, a line this close to a station or another line's end touches it. */
  readonly snapKm?: number | null;
}

export const DIRECTIONS = ['LARGER', 'KEEP'] as const;

/** Spans that are not built yet, and other operators' nodes with their spans. */
export const OPTIONAL_PARTS = ['PLANNED', 'EXTERNAL'] as const;
export type OptionalPart = (typeof OPTIONAL_PARTS)[number];

export type TableName = Kind | 'settings';

/** Says what morn cannot guess about tables. Whatever it does not mention is guessed as usual. */
export interface ImportMapping {
  readonly sheets: readonly SheetMapping[];
}

export interface SheetMapping {
  /** A sheet's name, or a file's without its extension. Case is ignored, and `*` is any text. */
  readonly name: string;
  readonly table?: TableName | null;
  readonly ignore?: boolean | null;
  /** Counted from 1, as a spreadsheet shows it. */
  readonly headerRow?: number | null;
  /** For a list, with one input a row. */
  readonly columns?: readonly ColumnMapping[] | null;
  /** For traffic with a row for each origin and a column for each destination. */
  readonly matrix?: MatrixMapping | null;
}

export interface ColumnMapping {
  readonly heading: string;
  /** Which of the columns with this heading, counted from 1. */
  readonly occurrence?: number | null;
  /** One of the table's `fieldChoices`. */
  readonly field?: string | null;
  readonly ignore?: boolean | null;
  /** That of bare numbers, such as `Gbps`, `mi` or `EUR per mile`. */
  readonly unit?: string | null;
}

export interface MatrixMapping {
  /** `committedMbps` or `excessMbps`. */
  readonly field?: string | null;
  readonly unit?: string | null;
}

/** How a sheet or a CSV file was understood. `mappingOf` turns these into a mapping. */
export interface SheetReport {
  readonly file: string;
  /** What a mapping calls it. */
  readonly name: string;
  /** Null if it was ignored, or not recognised. */
  readonly table: TableName | null;
  /** It was passed over, with no fault. */
  readonly ignored: boolean;
  readonly headerRow: number;
  /** The rows below the header. */
  readonly rowCount: number;
  /** Empty for a matrix. */
  readonly columns: readonly ColumnReport[];
  readonly matrix: { readonly field: string; readonly unit: string | null } | null;
}

export interface ColumnReport {
  readonly heading: string;
  readonly occurrence: number;
  /** Null if it was ignored. */
  readonly field: string | null;
  /** That of its bare numbers. Null if nothing states one, so that they are in the field's own. */
  readonly unit: string | null;
  /** The mapping gave its meaning, so it is no guess. */
  readonly mapped: boolean;
  /** Its first few different values. */
  readonly examples: readonly string[];
}

/** A meaning that a mapping may give to a column. */
export interface FieldChoice {
  readonly field: string;
  /** The usual ones, with the field's own first. Empty if it has no unit. */
  readonly units: readonly string[];
}

export interface ImportOptions {
  /** Detected from the content if absent. */
  readonly format?: Format | null;
  /** The network that the files add to or change. */
  readonly base?: Network | null;
  readonly defaults?: ImportDefaults | null;
  /** What a single table holds, where its name and columns do not tell. */
  readonly table?: Kind | null;
  /** Traffic lists give each direction its own row. */
  readonly directed?: boolean | null;
  /**
   * What becomes of a pair's two directions in directed traffic: the LARGER stands for both, which
   * is the default, or KEEP gives the pair's row reverse figures. KEEP implies `directed`.
   */
  readonly directions?: 'LARGER' | 'KEEP' | null;
  /** They are otherwise read like the rest, and named in a warning. */
  readonly leaveOut?: readonly OptionalPart[] | null;
  readonly mapping?: ImportMapping | null;
}
