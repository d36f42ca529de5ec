import { Findings, type Finding } from '../../model/finding.js';
import { keyFault, textFault } from '../../model/inputs/keys.js';
import { KINDS } from '../../model/inputs/kinds.js';
import type { NetworkPatch, RowPatch } from '../../model/inputs/patch.js';
import { perKind } from '../../model/inputs/tables.js';
import type { Kind } from '../../model/inputs/types.js';
import { Ledger } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import { keepCorrections } from './keepCorrections.js';
import type { LiveNetwork } from './liveInputs.js';
import { mirrorDeletions } from './mirrorDeletions.js';
import { planWrite, type WritePlan } from './planWrite.js';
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

export function syncNetwork({ db }: Planner, actor: string, sync: Sync): Promise<WriteResult> {
  const { networkId, dryRun, idempotencyKey, ...content } = sync;
  return Ledger.open(db, networkId, (ledger) =>
    writeInputs(ledger, {
      author: { actor, source: sync.source ?? 'api' },
      origin: { operation: 'syncNetwork' },
      plan: (live) => planSync(live, sync),
      dryRun,
      idempotencyKey,
      content,
    }),
  );
}

function planSync(live: LiveNetwork, sync: Sync): WritePlan & { warnings: Finding[] } {
  const faults = new Findings(requestFaults(sync));
  const warnings: Finding[] = [];
  const source = sync.source ?? null;
  const rowsOf = (kind: Kind): readonly SyncedRow[] | undefined => sync[kind] ?? undefined;
  const externalIds = perKind((kind) => {
    const named = (rowsOf(kind) ?? []).filter(({ externalId }) => externalId !== undefined);
    return new Map(named.map(({ key, externalId }) => [key, externalId!]));
  });

  const { settings, deletions, cascade } = sync;
  const lists = perKind((kind) => rowsOf(kind)?.map(({ externalId, ...row }) => row));
  let patch = { settings, deletions, cascade, ...lists } as NetworkPatch;
  if (sync.keepCorrections) patch = keepCorrections(live, patch, warnings);
  if (sync.mode === 'MIRROR' && source !== null) {
    const maxFraction = sync.maxDeleteFraction ?? DEFAULT_DELETE_FRACTION;
    const gone = faults.attempt(() => mirrorDeletions(live, patch, source, maxFraction, warnings));
    patch = { ...patch, deletions: [...(deletions ?? []), ...(gone ?? [])] };
  }
  const plan = faults.attempt(() => planWrite(live, patch, { source, externalIds }));
  faults.refuseIfAny();
  return { ...plan!, warnings };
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
