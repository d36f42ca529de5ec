import { valueOf, type Column, type Entries, type Limits, type Row } from '../../lp/linearModel.js';
import { LinearProgram, type LinearSolution } from '../../lp/linearProgram.js';
import type { BoundContext } from '../relaxation.js';
import { shareIn, type CutRow, type Facility, type Supply } from './cutRow.js';

export interface CutColumn extends Column {
  /** Null for a column that cuts do not count. */
  readonly facility: Facility | null;
  /** Its coefficients in the side rows. */
  readonly entries: Entries;
}

/** A relaxation's columns, and the limits of those of its rows that are not cuts. */
export interface CutModel {
  readonly columns: readonly CutColumn[];
  readonly sideRows: readonly Limits[];
}

/** Smaller values in a solution are noise. */
const LEAST_AMOUNT = 1e-7;

/**
 * The linear program of a relaxation: its side rows, and then rows that come and go. After the
 * model's columns comes the shortfall, which covers every cut, so that there are always duals.
 */
export class CutProgram {
  readonly linear: LinearProgram;
  readonly columns: CutColumn[] = [];
  readonly sideCount: number;
  readonly shortfall: number;
  private readonly cutOfRow = new WeakMap<Row, CutRow>();

  constructor({ highs, linearised }: BoundContext, { columns, sideRows }: CutModel) {
    this.linear = new LinearProgram(highs, linearised.costUnit);
    this.linear.addRows(sideRows.map((limits) => ({ ...limits, indices: [], values: [] })));
    this.sideCount = sideRows.length;
    this.shortfall = columns.length;
    const cost = linearised.prohibitiveCost;
    const entries = { indices: [], values: [] };
    this.addColumns([...columns, { cost, upper: 1, isInteger: false, facility: null, entries }]);
  }

  /** The cuts among the rows, each with its place. */
  get cuts(): { cut: CutRow; slot: number }[] {
    return this.linear.slots.flatMap(({ row }, slot) => {
      const cut = this.cutOfRow.get(row);
      return cut ? [{ cut, slot }] : [];
    });
  }

  addColumns(columns: readonly CutColumn[]): void {
    const { cuts } = this;
    const placed = columns.map((column) => {
      const [indices, values] = [[...column.entries.indices], [...column.entries.values]];
      for (const { cut, slot } of cuts) {
        const share = column.facility ? shareIn(cut, column.facility) : 0;
        if (share === 0) continue;
        indices.push(slot);
        values.push(share);
      }
      this.columns.push(column);
      return { ...column, entries: { indices, values } };
    });
    this.linear.addColumns(placed);
  }

  rowOf(cut: CutRow): Row {
    const row: Row = { lower: 1, upper: Infinity, indices: [], values: [] };
    this.columns.forEach(({ facility }, column) => {
      const share = facility ? shareIn(cut, facility) : Number(column === this.shortfall);
      if (share === 0) return;
      row.indices.push(column);
      row.values.push(share);
    });
    this.cutOfRow.set(row, cut);
    return row;
  }

  /** The rows of those cuts that the solution violates even with its shortfall. */
  rowsAgainst({ values }: LinearSolution, cuts: readonly CutRow[]): Row[] {
    return cuts.map((cut) => this.rowOf(cut)).filter((row) => valueOf(row, values) < 1 - 1e-6);
  }

  suppliesOf({ values }: LinearSolution): Supply[] {
    const supplies: Supply[] = [];
    this.columns.forEach(({ facility }, column) => {
      if (!facility || values[column] < LEAST_AMOUNT) return;
      const { a, b, technology, members, deadIn } = facility;
      supplies.push({ a, b, technology, deadIn, amount: members * values[column] });
    });
    return supplies;
  }

  /** Removes the rows, side rows apart, that so many solutions in a row have left slack. */
  dropIdleRows(mostIdle: number): Row[] {
    return this.linear.dropRows(({ idle }, slot) => slot >= this.sideCount && idle >= mostIdle);
  }
}
