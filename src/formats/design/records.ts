/** A design's rows, as both tables and GeoJSON show them. */
import { uses, type Feature } from '../../model/inputs/features.js';
import { inventedIn } from '../../model/inputs/invented.js';
import type { Network } from '../../model/inputs/types.js';
import { sumOf } from '../../model/sum.js';
import { joinKeys } from '../tables/cellText.js';
import type { Sheet, SheetValue } from '../tables/sheet.js';

export type DesignRecord = Readonly<Record<string, SheetValue | readonly string[]>>;

export interface DesignRecords {
  readonly columns: readonly string[];
  /** Each has at most these columns. */
  readonly records: readonly DesignRecord[];
}

export function recordsOf(
  columns: readonly string[],
  records: readonly DesignRecord[],
): DesignRecords {
  const shown = (record: DesignRecord): DesignRecord =>
    Object.fromEntries(Object.entries(record).filter(([name]) => columns.includes(name)));
  return { columns, records: records.map(shown) };
}

/** The items, if the network uses any of the features. Such columns follow all the others. */
export function ifUsed<Item>(network: Network, features: Feature[], items: Item[]): Item[] {
  return features.some((feature) => uses(network, feature)) ? items : [];
}

/** With a last column `invented`, where some inputs are: a table travels without its summary. */
export function notingInvented(network: Network, table: DesignRecords): DesignRecords {
  const invented = inventedIn(network);
  if (invented.length === 0) return table;
  return {
    columns: [...table.columns, 'invented'],
    records: table.records.map((record) => ({ ...record, invented })),
  };
}

export function sheetOf(name: string, { columns, records }: DesignRecords): Sheet {
  const cellOf = (value: DesignRecord[string] = null): SheetValue =>
    typeof value === 'object' && value !== null ? joinKeys(value) || null : value;
  const rows = records.map((record) => columns.map((column) => cellOf(record[column])));
  return { name, header: columns, rows };
}

/** One digit coarser than `tidyNumber`, since a table sums figures which that has rounded. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

export function total<Item>(items: readonly Item[], amount: (item: Item) => number): number {
  return tidy(sumOf(items, amount));
}
