/** Bundles between an access node and an edge node, in whichever table, are existing access links. */
import type { Draft } from '../reading/draft.js';
import { mergedRows } from '../reading/mergedRows.js';
import { bundleRows } from './linkRows.js';

/** The bundles' ends are data nodes, or unreadable. */
export function sortOutAccessBundles(draft: Draft): void {
  const nodes = mergedRows(draft, 'dataNodes');
  const isAccess = (node: unknown): boolean => nodes.get(node)?.role === 'ACCESS';
  const rows = bundleRows(draft, 'existingLinks').filter(
    ({ bundle: { a, b } }) => nodes.has(a) && nodes.has(b) && isAccess(a) !== isAccess(b),
  );
  const lost = rows.some(({ values }) => values.metric != null) ? ', which have no metric' : '';
  const cause = `Bundles that end at an access node (${rows.length}) are read as existing access links${lost}.`;
  draft.warnOfRows(rows, 'ASSUMED_MEANING', cause);
  const moved = new Set<object>(rows);
  draft.rows.existingLinks = draft.rows.existingLinks.filter((row) => !moved.has(row));
  for (const {
    values: { metric: _, ...values },
    ...row
  } of rows) {
    draft.rows.existingAccessLinks.push({ ...row, values });
  }
  for (const { values, bundle } of bundleRows(draft, 'existingAccessLinks')) {
    const isTurned = isAccess(bundle.b) && !isAccess(bundle.a);
    [values.accessNode, values.edgeNode] = isTurned ? [bundle.b, bundle.a] : [bundle.a, bundle.b];
  }
}
