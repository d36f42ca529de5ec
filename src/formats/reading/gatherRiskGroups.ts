import { append } from '../../model/groupBy.js';
import type { Draft, DraftRow } from './draft.js';
import { mergedRows } from './mergedRows.js';

type Group = DraftRow<'riskGroups'>;

/** Adds each span to the risk groups that it names, beside the spans that those have. Spans have keys. */
export function gatherRiskGroups(draft: Draft): void {
  joinRepeatedGroups(draft);
  const groups = mergedRows(draft, 'riskGroups');
  // `duct1` and `Duct1` are one duct.
  const spellings = new Map([...groups.keys()].map((key) => [String(key).toLowerCase(), key]));
  const members = new Map<unknown, DraftRow<'transportLinks'>[]>();
  for (const span of draft.rows.transportLinks) {
    for (const name of span.riskGroups ?? []) {
      const folded = name.toLowerCase();
      if (!spellings.has(folded)) spellings.set(folded, name);
      append(members, groups.has(name) ? name : spellings.get(folded), span);
    }
  }
  const listed = new Map(draft.rows.riskGroups.map(({ values }) => [values.key, values]));
  for (const [key, spans] of members) {
    const before = groups.get(key)?.transportLinks ?? [];
    if (!Array.isArray(before)) continue; // The model reports it.
    const transportLinks = [
      ...new Set([...(before as unknown[]), ...spans.map(({ values }) => values.key)]),
    ];
    const row = listed.get(key);
    if (row) row.transportLinks = transportLinks;
    else draft.add('riskGroups', { key, transportLinks }, spans[0].place);
  }
}

/** A table of groups may have a row for each span. */
function joinRepeatedGroups(draft: Draft): void {
  const spansOf = new Map<unknown, Set<unknown>>();
  const spansIn = ({ values, columns }: Group): unknown[] | undefined =>
    columns && Array.isArray(values.transportLinks) ? values.transportLinks : undefined;
  const repeated = new Set<unknown>();
  draft.rows.riskGroups = draft.rows.riskGroups.filter((row) => {
    const [spans, earlier] = [spansIn(row), spansOf.get(row.values.key)];
    if (!spans) return true;
    if (!earlier) return spansOf.set(row.values.key, new Set(spans));
    for (const span of spans) earlier.add(span);
    repeated.add(row.values.key);
    return false;
  });
  for (const { values } of draft.rows.riskGroups) {
    if (repeated.has(values.key)) values.transportLinks = [...spansOf.get(values.key)!];
  }
}
