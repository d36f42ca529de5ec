import { refuse } from '../../model/finding.js';
import { queryListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import { whereIs, type Ref, type RunRecord, type StudyRecord } from '../records.js';
import { hasEnded } from '../runs/findRuns.js';
import type { Watch } from '../watch.js';

/** Newest first. */
export function listStudies({ db }: Planner, networkId: string): Listing<StudyRecord> {
  return queryListing({
    order: { sequence: 'integer' },
    direction: 'DESC',
    where: { networkId },
    find: (page) => db.prisma.study.findMany(page),
    count: () => db.prisma.study.count({ where: { networkId } }),
  });
}

/** In the order of their studies' tables. */
export function findStudyRuns({ db }: Planner, studyIds: readonly string[]): Promise<RunRecord[]> {
  const where = { studyId: { in: [...studyIds] } };
  return db.prisma.run.findMany({ where, orderBy: { sequence: 'asc' } });
}

type Statuses = readonly Pick<RunRecord, 'status'>[];

export function studyStatus(runs: Statuses): RunRecord['status'] {
  const statuses = new Set(runs.map(({ status }) => status));
  if (!runs.every(hasEnded)) return statuses.size === 1 ? runs[0].status : 'RUNNING';
  if (statuses.has('CANCELLED')) return 'CANCELLED';
  return statuses.has('FAILED') ? 'FAILED' : 'SUCCEEDED';
}

export function studyProgress({ db }: Planner, ref: Ref): Watch<StudyRecord & { runs: Statuses }> {
  const include = { runs: { select: { status: true }, orderBy: { sequence: 'asc' } } } as const;
  return {
    topic: 'study',
    id: ref.id,
    read: async () =>
      (await db.prisma.study.findUnique({ where: whereIs(ref), include })) ??
      refuse('NOT_FOUND', 'There is no such study.', ['studyId']),
    fingerprint: ({ runs }) => runs.map(({ status }) => status).join(),
    isFinal: ({ runs }) => runs.every(hasEnded),
  };
}
