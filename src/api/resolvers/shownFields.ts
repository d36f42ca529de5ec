/** The fields of an input that revisions and changes show. A stored revision always reads the same. */
import { describe, fieldChanges } from '../../model/inputs/diff.js';
import type { FieldChange, InputChange, Row, StoredKind } from '../../model/inputs/diff.js';
import { sameValue } from '../../model/inputs/rows.js';

/** Clients rely on these even at their defaults. Never add one: any other is shown where it is set. */
const ALWAYS_SHOWN = new Set(
  `name description attributes currency costBasis surviveSpanCuts surviveRiskGroups surviveCutPairs
   surviveStationFailures planAroundBridges accessPolicy maxUtilization maxFailureUtilization
   growthFactor failureExcessShare maxTunnelKm maxTunnelMbps latitude longitude x y role fixed
   routerCost homes constraint fixedCost reachKm speedMbps family committedMbps excessMbps
   transportLinks path policy`.split(/\s+/),
);

function isShown(kind: StoredKind, field: string, value: unknown): boolean {
  const fallback = describe(kind).fields[field]?.fallback;
  return ALWAYS_SHOWN.has(field) || !sameValue(value ?? fallback, fallback);
}

export function shownRow(kind: StoredKind, row: Row | null): object | null {
  return row && Object.fromEntries(Object.entries(row).filter((it) => isShown(kind, ...it)));
}

export function shownChanges(change: InputChange): FieldChange[] {
  return fieldChanges(change).filter(({ field, before, after }) =>
    [before, after].some((value) => isShown(change.kind, field, value)),
  );
}
