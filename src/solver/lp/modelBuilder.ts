import {
  isEmptyAndBroken,
  rowOf,
  type Column,
  type LinearModel,
  type Row,
  type Term,
} from './linearModel.js';

/** Collects named columns and rows. Names are made of indices, never of a user's keys. */
export class ModelBuilder implements LinearModel {
  readonly columns: (Column & { readonly name: string })[] = [];
  readonly rows: (Row & { readonly name: string })[] = [];

  binary(name: string, cost = 0): number {
    return this.columns.push({ name, cost, upper: 1, isInteger: true }) - 1;
  }

  integer(name: string, upper: number, cost: number): number {
    return this.columns.push({ name, cost, upper, isInteger: true }) - 1;
  }

  continuous(name: string, upper: number, cost = 0): number {
    return this.columns.push({ name, cost, upper, isInteger: false }) - 1;
  }

  atMost(name: string, terms: readonly Term[], limit: number): void {
    this.add(name, rowOf(-Infinity, terms, limit));
  }

  atLeast(name: string, terms: readonly Term[], limit: number): void {
    this.add(name, rowOf(limit, terms, Infinity));
  }

  equal(name: string, terms: readonly Term[], value: number): void {
    this.add(name, rowOf(value, terms, value));
  }

  private add(name: string, row: Row): void {
    if (row.indices.length > 0 || isEmptyAndBroken(row)) this.rows.push({ ...row, name });
  }
}

export function sumOf(columns: readonly number[], coefficient = 1): Term[] {
  return columns.map((column) => [column, coefficient]);
}
