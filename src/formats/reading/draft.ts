import { parseNumber, type DecimalSeparator } from '../../display/parseNumber.js';
import { InputError, quote, type Finding } from '../../model/finding.js';
import { perKind } from '../../model/inputs/tables.js';
import type { InputRef, Kind, Network, RowOf } from '../../model/inputs/types.js';
import type { FibreMap } from '../fibreMaps/fibreMap.js';
import type { ImportDefaults, OptionalPart, SheetMapping, SheetReport } from '../importOptions.js';
import { assertWithin, type LIMITS } from '../limits.js';
import type { Topology } from '../topology/topology.js';
import { findingAt, type Place } from './place.js';

/** Stands for a value whose fault is already reported, so that it is not reported again. */
export const UNREADABLE = Symbol('unreadable');
export type Unreadable = typeof UNREADABLE;

/** A row as a file gives it. Nothing has checked its values yet, and it may lack a key. */
export type DraftValues<K extends Kind = Kind> = { -readonly [Name in keyof RowOf[K]]?: unknown };

/** What a carrier's sheet gives in place of an existing link's potential edge and technology. */
export interface Bundle {
  /** Data nodes. */
  a: unknown;
  b: unknown;
  /** Of one member. */
  readonly speedMbps: unknown;
  /** Of all members together. */
  readonly capacityMbps: unknown;
}

export interface DraftRow<K extends Kind = Kind> {
  readonly values: DraftValues<K>;
  /** Absent for a row that defaults made. */
  readonly place?: Place;
  /** The file's own name for each field. */
  readonly columns?: ReadonlyMap<string, string>;
  /** Traffic in one direction only. */
  readonly isDirected?: boolean;
  /** Of a station, span, data node or existing link that the option `leaveOut` may drop. */
  readonly part?: OptionalPart;
  /** Of a span: the keys of the ducts and other risk groups that it is in. */
  readonly riskGroups?: readonly string[];
  /** Of a span that the file lists from `b` to `a`. */
  readonly isReversed?: boolean;
  readonly bundle?: Bundle;
}

/** Where the file gives one field of a row. */
export function placeOfField({ place, columns }: Omit<DraftRow, 'values'>, field: string): Place {
  return { ...place!, column: columns?.get(field) ?? place!.column };
}

/** What the readers have found so far. They go on after a fault, so that all show at once. */
export class Draft {
  readonly rows = perKind(() => []) as { [K in Kind]: DraftRow<K>[] };
  readonly settings = new Map<string, { value: unknown; place: Place }>();
  /** Kinds whose rows in the base network give way to the file's. */
  readonly replaced = new Set<Kind>();
  /** Rows of the base network that go. */
  readonly deletions: InputRef[] = [];
  /** Stations that are only a splice or a branch, where defaults put no router. */
  readonly junctions = new Set<unknown>();
  /** What is drawn on maps, which becomes rows once all files are read. */
  readonly map: FibreMap = { points: [], lines: [] };
  /** The graph files so far. */
  readonly topologies: Topology[] = [];
  readonly sheets: SheetReport[] = [];
  /** The entries of the mapping that have found their sheet. */
  readonly mappedSheets = new Set<SheetMapping>();
  /** Each currency in which a price is written, with the first place where. */
  readonly currencies = new Map<string, Place>();
  readonly faults: Finding[] = [];
  readonly warnings: Finding[] = [];
  /** Whether the files mean to leave out what they leave out. */
  isComplete = false;
  /** A whole table could not be read, so rows that refer to it cannot be checked. */
  lacksTable = false;
  readonly #spent = { unzippedBytes: 0, files: 0, rows: 0, cells: 0 };

  constructor(
    readonly base: Network,
    readonly defaults: ImportDefaults,
  ) {}

  /** Counts towards a limit that all files share. */
  spend(
    limit: Exclude<keyof typeof LIMITS, 'bytes' | 'columns' | 'nesting' | 'comparisons'>,
    amount = 1,
  ): void {
    assertWithin(limit, (this.#spent[limit] += amount), 'The import');
  }

  add<K extends Kind>(
    kind: K,
    values: DraftValues<K>,
    place?: Place,
    more?: Omit<DraftRow, 'values' | 'place'>,
  ): void {
    this.spend('rows');
    this.rows[kind].push({ values, place, ...more });
  }

  fault(place: Place, code: string, cause: string): Unreadable {
    this.faults.push(findingAt(place, code, cause));
    if (this.faults.length > MOST_FINDINGS) throw new InputError(capFindings(this.faults));
    return UNREADABLE;
  }

  refuseTable(place: Place, code: string, cause: string): void {
    this.lacksTable = true;
    this.fault(place, code, cause);
  }

  noteCurrency(currency: string | undefined, place: Place): void {
    if (currency && !this.currencies.has(currency)) this.currencies.set(currency, place);
  }

  warn(place: Place, code: string, cause: string): void {
    if (this.warnings.length <= MOST_FINDINGS) this.warnings.push(findingAt(place, code, cause));
  }

  /** One warning at the rows' table, if there are any. */
  warnOfRows(rows: readonly Pick<DraftRow, 'place'>[], code: string, cause: string): void {
    if (rows.length === 0) return;
    const { file, sheet } = rows[0].place!;
    this.warn({ file, sheet }, code, cause);
  }

  number(place: Place, text: string, separator: DecimalSeparator = '.'): number | Unreadable {
    return (
      parseNumber(text, separator) ??
      this.fault(place, 'INVALID_NUMBER', `${quote(text)} is not a number.`)
    );
  }
}

const MOST_FINDINGS = 1000;

export function capFindings(findings: Finding[]): Finding[] {
  if (findings.length <= MOST_FINDINGS) return findings;
  const message = `Only the first ${MOST_FINDINGS} are listed.`;
  return [...findings.slice(0, MOST_FINDINGS), { code: 'TOO_MANY_FINDINGS', message }];
}
