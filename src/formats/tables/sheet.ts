/** Null is an empty cell. */
export type SheetValue = string | number | boolean | null;

/** A table to be written, as CSV or as a sheet of a workbook. */
export interface Sheet {
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly SheetValue[])[];
}
