/** Works out what a patch changes and who owns the result, without touching the database. */
import { changeType, fieldChanges, isChanged, pairRows } from '../../model/inputs/diff.js';
import type { InputChange } from '../../model/inputs/diff.js';
import { applyPatch, EMPTY_NETWORK, type NetworkPatch } from '../../model/inputs/patch.js';
import { perKind } from '../../model/inputs/tables.js';
import type { Kind, Network } from '../../model/inputs/types.js';
import type { LiveNetwork, Ownership } from './liveInputs.js';

/** A system that syncs inputs. Any other writer counts as a person. */
export interface Supplier {
  readonly source: string | null;
  /** The ids that it gave. Null clears one. */
  readonly externalIds: Record<Kind, ReadonlyMap<string, string | null>>;
}

const PERSON: Supplier = { source: null, externalIds: perKind(() => new Map()) };

export interface WriteSummary {
  readonly created: number;
  readonly updated: number;
  readonly deleted: number;
  readonly unchanged: number;
}

export interface WritePlan {
  readonly network: Network;
  readonly changes: readonly (InputChange & Ownership)[];
  readonly summary: WriteSummary;
}

export function planWrite(live: LiveNetwork, patch: NetworkPatch, supplier = PERSON): WritePlan {
  const network = applyPatch(live.network ?? EMPTY_NETWORK, patch);
  const changes = pairRows(live.network, network).flatMap((pair) => {
    const { kind, key } = pair;
    const current = live.inputs.get(kind)!.get(key);
    const givenId = kind === 'settings' ? undefined : supplier.externalIds[kind].get(key);
    // An id belongs to the owner's system, so another source cannot replace it.
    const mayName =
      givenId !== undefined && (current?.owner ?? supplier.source) === supplier.source;
    const externalId = mayName ? givenId : (current?.externalId ?? null);
    if (!isChanged(pair) && externalId === current?.externalId) return [];
    const owner = current ? current.owner : supplier.source;
    const correctedFields = current ? corrections(current, pair, supplier) : [];
    return [{ ...pair, owner, externalId, correctedFields }];
  });
  return { network, changes, summary: summarize(patch, changes) };
}

function corrections(current: Ownership, change: InputChange, { source }: Supplier): string[] {
  const changed = fieldChanges(change).map(({ field }) => field);
  const others = current.correctedFields.filter((field) => !changed.includes(field));
  return source === null ? [...others, ...changed].sort() : others;
}

function summarize(patch: NetworkPatch, changes: readonly InputChange[]): WriteSummary {
  const untouched = perKind((kind) => new Set(patch[kind]?.map(({ key }) => key)));
  const counts = { CREATED: 0, UPDATED: 0, DELETED: 0 };
  for (const change of changes) {
    if (change.kind !== 'settings') untouched[change.kind].delete(change.key);
    if (change.kind !== 'settings' || change.before) counts[changeType(change)]++;
  }
  const unchanged = Object.values(untouched).reduce((sum, keys) => sum + keys.size, 0);
  return { created: counts.CREATED, updated: counts.UPDATED, deleted: counts.DELETED, unchanged };
}
