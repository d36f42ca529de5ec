import type { Reader } from '../../db/database.js';
import { Findings, type Finding } from '../../model/finding.js';
import { groupBy } from '../../model/groupBy.js';
import { keyFault, textFault } from '../../model/inputs/keys.js';
import { KINDS } from '../../model/inputs/kinds.js';
import { LINK_KINDS } from '../../model/inputs/linkBuild.js';
import type { NetworkPatch, RowPatch } from '../../model/inputs/patch.js';
import { Renaming, type Rename } from '../../model/inputs/rename.js';
import { listOf } from '../../model/inputs/rows.js';
import { perKind } from '../../model/inputs/tables.js';
import type { Kind, Network } from '../../model/inputs/types.js';
import type { Planner } from '../planner.js';
import type { CurrentInputs } from './currentInputs.js';
import { findRenames, renameWarnings } from './findRenames.js';
import { keepCorrections } from './keepCorrections.js';
import { readLinkHistory, renamedHistory } from './linkHistory.js';
import { withLeftovers, withRenames } from './matchedInputs.js';
import { mirrorDeletions } from './mirrorDeletions.js';
import { planWrite, type Supplier, type WritePlan } from './planWrite.js';
import { reconcileLinks, type Matched } from './reportedLinks.js';
import { dropSurplusAccessLinks } from './surplusAccessLinks.js';
import { writeInputs, type WriteResult } from './writeInputs.js';

type SyncedRow<K extends Kind = Kind> = RowPatch<K> & { readonly externalId?: string | null };

export type Sync = Pick<NetworkPatch, 'settings' | 'deletions' | 'cascade'> & {
  readonly [K in Kind]?: readonly SyncedRow<K>[] | null;
} & {
  readonly networkId: string;
  readonly source?: string | null;
  readonly mode?: 'MERGE' | 'MIRROR' | null;
  readonly keepCorrections?: boolean | null;
  readonly maxDeleteFraction?: number | null;
  readonly dryRun?: boolean | null;
  readonly idempotencyKey?: string | null;
};

const DEFAULT_DELETE_FRACTION = 0.5;
const LONGEST_EXTERNAL_ID = 1000;

export function syncNetwork(planner: Planner, actor: string, sync: Sync): Promise<WriteResult> {
  const { networkId, dryRun, idempotencyKey, ...content } = sync;
  return writeInputs(
    planner,
    { id: networkId },
    {
      author: { actor, source: sourceOf(sync) },
      origin: { operation: 'syncNetwork' },
      plan: (live, reader) => planSync(reader, live, sync),
      dryRun,
      idempotencyKey,
      content,
    },
  );
}

function sourceOf(sync: Sync): string {
  return sync.source ?? 'api';
}

async function planSync(
  reader: Reader,
  live: CurrentInputs,
  sync: Sync,
): Promise<WritePlan & { warnings: Finding[] }> {
  const faults = new Findings(requestFaults(sync));
  const warnings: Finding[] = [];
  const source = sync.source ?? null;
  const externalIds = perKind((kind) => {
    const named = (rowsOf(sync, kind) ?? []).filter(({ externalId }) => externalId !== undefined);
    return new Map(named.map(({ key, externalId }) => [key, externalId!]));
  });

  const found = await matchRows(reader, live, sync, externalIds, warnings);
  let { live: matched, patch } = found;
  if (sync.keepCorrections) patch = keepCorrections(matched, patch, warnings);
  if (sync.mode === 'MIRROR' && source !== null) {
    const maxFraction = sync.maxDeleteFraction ?? DEFAULT_DELETE_FRACTION;
    const { gone = [], spared = [] } =
      faults.attempt(() => mirrorDeletions(matched, patch, source, maxFraction, warnings)) ?? {};
    patch = { ...patch, deletions: [...(patch.deletions ?? []), ...gone] };
    matched = withLeftovers(matched, spared, source);
  }
  if (source !== null) patch = dropSurplusAccessLinks(matched, patch, warnings);
  const supplier = { source, externalIds, corrects: source === null };
  const plan = faults.attempt(() => planWrite(live, patch, supplier, matched));
  faults.refuseIfAny();
  const renames = survivingIn(plan!.network, found.renames);
  return { ...plan!, renames, warnings: [...renameWarnings(renames), ...warnings] };
}

function rowsOf(sync: Sync, kind: Kind): readonly SyncedRow[] | undefined {
  return sync[kind] ?? undefined;
}

/** Finds the input that each row is: by its external id, else its key, else a planned link's place. */
async function matchRows(
  reader: Reader,
  stored: CurrentInputs,
  sync: Sync,
  externalIds: Supplier['externalIds'],
  warnings: Finding[],
): Promise<Matched> {
  const { source, settings, deletions, cascade } = sync;
  const lists = perKind((kind) => rowsOf(sync, kind)?.map(({ externalId, ...row }) => row));
  const patch = { settings, deletions, cascade, ...lists } as NetworkPatch;
  const network = stored.record!;
  const request = { networkId: network.id, source: sourceOf(sync), patch, externalIds };
  // A source that is no key is refused later, and the database might not take it.
  if (keyFault(request.source)) return { live: stored, patch, renames: [] };
  const byId = new Renaming(await findRenames(reader, stored, request, warnings));
  const live = withRenames(stored, byId);
  if (source == null || !LINK_KINDS.some((kind) => patch[kind])) {
    return { live, patch, renames: byId.renames };
  }
  const history = renamedHistory(await readLinkHistory(reader, network.id, network.sequence), byId);
  const links = reconcileLinks(live, history, { source, patch, isMirror: sync.mode === 'MIRROR' });
  return { ...links, renames: byId.followedBy(links.renames) };
}

/** An input that gave up its key may then have been mirrored away. */
function survivingIn(network: Network, renames: readonly Rename[]): Rename[] {
  return [...groupBy(renames, ({ kind }) => kind)].flatMap(([kind, ofKind]) => {
    const keys = new Set(listOf(network, kind).map(({ key }) => key));
    return ofKind.filter(({ to }) => keys.has(to));
  });
}

function requestFaults(sync: Sync): Finding[] {
  const faults: Finding[] = [];
  const check = (path: (string | number)[], fault: string | undefined | false): void => {
    if (fault) faults.push({ code: 'INVALID_VALUE', message: `${path.at(-1)} ${fault}.`, path });
  };
  const { source, mode, maxDeleteFraction: fraction } = sync;
  check(['source'], source == null ? mode === 'MIRROR' && 'is needed to mirror' : keyFault(source));
  check(
    ['maxDeleteFraction'],
    fraction != null && !(fraction >= 0 && fraction <= 1) && 'must be from 0 to 1',
  );
  for (const kind of KINDS) {
    sync[kind]?.forEach(({ externalId }, at) => {
      if (externalId == null) return;
      check([kind, at, 'externalId'], textFault(externalId, LONGEST_EXTERNAL_ID));
    });
  }
  return faults;
}
