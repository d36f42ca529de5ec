import loader, { type Highs, type Model, type SparseMatrixInput } from 'highs';
import type { Entries, LinearModel } from './linearModel.js';

/** HiGHS's tolerances are absolute. They suit a dearest cost between these powers of two. */
const COST_EXPONENT = { least: 10, most: 20 };

// The package's typings describe its CommonJS build; the ES module exports the function itself.
const load = loader as unknown as () => Promise<Highs>;

let loading: Promise<Highs> | undefined;

/** One WebAssembly instance serves the thread. */
export function loadHighs(): Promise<Highs> {
  return (loading ??= load());
}

/** The power of two by which to divide costs up to `dearest`. */
export function costUnit(dearest: number): number {
  const { least, most } = COST_EXPONENT;
  const exponent = dearest > 0 ? Math.ceil(Math.log2(dearest)) : least;
  return 2 ** (exponent - Math.min(Math.max(exponent, least), most));
}

/** `width` is the number of columns for rows ('csr'), and of rows for columns ('csc'). */
export function packMatrix<Format extends 'csr' | 'csc'>(
  format: Format,
  lines: readonly Entries[],
  width: number,
): SparseMatrixInput & { starts: Int32Array; indices: Int32Array; values: Float64Array } {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, at) => (starts[at + 1] = starts[at] + line.indices.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  lines.forEach((line, at) => {
    indices.set(line.indices, starts[at]);
    values.set(line.values, starts[at]);
  });
  const [numRows, numCols] = format === 'csr' ? [lines.length, width] : [width, lines.length];
  return { format, numRows, numCols, starts, indices, values };
}

/** A silent HiGHS model with costs in `unit`s and every column continuous. Dispose of it. */
export function openModel(highs: Highs, { columns, rows }: LinearModel, unit: number): Model {
  const model = highs.createModel();
  model.options.set('output_flag', false);
  model.passModel({
    numCols: columns.length,
    numRows: rows.length,
    colCost: columns.map(({ cost }) => cost / unit),
    colLower: new Float64Array(columns.length),
    colUpper: columns.map(({ upper }) => upper),
    rowLower: rows.map(({ lower }) => lower),
    rowUpper: rows.map(({ upper }) => upper),
    matrix: packMatrix('csr', rows, columns.length),
  });
  return model;
}
