/** Works out what a patch changes and who owns the result, without touching the database. */
import type { Leftover } from '../../model/audit/eventDetails.js';
import { amendNetwork } from '../../model/inputs/amendNetwork.js';
import {
  changeType,
  fieldChanges,
  isChanged,
  pairRows,
  rewrittenRows,
} from '../../model/inputs/diff.js';
import type { InputChange } from '../../model/inputs/diff.js';
import { BUILD_FIELDS } from '../../model/inputs/linkBuild.js';
import { EMPTY_NETWORK, type NetworkPatch } from '../../model/inputs/patch.js';
import type { Rename } from '../../model/inputs/rename.js';
import { perKind } from '../../model/inputs/tables.js';
import type { Kind, Network } from '../../model/inputs/types.js';
import type { LiveNetwork, Ownership } from './liveInputs.js';
import { addressOf } from './matchedInputs.js';

/** A system that syncs inputs. Any other writer but an adoption counts as a person. */
export interface Supplier {
  readonly source: string | null;
  /** Whether the fields that it changes are corrections. */
  readonly corrects: boolean;
  /** The ids that it gave. Null clears one. */
  readonly externalIds: Record<Kind, ReadonlyMap<string, string | null>>;
}

export const PERSON: Supplier = {
  source: null,
  corrects: true,
  externalIds: perKind(() => new Map()),
};
export const ADOPTION: Supplier = { ...PERSON, corrects: false };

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
  /** Those that stand afterwards. */
  readonly leftovers: readonly Leftover[];
  readonly renames?: readonly Rename[];
}

/** @param matched what the patch applies to, where the write also renames inputs or hands them over. */
export function planWrite(
  live: LiveNetwork,
  patch: NetworkPatch,
  supplier = PERSON,
  matched = live,
): WritePlan {
  const network = amendNetwork(matched.network ?? EMPTY_NETWORK, patch);
  // A row that the patch lists is written anew. Matching may give any other a new owner.
  const pairs =
    live.network && matched === live
      ? rewrittenRows(live.network, network)
      : pairRows(live.network, network);
  const changes = pairs.flatMap((pair) => {
    const { kind, key, after } = pair;
    const stored = live.inputs.get(kind)!.get(key);
    const current = after ? matched.inputs.get(kind)!.get(key) : stored;
    const givenId = kind === 'settings' ? undefined : supplier.externalIds[kind].get(key);
    // An id belongs to the owner's system, so another source cannot replace it.
    const mayName =
      givenId !== undefined && (current?.owner ?? supplier.source) === supplier.source;
    const externalId = mayName ? givenId : (current?.externalId ?? null);
    const owner = current ? current.owner : supplier.source;
    if (!isChanged(pair) && externalId === stored?.externalId && owner === stored.owner) return [];
    const correctedFields = current
      ? corrections(current, { ...pair, before: current.row }, supplier)
      : [];
    return [{ ...pair, owner, externalId, correctedFields }];
  });
  const leftovers = unsettled(matched, network, patch, supplier);
  return { network, changes, leftovers, summary: summarize(patch, changes) };
}

function corrections(current: Ownership, change: InputChange, { corrects }: Supplier): string[] {
  const changed = fieldChanges(change).map(({ field }) => field);
  const others = current.correctedFields.filter((field) => !changed.includes(field));
  // To change what is only planned, or the mark, corrects no inventory.
  const planFields = ['planned', ...(change.after?.planned ? BUILD_FIELDS : [])];
  const corrected = corrects ? changed.filter((field) => !planFields.includes(field)) : [];
  return [...others, ...corrected].sort();
}

/** A leftover is settled once it is deleted, has another owner, or is listed by its source again. */
function unsettled(
  { leftovers, inputs, network: before }: LiveNetwork,
  network: Network,
  patch: NetworkPatch,
  supplier: Supplier,
): Leftover[] {
  if (leftovers.length === 0) return [];
  const deleted = new Set(
    rewrittenRows(before!, network)
      .filter(({ after }) => !after)
      .map(addressOf),
  );
  const listed = listedKeys(patch);
  return leftovers.filter(
    ({ kind, key, source }) =>
      !deleted.has(addressOf({ kind, key })) &&
      inputs.get(kind)!.get(key)!.owner === source &&
      !(supplier.source === source && listed[kind].has(key)),
  );
}

function listedKeys(patch: NetworkPatch): Record<Kind, Set<string>> {
  return perKind((kind) => new Set(patch[kind]?.map(({ key }) => key)));
}

function summarize(patch: NetworkPatch, changes: readonly InputChange[]): WriteSummary {
  const untouched = listedKeys(patch);
  const counts = { CREATED: 0, UPDATED: 0, DELETED: 0 };
  for (const change of changes) {
    if (change.kind !== 'settings') untouched[change.kind].delete(change.key);
    if (change.kind !== 'settings' || change.before) counts[changeType(change)]++;
  }
  const unchanged = Object.values(untouched).reduce((sum, keys) => sum + keys.size, 0);
  return { created: counts.CREATED, updated: counts.UPDATED, deleted: counts.DELETED, unchanged };
}
