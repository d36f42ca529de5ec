/** A network's inputs as they were, read from its revisions. */
import type { Reader } from '../../db/database.js';
import { Prisma } from '../../db/generated/client.js';
import { selectRows } from '../../db/selectRows.js';
import { networkOfRevisions, revisionRow } from '../../model/audit/chain.js';
import { networkHash } from '../../model/canonical.js';
import { refuse } from '../../model/finding.js';
import type { Row, StoredKind } from '../../model/inputs/diff.js';
import type { Network } from '../../model/inputs/types.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord, RevisionRecord, SnapshotRecord } from '../records.js';

/** Each input's last live revision up to `sequence`, unless event `overrideSequence` has another. */
export interface Scope {
  readonly networkId: string;
  readonly sequence: number;
  /** 0 for none. */
  readonly overrideSequence: number;
}

export function scopeAt(networkId: string, sequence: number): Scope {
  return { networkId, sequence, overrideSequence: 0 };
}

export function liveScope(network: NetworkRecord): Scope {
  return scopeAt(network.id, network.inputSequence);
}

/** One revision for each input that exists in the scope. */
export function revisionsIn(reader: Reader, scope: Scope): Promise<RevisionRecord[]> {
  return selectRows(reader, latestRevisions(scope));
}

function latestRevisions(
  { networkId, sequence, overrideSequence }: Scope,
  kind?: StoredKind,
): Prisma.Sql {
  return Prisma.sql`
    SELECT * FROM (
      SELECT DISTINCT ON (kind, key) * FROM "Revision"
      WHERE "networkId" = ${networkId}::uuid
        AND ${kind ? Prisma.sql`kind = ${kind}` : Prisma.sql`true`}
        AND (live AND sequence <= ${sequence} OR NOT live AND sequence = ${overrideSequence})
      ORDER BY kind, key, sequence DESC
    ) latest WHERE content IS NOT NULL`;
}

/** An event of the scope's network, by its number. */
export interface EventInScope {
  readonly scope: Scope;
  readonly sequence: number;
}

/** For each event: how many of its revisions, deletions included, are their inputs' last in the scope. */
export async function countHeldRevisions(
  { db }: Planner,
  events: readonly EventInScope[],
): Promise<number[]> {
  const wanted = events.map(({ scope, sequence }) => [
    scope.networkId,
    sequence,
    scope.sequence,
    scope.overrideSequence,
  ]);
  const counts = await db.prisma.$queryRaw<{ count: number }[]>`
    SELECT (
      SELECT count(*)::int FROM "Revision" written
      WHERE "networkId" = (wanted->>0)::uuid AND sequence = (wanted->>1)::int AND sequence = (
        SELECT sequence FROM "Revision"
        WHERE ("networkId", kind, key) = (written."networkId", written.kind, written.key)
          AND (live AND sequence <= (wanted->>2)::int OR NOT live AND sequence = (wanted->>3)::int)
        ORDER BY sequence DESC LIMIT 1)
    ) FROM json_array_elements(${JSON.stringify(wanted)}::text::json) WITH ORDINALITY asked(wanted, place)
    ORDER BY place`;
  return counts.map(({ count }) => count);
}

export async function readRecordedNetwork({ db }: Planner, scope: Scope): Promise<Network> {
  return networkOfRevisions(await revisionsIn(db.prisma, scope));
}

/** @throws Error if the revisions no longer give the snapshot's hash. */
export async function readSnapshotNetwork(
  planner: Planner,
  snapshot: SnapshotRecord,
): Promise<Network> {
  const network = await readRecordedNetwork(planner, snapshot);
  if (networkHash(network) === snapshot.hash) return network;
  throw new Error(
    "The stored inputs do not match the snapshot's hash. Check the network's integrity.",
  );
}

export interface RecordedInput {
  readonly kind: StoredKind;
  readonly key: string;
  readonly row: Row;
  readonly scope: Scope;
  readonly revision: RevisionRecord;
}

export function readRecordedInputs(
  { db }: Planner,
  scope: Scope,
  kind: StoredKind,
): Promise<RecordedInput[]> {
  return selectRows(db.prisma, latestRevisions(scope, kind), (revision: RevisionRecord) => {
    return { kind, key: revision.key, row: revisionRow(revision)!, scope, revision };
  });
}

/** Null if the network did not exist yet. With neither a sequence number nor a time, it is now. */
export async function scopeAsOf(
  { db }: Planner,
  network: NetworkRecord,
  { sequence, at }: { readonly sequence?: number | null; readonly at?: Date | null },
): Promise<Scope | null> {
  if (sequence != null && at) refuse('INVALID_VALUE', 'Give sequence or at, not both.');
  if (sequence != null && sequence > network.sequence) {
    refuse('INVALID_VALUE', `The network has only reached sequence ${network.sequence}.`);
  }
  let reached = sequence ?? network.sequence;
  if (at) {
    const event = await db.prisma.event.findFirst({
      where: { networkId: network.id, at: { lte: at } },
      orderBy: [{ at: 'desc' }, { sequence: 'desc' }],
    });
    reached = event?.sequence ?? 0;
  }
  return reached > 0 ? scopeAt(network.id, reached) : null;
}
