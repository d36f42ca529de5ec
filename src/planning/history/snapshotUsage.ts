/** From an input or a revision to the snapshots that hold it. */
import type { Prisma } from '../../db/generated/client.js';
import { queryListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import type { RevisionRecord, SnapshotRecord } from '../records.js';
import type { InputAddress } from './listRevisions.js';

type SnapshotSelection = Prisma.SnapshotWhereInput;

export function listSnapshots({ db }: Planner, where: SnapshotSelection): Listing<SnapshotRecord> {
  return queryListing({
    order: { sequence: 'integer', overrideSequence: 'integer' },
    direction: 'DESC',
    where,
    find: (page) => db.prisma.snapshot.findMany(page),
    count: () => db.prisma.snapshot.count({ where }),
  });
}

export function holdingInput(planner: Planner, input: InputAddress): Promise<SnapshotSelection> {
  return holding(planner, input, () => true);
}

export function holdingRevision(
  planner: Planner,
  revision: RevisionRecord,
): Promise<SnapshotSelection> {
  return holding(planner, revision, ({ id }) => id === revision.id);
}

async function holding(
  { db }: Planner,
  { networkId, kind, key }: Pick<RevisionRecord, 'networkId' | 'kind' | 'key'>,
  isWanted: (revision: RevisionRecord) => boolean,
): Promise<SnapshotSelection> {
  const revisions = await db.prisma.revision.findMany({
    where: { networkId, kind, key },
    orderBy: { sequence: 'asc' },
  });
  const counts = (revision: RevisionRecord): boolean =>
    revision.content !== null && isWanted(revision);

  const periods: { gte: number; lt?: number }[] = [];
  for (const revision of revisions.filter(({ live }) => live)) {
    const open = periods.at(-1)?.lt === undefined ? periods.at(-1) : undefined;
    if (counts(revision) && !open) periods.push({ gte: revision.sequence });
    if (!counts(revision) && open) open.lt = revision.sequence;
  }
  const overrides = revisions.filter(({ live }) => !live);
  const notOverridden = { notIn: overrides.map(({ sequence }) => sequence) };
  return {
    networkId,
    OR: [
      ...periods.map((sequence) => ({ sequence, overrideSequence: notOverridden })),
      { overrideSequence: { in: overrides.filter(counts).map(({ sequence }) => sequence) } },
    ],
  };
}
