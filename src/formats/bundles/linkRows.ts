import { listSome, quote } from '../../model/finding.js';
import { LINK_KINDS, type LinkKind } from '../../model/inputs/linkBuild.js';
import { listOf, valuesOf, type FieldValues } from '../../model/inputs/rows.js';
import type { Bundle, Draft, DraftRow } from '../reading/draft.js';
import { mergedRows } from '../reading/mergedRows.js';

export type LinkRow<K extends LinkKind = LinkKind> = DraftRow<K>;
export type BundleRow<K extends LinkKind = LinkKind> = LinkRow<K> & { readonly bundle: Bundle };

export function bundleRows<K extends LinkKind>({ rows }: Draft, kind: K): BundleRow<K>[] {
  return (rows[kind] as LinkRow<K>[]).filter(
    (row): row is BundleRow<K> => row.bundle !== undefined,
  );
}

export function allBundleRows(draft: Draft): BundleRow[] {
  return LINK_KINDS.flatMap((kind) => bundleRows(draft, kind));
}

/** For each row of either kind: its values as they will be, and the stored link's. */
export function linkValues(
  draft: Draft,
): Map<LinkRow, { merged: FieldValues; stored?: FieldValues }> {
  return new Map(
    LINK_KINDS.flatMap((kind) => {
      const merged = mergedRows(draft, kind);
      const stored = new Map<unknown, FieldValues>(
        listOf(draft.base, kind).map((it) => [it.key, valuesOf(it)]),
      );
      return draft.rows[kind].map((row: LinkRow) => {
        const { key } = row.values;
        return [row, { merged: valuesOf(merged.get(key)!), stored: stored.get(key) }] as const;
      });
    }),
  );
}

export function listLinks(rows: readonly LinkRow[]): string {
  return listSome(rows.map(({ values }) => quote(String(values.key))));
}
