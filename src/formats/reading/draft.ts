import { quote, type Finding } from '../../model/finding.js';
import type { InputRow, Kind, RowOf } from '../../model/inputs/types.js';
import { perKind } from '../../model/inputs/tables.js';
import { assertWithin } from '../limits.js';
import { parseNumber, type DecimalSeparator } from '../text/numbers.js';
import { findingAt, type Place } from './place.js';

/** Stands for a value whose fault is already reported, so that it is not reported again. */
export const UNREADABLE = Symbol('unreadable');
export type Unreadable = typeof UNREADABLE;

/** A row as a file gives it. Nothing has checked its values yet. */
export type DraftValues<K extends Kind = Kind> = Pick<InputRow, 'key'> & {
  [Name in Exclude<keyof RowOf[K], 'key'>]?: unknown;
};

export interface DraftRow<K extends Kind = Kind> {
  readonly values: DraftValues<K>;
  /** Absent for a row that defaults made. */
  readonly place?: Place;
  /** The file's own name for each field. */
  readonly columns?: ReadonlyMap<string, string>;
}

/** What a reader has found so far. Readers go on after a fault, so that all show at once. */
export class Draft {
  readonly rows = perKind(() => []) as { [K in Kind]: DraftRow<K>[] };
  readonly settings = new Map<string, { value: unknown; place: Place }>();
  readonly faults: Finding[] = [];
  readonly warnings: Finding[] = [];
  #rowCount = 0;

  add<K extends Kind>(
    kind: K,
    values: DraftValues<K>,
    place?: Place,
    columns?: ReadonlyMap<string, string>,
  ): void {
    assertWithin('rows', ++this.#rowCount, 'The import');
    this.rows[kind].push({ values, place, columns });
  }

  fault(place: Place, code: string, cause: string): Unreadable {
    assertWithin('rows', this.faults.length, 'The import');
    this.faults.push(findingAt(place, code, cause));
    return UNREADABLE;
  }

  warn(place: Place, code: string, cause: string): void {
    this.warnings.push(findingAt(place, code, cause));
  }

  number(place: Place, text: string, separator: DecimalSeparator = '.'): number | Unreadable {
    return (
      parseNumber(text, separator) ??
      this.fault(place, 'INVALID_NUMBER', `${quote(text)} is not a number.`)
    );
  }
}
