import { randomUUID } from 'node:crypto';
import { Prisma } from '../../db/generated/client.js';
import { insertRows } from '../../db/insertRows.js';
import { selectRows } from '../../db/selectRows.js';
import { revisionContent, revisionsHash } from '../../model/audit/chain.js';
import type { Origin, RevisionsWritten } from '../../model/audit/eventDetails.js';
import { STORED_KINDS, type InputChange } from '../../model/inputs/diff.js';
import type { EventRecord, NetworkRecord, RevisionRecord } from '../records.js';
import type { Author, Ledger, NewEvent } from './ledger.js';

export interface RevisedInput extends InputChange {
  readonly content: RevisionRecord['content'];
  readonly owner: string | null;
  readonly externalId: string | null;
}

interface Batch {
  readonly changes: readonly RevisedInput[];
  /** False for overrides. */
  readonly live: boolean;
  readonly origin: Origin;
  readonly inputHash: string;
}

interface Revised {
  readonly event: EventRecord;
  /** In the order of the changes. */
  readonly revisions: readonly RevisionRecord[];
}

export function withContent<Change extends InputChange>(
  change: Change,
): Change & Pick<RevisedInput, 'content'> {
  return { ...change, content: change.after && revisionContent(change.kind, change.after) };
}

/**
 * Appends an event for each batch, and a revision for each change.
 * @param baseSequence the moment of the inputs that each of the batches changes.
 */
export async function appendRevisions(
  ledger: Ledger,
  author: Author,
  batches: readonly Batch[],
  baseSequence = ledger.network.sequence,
): Promise<Revised[]> {
  const changes = batches.flatMap((batch) => batch.changes);
  const versions = await latestVersions(ledger, changes, baseSequence);
  const revised = batches.map((batch, at) =>
    revise(ledger.network, ledger.nextSequence + at, batch, versions),
  );
  const events = await ledger.appendAll(
    author,
    revised.map(({ event }) => event),
  );
  await insertRows(
    ledger.tx,
    'Revision',
    revised.flatMap(({ revisions }) => revisions),
  );
  return revised.map(({ revisions }, at) => ({ event: events[at], revisions }));
}

function revise(
  network: NetworkRecord,
  sequence: number,
  { changes, live, origin, inputHash }: Batch,
  versions: ReadonlyMap<string, number>,
): { event: NewEvent; revisions: RevisionRecord[] } {
  const revisions = changes.map(({ kind, key, content, owner, externalId }, position) => ({
    id: randomUUID(),
    networkId: network.id,
    sequence,
    position,
    kind,
    key,
    version: (versions.get(`${kind}:${key}`) ?? 0) + 1,
    live,
    content,
    owner,
    externalId,
  }));
  const isFirst = sequence === 1;
  const details: RevisionsWritten = {
    ...origin,
    networkKey: isFirst ? network.key : undefined,
    revisionCount: revisions.length,
    revisionsHash: revisionsHash(revisions),
    inputHash,
  };
  const liveType = isFirst ? 'NETWORK_CREATED' : 'INPUTS_CHANGED';
  return { event: { type: live ? liveType : 'INPUTS_OVERRIDDEN', details }, revisions };
}

/** By `kind:key`. Revisions are the source, because a deleted input's count goes on. */
async function latestVersions(
  { tx, network }: Ledger,
  changes: readonly InputChange[],
  upTo: number,
): Promise<Map<string, number>> {
  const versions = new Map<string, number>();
  for (const kind of STORED_KINDS) {
    const keys = [...new Set(changes.filter((it) => it.kind === kind).map(({ key }) => key))];
    if (keys.length === 0) continue;
    const found = await selectRows<{ key: string; version: number }>(
      tx,
      Prisma.sql`
        SELECT key, max(version) AS version FROM "Revision"
        WHERE "networkId" = ${network.id}::uuid AND kind = ${kind} AND live AND sequence <= ${upTo}
          AND key = ANY(ARRAY(SELECT json_array_elements_text(${JSON.stringify(keys)}::text::json)))
        GROUP BY key`,
    );
    for (const { key, version } of found) versions.set(`${kind}:${key}`, version);
  }
  return versions;
}
