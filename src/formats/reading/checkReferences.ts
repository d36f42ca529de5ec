/** Where a table's keys come from the wrong column, every row that refers to it would be a fault. */
import { InputError, listSome, quote } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import type { Field } from '../../model/inputs/fields.js';
import { KIND, KINDS } from '../../model/inputs/kinds.js';
import { valuesOf } from '../../model/inputs/rows.js';
import type { Kind } from '../../model/inputs/types.js';
import { capFindings, type Draft, type DraftRow } from './draft.js';
import { mergedRows } from './mergedRows.js';
import type { Place } from './place.js';

/** Fewer may be slips of the pen, and are best shown one by one. */
const LEAST_KEYS = 3;

interface Reference {
  readonly key: string;
  readonly place: Place;
  readonly column?: string;
}

/** @throws InputError, with one fault for each kind of which some table names no existing row. */
export function checkReferences(draft: Draft): void {
  const faults = draft.faults.length;
  for (const target of KINDS) {
    const lost = unmatchedReferences(draft, target).find(
      (references) => new Set(references.map(({ key }) => key)).size >= LEAST_KEYS,
    );
    if (!lost) continue;
    const keys = listSome([...new Set(lost.map(({ key }) => key))].map(quote), 3);
    const cause = `No ${KIND[target].label} that this table names exists: ${keys}. ${originOfKeys(draft, target)}`;
    draft.fault({ ...lost[0].place, column: lost[0].column }, 'UNKNOWN_REFERENCE', cause);
  }
  if (draft.faults.length > faults) throw new InputError(capFindings(draft.faults));
}

/** Those of each table that names no existing row of the kind. */
function unmatchedReferences(draft: Draft, target: Kind): Reference[][] {
  const tables = new Map<string, Reference[]>();
  const matched = new Set<string>();
  let known: ReadonlyMap<unknown, unknown> | undefined;
  for (const kind of KINDS) {
    const names = Object.entries(KIND[kind].fields)
      .filter(([, field]) => 'target' in field && field.target === target && !isRoute(field))
      .map(([name]) => name);
    if (names.length === 0 && kind !== 'existingLinks') continue;
    for (const { values, bundle, place, columns } of draft.rows[kind] as DraftRow[]) {
      if (place?.row === undefined) continue;
      const table = `${place.file}\0${place.sheet}`;
      if (matched.has(table)) continue;
      for (const name of bundle ? (target === 'dataNodes' ? ['a', 'b'] : []) : names) {
        for (const key of [valuesOf(bundle ?? values)[name]].flat()) {
          if (typeof key !== 'string') continue;
          if ((known ??= mergedRows(draft, target)).has(key)) matched.add(table);
          const column = columns?.get(name) ?? place.column;
          append(tables, table, { key, place, column });
        }
      }
    }
  }
  return [...tables].flatMap(([table, references]) => (matched.has(table) ? [] : [references]));
}

/** A route may name stations instead of spans. */
function isRoute(field: Field): boolean {
  return field.type === 'references' && field.ordered;
}

/** A sentence on where a kind's keys came from. */
export function originOfKeys(draft: Draft, kind: Kind): string {
  const example = [...mergedRows(draft, kind).keys()].find((key) => typeof key === 'string');
  const row = (draft.rows[kind] as DraftRow[]).find(({ columns }) => columns);
  const such = example === undefined ? '' : `, and the keys are such as ${quote(example)}`;
  if (!row) return `No table of this import lists ${kind}${such}.`;
  const column = row.columns!.get('key');
  const table = quote(row.place!.sheet ?? row.place!.file);
  const origin = column ? `takes its keys from ${quote(column)}` : 'has no column of keys';
  return `The table ${table} ${origin}${such}. Rename the right column to "key", or give a mapping.`;
}
