import type { Highs, Model } from 'highs';
import { openModel, packMatrix } from './highs.js';
import { addTo, isEmptyAndBroken, type Column, type Entries, type Row } from './linearModel.js';

export interface LinearSolution {
  /** The optimum, as the duals prove it. Infinity if a ray proves that the rows contradict. */
  readonly bound: number;
  /** For each column. */
  readonly values: Float64Array;
  /** For each row. */
  readonly duals: Float64Array;
}

/** Of the duals' terms: what their sum may owe to rounding, where large ones cancel. */
export const DUAL_ROUNDING = 1e-14;

/** A row's place in a program. */
interface Slot {
  readonly row: Row;
  /** How many solutions in a row have left it slack. */
  idle: number;
}

/** Matrix entries times simplex iterations between two looks at the clock. */
const WORK_PER_RUN = 1e8;
/** What a solve costs before its first pivot, in pivots and in entries. */
const OVERHEAD = { iterations: 20, entries: 2000 };
/** Values of HiGHS's `simplex_strategy`. */
const SIMPLEX = { dual: 1, primal: 4 };
const LEAST_SLACK = 1e-4;
/** What a ray whose largest entry is 1 must prove: far more than the rounding of its sums. */
const LEAST_CONTRADICTION = 1e-8;

/** A linear program in HiGHS that keeps its basis while rows and columns come and go. */
export class LinearProgram {
  /** Operations so far. */
  work = 0;
  slots: Slot[] = [];
  private readonly columns: Column[] = [];
  private readonly model: Model;

  /** @param unit What HiGHS counts costs in: see `costUnit`. */
  constructor(
    private readonly highs: Highs,
    private readonly unit: number,
  ) {
    this.model = openModel(highs, { columns: [], rows: [] }, this.unit);
    this.model.options.set('presolve', 'off');
  }

  get entryCount(): number {
    return this.model.getDimensions().numNonzeros;
  }

  /** `entries` gives each column's coefficients by slot. They are added to those slots' rows. */
  addColumns(columns: readonly (Column & { readonly entries: Entries })[]): void {
    if (columns.length === 0) return;
    const lines = columns.map(({ entries }) => entries);
    this.model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost / this.unit),
      lower: new Float64Array(columns.length),
      upper: Float64Array.from(columns, ({ upper }) => upper),
      matrix: packMatrix('csc', lines, this.slots.length),
    });
    for (const column of columns) {
      const { indices, values } = column.entries;
      indices.forEach((slot, at) => {
        this.slots[slot].row.indices.push(this.columns.length);
        this.slots[slot].row.values.push(values[at]);
      });
      this.columns.push(column);
    }
  }

  addRows(rows: readonly Row[]): void {
    if (rows.length === 0) return;
    this.model.addRows({
      lower: Float64Array.from(rows, ({ lower }) => lower),
      upper: Float64Array.from(rows, ({ upper }) => upper),
      matrix: packMatrix('csr', rows, this.columns.length),
    });
    for (const row of rows) this.slots.push({ row, idle: 0 });
  }

  setLimits(slot: number, { lower, upper }: Pick<Row, 'lower' | 'upper'>): void {
    const { row } = this.slots[slot];
    if (row.lower === lower && row.upper === upper) return;
    this.model.changeRowBounds(slot, lower, upper);
    Object.assign(row, { lower, upper });
  }

  /** Returns the rows that it removed. */
  dropRows(leaves: (slot: Slot, index: number) => boolean): Row[] {
    const indices = [...this.slots.keys()].filter((index) => leaves(this.slots[index], index));
    if (indices.length === 0) return [];
    const dropped = new Set(indices.map((index) => this.slots[index]));
    this.model.deleteRows({ kind: 'set', indices });
    this.slots = this.slots.filter((slot) => !dropped.has(slot));
    return [...dropped].map(({ row }) => row);
  }

  /** Null if HiGHS fails, or says "infeasible" and cannot show it. A long solve yields now and then. */
  *solve(): Generator<{ work: number }, LinearSolution | null, void> {
    const { model, unit } = this;
    const { optimal, infeasible } = this.highs.constants.modelStatus;
    let status = yield* this.run();
    if (status !== optimal && status !== infeasible) {
      // The dual simplex method gives up on very large duals, which prohibitive costs can cause.
      model.clearSolver();
      model.options.set('simplex_strategy', SIMPLEX.primal);
      status = yield* this.run();
      model.options.set('simplex_strategy', SIMPLEX.dual);
    }
    if (status !== optimal && status !== infeasible) return null;
    // In this order: to find a ray, HiGHS may solve again and lose its solution.
    const { colValue, rowValue, rowDual } = model.getSolution();
    if (status === infeasible && !this.hasCertificate()) return null;
    this.slots.forEach((slot, at) => {
      const slack = Math.min(rowValue[at] - slot.row.lower, slot.row.upper - rowValue[at]);
      slot.idle = slack > LEAST_SLACK ? slot.idle + 1 : 0;
    });
    const duals = rowDual.map((dual) => dual * unit);
    const bound = status === optimal ? this.boundFrom(duals, 1) : Infinity;
    return { bound, values: colValue, duals };
  }

  /** For each row, a multiplier, such that the rows add up to `sum` on the last basis's columns. */
  multipliersOf(sum: Entries): Float64Array {
    const weights = new Map(sum.indices.map((column, at) => [column, sum.values[at]]));
    const onBasis = Float64Array.from(this.model.getBasicVariables(), (it) => weights.get(it) ?? 0);
    return this.model.getBasisTransposeSolve(onBasis).values;
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Returns HiGHS's status. */
  private *run(): Generator<{ work: number }, number, void> {
    const { model } = this;
    const { iterationLimit } = this.highs.constants.modelStatus;
    const size = this.entryCount + OVERHEAD.entries;
    model.options.set('simplex_iteration_limit', 100 + Math.ceil(WORK_PER_RUN / size));
    let status: number = iterationLimit;
    while (status === iterationLimit) {
      model.raw.run();
      status = model.getModelStatus();
      const work = size * (OVERHEAD.iterations + Number(model.info.get('simplex_iteration_count')));
      this.work += work;
      yield { work };
    }
    return status;
  }

  /** Farkas's lemma: with every cost at 0, only a program with no solution has a bound above 0. */
  private hasCertificate(): boolean {
    const ray = this.model.getDualRay()?.values;
    // HiGHS gives none where a row without entries is at fault.
    if (!ray) return this.slots.some(({ row }) => isEmptyAndBroken(row));
    const largest = ray.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
    return this.boundFrom(ray, 0) > LEAST_CONTRADICTION * largest;
  }

  /**
   * Weak duality. It holds for any y, whatever HiGHS's tolerances. Row i's limit is its lower one
   * if y_i > 0, and otherwise its upper one. Where that is infinite, y_i counts as 0.
   *
   *     sum of y_i * limit_i + sum of min(0, costFactor * c_j - (yA)_j) * upper_j
   */
  private boundFrom(duals: Float64Array, costFactor: number): number {
    const earned = new Float64Array(this.columns.length);
    let bound = 0;
    this.slots.forEach(({ row }, slot) => {
      const limit = duals[slot] > 0 ? row.lower : row.upper;
      if (duals[slot] === 0 || !Number.isFinite(limit)) return;
      bound += duals[slot] * limit - DUAL_ROUNDING * Math.abs(duals[slot] * limit);
      addTo(earned, row, duals[slot]);
    });
    return this.columns.reduce(
      (sum, { cost, upper }, at) => sum + Math.min(0, costFactor * cost - earned[at]) * upper,
      bound,
    );
  }
}
