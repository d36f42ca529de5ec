import type { Transaction } from '../../db/database.js';
import { Prisma } from '../../db/generated/client.js';
import { insertRows, replanForBulk } from '../../db/insertRows.js';
import type { Origin, WriteNotes } from '../../model/audit/eventDetails.js';
import { STORED_KINDS, type StoredKind } from '../../model/inputs/diff.js';
import { appendRevisions, type RevisedInput } from '../history/appendRevisions.js';
import type { Author, Ledger } from '../history/ledger.js';
import type { LiveState } from './currentInputs.js';
import { tableFor } from './inputTables.js';
import type { LiveInput, Ownership } from './liveInputs.js';
import type { WritePlan } from './planWrite.js';

export interface Commit extends Pick<WritePlan, 'renames' | 'leftovers'> {
  readonly changes: readonly (RevisedInput & Ownership)[];
  readonly inputHash: string;
}

/** Stores a plan's rows with their revisions, as one event. It may have none, and only flag leftovers. */
export async function commitWrite(
  ledger: Ledger,
  author: Author,
  { changes, renames, leftovers, inputHash }: Commit,
  origin: Origin,
): Promise<LiveState[]> {
  const notes: WriteNotes = {
    ...origin,
    renames: renames?.length ? renames : undefined,
    leftovers: leftovers.length > 0 ? leftovers : undefined,
  };
  const batch = { changes, live: true, origin: notes, inputHash };
  const [{ revisions }] = await appendRevisions(ledger, author, [batch]);
  ledger.updateNetwork({ inputSequence: ledger.network.sequence, inputHash });

  const {
    tx,
    network: { id: networkId },
  } = ledger;
  const states = changes.map(({ kind, key, after, owner, externalId, correctedFields }, at) => {
    const provenance = { version: revisions[at].version, owner, externalId, correctedFields };
    return {
      kind,
      key,
      after,
      input: after && { networkId, kind, key, row: after, ...provenance },
    };
  });
  const written = states.flatMap(({ input }) => input ?? []);
  // Rows are written before, and deleted after, the rows that refer to them.
  for (const kind of STORED_KINDS) {
    const keys = changes.filter((it) => it.kind === kind && it.before).map(({ key }) => key);
    for (const { table } of tableFor(kind).lists) await deleteKeys(tx, table, networkId, keys);
    await upsertInputs(
      tx,
      kind,
      written.filter((input) => input.kind === kind),
    );
  }
  for (const kind of STORED_KINDS.toReversed()) {
    const keys = changes.filter((it) => it.kind === kind && !it.after).map(({ key }) => key);
    await deleteKeys(tx, tableFor(kind).name, networkId, keys);
  }
  return states;
}

async function upsertInputs(
  tx: Transaction,
  kind: StoredKind,
  inputs: readonly LiveInput[],
): Promise<void> {
  const { name, columns, lists } = tableFor(kind);
  const rows = inputs.map(({ kind, row, ...provenance }) => ({
    ...provenance,
    ...Object.fromEntries(columns.map((column) => [column, row[column]])),
  }));
  await insertRows(tx, name, rows, ['networkId', 'key']);
  for (const { field, table } of lists) {
    const members = inputs.flatMap(({ networkId, key, row }) =>
      (row[field] as string[]).map((member, position) => ({ networkId, key, position, member })),
    );
    await insertRows(tx, table, members);
  }
}

async function deleteKeys(
  tx: Transaction,
  table: string,
  networkId: string,
  keys: readonly string[],
): Promise<void> {
  if (keys.length === 0) return;
  await replanForBulk(tx, keys.length);
  await tx.$executeRaw`
    DELETE FROM ${Prisma.raw(`"${table}"`)} WHERE "networkId" = ${networkId}::uuid
      AND key = ANY(ARRAY(SELECT json_array_elements_text(${JSON.stringify(keys)}::text::json)))`;
}
