import { randomUUID } from 'node:crypto';
import { networkHash } from '../../model/canonical.js';
import { diffNetworks } from '../../model/inputs/diff.js';
import type { Network } from '../../model/inputs/types.js';
import type { SnapshotRecord } from '../records.js';
import { appendRevisions } from './appendRevisions.js';
import type { Author, Ledger } from './ledger.js';

/** The snapshot of the live inputs. It copies nothing, and is reused until one of them changes. */
export async function takeSnapshot(ledger: Ledger): Promise<SnapshotRecord> {
  const { id: networkId, inputSequence: sequence, inputHash } = ledger.network;
  const taken = await ledger.tx.snapshot.findFirst({
    where: { networkId, sequence, overrideSequence: 0 },
  });
  return taken ?? createSnapshot(ledger, 0, inputHash);
}

/** A snapshot of `wanted`. What differs from `live` is revised outside the live network. */
export async function takeOverriddenSnapshot(
  ledger: Ledger,
  author: Author,
  live: Network,
  wanted: Network,
): Promise<SnapshotRecord> {
  const changes = diffNetworks(live, wanted).map((change) => ({
    ...change,
    owner: null,
    externalId: null,
  }));
  if (changes.length === 0) return takeSnapshot(ledger);
  const inputHash = networkHash(wanted);
  const origin = { operation: 'override' };
  await appendRevisions(ledger, author, { changes, live: false, origin, inputHash });
  return createSnapshot(ledger, ledger.network.sequence, inputHash);
}

function createSnapshot(
  { tx, network, now }: Ledger,
  overrideSequence: number,
  hash: string,
): Promise<SnapshotRecord> {
  return tx.snapshot.create({
    data: {
      id: randomUUID(),
      networkId: network.id,
      sequence: network.inputSequence,
      overrideSequence,
      hash,
      baseHash: network.inputHash,
      createdAt: now,
    },
  });
}
