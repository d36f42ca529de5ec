/** What differs between two networks, row by row and field by field. */
import { compareKeys } from './keys.js';
import { KIND, KINDS, SETTINGS, type KindDescription } from './kinds.js';
import { listOf, sameValue, type FieldValues } from './rows.js';
import type { Kind, Network } from './types.js';

/** The settings are stored, revised and compared as one more kind, with one row. */
export type StoredKind = Kind | 'settings';
export const STORED_KINDS: readonly StoredKind[] = ['settings', ...KINDS];
export const SETTINGS_KEY = 'settings';

export type Row = FieldValues & { readonly key: string };

export function describe(kind: StoredKind): KindDescription {
  return kind === 'settings' ? SETTINGS : KIND[kind];
}

export function rowsOf(network: Network, kind: StoredKind): readonly Row[] {
  if (kind === 'settings') return [{ key: SETTINGS_KEY, ...network.settings }];
  return listOf(network, kind) as readonly unknown[] as readonly Row[];
}

/** Undoes `rowsOf`, for rows that were valid together when they were stored. */
export function networkOf(rows: (kind: StoredKind) => readonly Row[]): Network {
  const [{ key, ...settings }] = rows('settings');
  const lists = KINDS.map((kind) => [
    kind,
    rows(kind).toSorted((left, right) => compareKeys(left.key, right.key)),
  ]);
  return { settings, ...Object.fromEntries(lists) } as Network;
}

export interface InputChange {
  readonly kind: StoredKind;
  readonly key: string;
  readonly before: Row | null;
  readonly after: Row | null;
}

export type NewState = Omit<InputChange, 'before'>;

export type ChangeType = 'CREATED' | 'UPDATED' | 'DELETED';

export interface FieldChange {
  readonly field: string;
  readonly before: unknown;
  readonly after: unknown;
}

export function changeType({ before, after }: InputChange): ChangeType {
  if (!after) return 'DELETED';
  return before ? 'UPDATED' : 'CREATED';
}

export interface ChangeCounts {
  readonly kind: StoredKind;
  readonly created: number;
  readonly updated: number;
  readonly deleted: number;
}

/** For each kind that has any, in order. */
export function countChanges(changes: readonly InputChange[]): ChangeCounts[] {
  return STORED_KINDS.flatMap((kind) => {
    const types = changes.filter((change) => change.kind === kind).map(changeType);
    const count = (type: ChangeType): number => types.filter((it) => it === type).length;
    const [created, updated, deleted] = [count('CREATED'), count('UPDATED'), count('DELETED')];
    return types.length > 0 ? { kind, created, updated, deleted } : [];
  });
}

export function fieldChanges({ kind, before, after }: InputChange): FieldChange[] {
  return Object.keys(describe(kind).fields)
    .map((field) => ({ field, before: before?.[field] ?? null, after: after?.[field] ?? null }))
    .filter((change) => !sameValue(change.before, change.after));
}

/** Each input of either network, changed or not, in order of kind and key. */
export function pairRows(before: Network | null, after: Network): InputChange[] {
  return STORED_KINDS.flatMap((kind) =>
    paired(kind, before ? rowsOf(before, kind) : [], rowsOf(after, kind)),
  );
}

/** The same without the rows that are one object in both, which it passes over quickly. */
export function rewrittenRows(before: Network, after: Network): InputChange[] {
  return STORED_KINDS.flatMap((kind) => {
    const [left, right] = [rowsOf(before, kind), rowsOf(after, kind)];
    if (left === right) return [];
    const [gone, come]: Row[][] = [[], []];
    let [from, to] = [0, 0];
    while (from < left.length && to < right.length) {
      if (left[from] === right[to]) {
        from++;
        to++;
      } else if (compareKeys(left[from].key, right[to].key) <= 0) gone.push(left[from++]);
      else come.push(right[to++]);
    }
    return paired(kind, gone.concat(left.slice(from)), come.concat(right.slice(to)));
  });
}

function paired(kind: StoredKind, before: readonly Row[], after: readonly Row[]): InputChange[] {
  const pairs = new Map<string, InputChange>();
  for (const row of before) pairs.set(row.key, { kind, key: row.key, before: row, after: null });
  for (const row of after) {
    const { key } = row;
    pairs.set(key, { kind, key, before: pairs.get(key)?.before ?? null, after: row });
  }
  return [...pairs.values()].sort((left, right) => compareKeys(left.key, right.key));
}

export function isChanged(pair: InputChange): boolean {
  if (!pair.before || !pair.after) return true;
  return pair.before !== pair.after && fieldChanges(pair).length > 0;
}

export function diffNetworks(before: Network, after: Network): InputChange[] {
  return rewrittenRows(before, after).filter(isChanged);
}
