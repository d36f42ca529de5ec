/** A minimisation as plain data. Every column is at least 0, and no cost is negative. */
export interface Column {
  readonly cost: number;
  readonly upper: number;
  readonly isInteger: boolean;
}

/** The nonzeros of a row or a column. No index appears twice. */
export interface Entries {
  readonly indices: number[];
  readonly values: number[];
}

export interface Limits {
  readonly lower: number;
  readonly upper: number;
}

export interface Row extends Entries, Limits {}

export interface LinearModel {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

/** A column and its coefficient. */
export type Term = readonly [column: number, coefficient: number];

/** Terms of one column are added up. */
export function rowOf(lower: number, terms: Iterable<Term>, upper: number): Row {
  const sums = new Map<number, number>();
  for (const [column, value] of terms) sums.set(column, (sums.get(column) ?? 0) + value);
  for (const [column, value] of sums) if (value === 0) sums.delete(column);
  return { lower, upper, indices: [...sums.keys()], values: [...sums.values()] };
}

export function addEntry({ indices, values }: Entries, index: number, value: number): void {
  indices.push(index);
  values.push(value);
}

/** Such a row is itself the proof that a model has no solution. */
export function isEmptyAndBroken({ indices, lower, upper }: Row): boolean {
  return indices.length === 0 && (lower > 0 || upper < 0);
}

export function valueOf({ indices, values }: Entries, solution: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < indices.length; at++) sum += values[at] * solution[indices[at]];
  return sum;
}

export function addTo(sums: Float64Array, { indices, values }: Entries, factor: number): void {
  for (let at = 0; at < indices.length; at++) sums[indices[at]] += factor * values[at];
}
