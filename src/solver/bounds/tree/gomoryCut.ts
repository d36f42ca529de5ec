import { addTo, valueOf, type Entries, type Row } from '../../lp/linearModel.js';
import type { CutProgram } from '../cutSets/cutProgram.js';

/** A row as an equation: row - sign * slack = limit, with a slack that is never negative. */
interface Equation {
  readonly row: Row;
  readonly multiplier: number;
  readonly sign: number;
  readonly limit: number;
  readonly hasWholeSlack: boolean;
}

/** Sums nearer than this to a whole number give weak and unsteady cuts. */
const LEAST_FRACTION = 0.02;
/** Of the largest coefficient. Smaller ones are raised, to 0 or to this, which is always valid. */
const LEAST_COEFFICIENT = 1e-4;
/** Of the largest coefficient: far more than the rounding errors of the sums below. */
const SAFETY = 1e-8;

/**
 * Gomory's mixed-integer cut for a sum of columns that `values` leaves fractional. HiGHS supplies
 * only the multipliers of the rows, and the cut is valid whatever they are. No row may be a branch.
 *
 * The rows add up to sum of a_j * x_j = b, over columns and slacks. With f = frac(b), the cut is
 *
 *     sum of g_j * x_j >= 1
 *     g_j = min(frac(a_j) / f, (1 - frac(a_j)) / (1 - f))   where x_j is whole
 *     g_j = max(a_j / f, -a_j / (1 - f))                    otherwise
 */
export function gomoryCut(program: CutProgram, sum: Entries, values: Float64Array): Row | null {
  const { columns } = program;
  const equations = equationsOf(program, sum, values);
  const combined = new Float64Array(columns.length);
  let total = 0;
  for (const { row, multiplier, limit } of equations) {
    addTo(combined, row, multiplier);
    total += multiplier * limit;
  }
  // A column at its upper limit is measured down from there.
  const isFull = columns.map(({ upper }, column) => values[column] > upper - 1e-9);
  columns.forEach(({ upper }, column) => (total -= isFull[column] ? combined[column] * upper : 0));
  const fraction = total - Math.floor(total);
  if (fraction < LEAST_FRACTION || fraction > 1 - LEAST_FRACTION) return null;
  const weigh = (value: number, isWhole: boolean): number => {
    const [above, below] = isWhole
      ? [value - Math.floor(value), value - Math.ceil(value)]
      : [value, value];
    const weights = [above / fraction, below / (fraction - 1)];
    return isWhole ? Math.min(weights[0], weights[1]) : Math.max(weights[0], weights[1]);
  };
  let lower = 1;
  const cut = combined.map((value, column) => {
    const { isInteger, upper } = columns[column];
    if (!isFull[column]) return weigh(value, isInteger);
    lower -= weigh(-value, isInteger) * upper;
    return -weigh(-value, isInteger);
  });
  for (const { row, multiplier, sign, limit, hasWholeSlack } of equations) {
    const weight = sign * weigh(-sign * multiplier, hasWholeSlack);
    addTo(cut, row, weight);
    lower += weight * limit;
  }
  return tidied(cut, lower, program.shortfall);
}

function equationsOf(program: CutProgram, sum: Entries, values: Float64Array): Equation[] {
  const { columns, linear, shortfall } = program;
  return [...linear.multipliersOf(sum)].flatMap((multiplier, slot) => {
    if (Math.abs(multiplier) < 1e-9) return [];
    const { row } = linear.slots[slot];
    const value = valueOf(row, values);
    const sign = value - row.lower <= row.upper - value ? 1 : -1;
    const limit = sign === 1 ? row.lower : row.upper;
    const isWhole = (column: number, at: number): boolean =>
      column === shortfall || (columns[column].isInteger && Number.isInteger(row.values[at]));
    const hasWholeSlack = Number.isInteger(limit) && row.indices.every(isWhole);
    return [{ row, multiplier, sign, limit, hasWholeSlack }];
  });
}

/** No design has a shortfall, so its coefficient is free. Ours keeps the program feasible. */
function tidied(cut: Float64Array, lower: number, shortfall: number): Row | null {
  cut[shortfall] = 0;
  const largest = cut.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (!(largest > 1e-6 && largest < 1e6)) return null;
  const limit = lower / largest;
  const safeLimit = limit - SAFETY * (1 + Math.abs(limit));
  const row: Row = { lower: safeLimit, upper: Infinity, indices: [], values: [] };
  cut.forEach((value, column) => {
    const share = column === shortfall ? Math.max(0, limit) : value / largest;
    if (share <= 1e-12 && share > -LEAST_COEFFICIENT) return;
    row.indices.push(column);
    row.values.push(share > 0 ? Math.max(share, LEAST_COEFFICIENT) : share);
  });
  return row;
}
