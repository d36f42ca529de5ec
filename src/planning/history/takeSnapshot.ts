import { randomUUID } from 'node:crypto';
import { insertRows } from '../../db/insertRows.js';
import { hashPieces } from '../../model/amendedText.js';
import { diffNetworks } from '../../model/inputs/diff.js';
import type { Network } from '../../model/inputs/types.js';
import { textAfter, type TextOfInputs } from '../inputs/currentInputs.js';
import type { NetworkRecord, SnapshotRecord } from '../records.js';
import { appendRevisions, withContent, type RevisedInput } from './appendRevisions.js';
import type { Author, Ledger } from './ledger.js';

/** The live inputs, now or as they once were. */
export type Moment = Pick<NetworkRecord, 'inputSequence' | 'inputHash'>;

/** How a what-if's inputs differ from the live ones. */
export interface WhatIf {
  readonly changes: readonly RevisedInput[];
  readonly inputHash: string;
}

/** Null if `wanted` is no different. This is the slow part of a snapshot, and needs no lock. */
export function whatIf(live: TextOfInputs, wanted: Network): WhatIf | null {
  const changes = diffNetworks(live.network!, wanted);
  if (changes.length === 0) return null;
  return {
    changes: changes.map((change) => withContent({ ...change, owner: null, externalId: null })),
    inputHash: hashPieces(textAfter(live, changes, wanted)),
  };
}

/**
 * A snapshot for each what-if of the inputs at `moment`, whose changes are revised outside the live
 * network. Null stands for those inputs themselves.
 */
export async function takeSnapshots(
  ledger: Ledger,
  author: Author,
  whatIfs: readonly (WhatIf | null)[],
  moment: Moment = ledger.network,
): Promise<SnapshotRecord[]> {
  const origin = { operation: 'override' };
  const batches = whatIfs.flatMap((it) => (it ? { ...it, live: false, origin } : []));
  const revised = await appendRevisions(ledger, author, batches, moment.inputSequence);
  const overridden = revised.map(({ event }, at) =>
    newSnapshot(ledger, moment, event.sequence, batches[at].inputHash),
  );
  await insertRows(ledger.tx, 'Snapshot', overridden);
  const plain = whatIfs.includes(null) ? await takePlainSnapshot(ledger, moment) : undefined;
  return whatIfs.map((it) => (it ? overridden.shift()! : plain!));
}

/** It copies nothing, and is reused until an input changes. */
async function takePlainSnapshot(ledger: Ledger, moment: Moment): Promise<SnapshotRecord> {
  const { tx, network } = ledger;
  const taken = await tx.snapshot.findFirst({
    where: { networkId: network.id, sequence: moment.inputSequence, overrideSequence: 0 },
  });
  return taken ?? tx.snapshot.create({ data: newSnapshot(ledger, moment, 0, moment.inputHash) });
}

function newSnapshot(
  { network, now }: Ledger,
  moment: Moment,
  overrideSequence: number,
  hash: string,
): SnapshotRecord {
  return {
    id: randomUUID(),
    networkId: network.id,
    sequence: moment.inputSequence,
    overrideSequence,
    hash,
    baseHash: moment.inputHash,
    createdAt: now,
  };
}
