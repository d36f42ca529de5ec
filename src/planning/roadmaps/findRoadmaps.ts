import type { Reader } from '../../db/database.js';
import type { Roadmap } from '../../db/generated/client.js';
import type { ReportFormat } from '../../formats/report/writeReport.js';
import type { RoadmapOutcome } from '../../model/audit/eventDetails.js';
import { refuse } from '../../model/finding.js';
import type { RoadmapProgress } from '../../model/roadmap.js';
import { queryListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import { whereIs, type Ref, type RunRecord } from '../records.js';
import { hasEnded, runFingerprint } from '../runs/findRuns.js';
import { ROADMAP_JOBS } from '../runs/roadmapJob.js';
import type { Watch } from '../watch.js';

/** What was asked, with its job's snapshot, options, state and result. */
export type RoadmapRecord = Roadmap & RunRecord;

/** What the JSON columns hold that differ from a run's. */
interface RoadmapDocuments {
  readonly progress: RoadmapProgress | null;
  readonly roadmapResult: RoadmapOutcome | null;
}

export function roadmapDocumentsOf(job: RunRecord): RoadmapDocuments {
  return job as unknown as RoadmapDocuments;
}

async function readRoadmaps(
  reader: Reader,
  query: { where: object; orderBy?: object[]; take?: number },
): Promise<RoadmapRecord[]> {
  const where = { AND: [ROADMAP_JOBS, query.where] };
  const jobs = await reader.run.findMany({ ...query, where, include: { roadmap: true } });
  return jobs.map(({ roadmap, ...job }) => ({ ...job, ...roadmap! }));
}

export function findRoadmaps({ db }: Planner, ids: readonly string[]): Promise<RoadmapRecord[]> {
  return readRoadmaps(db.prisma, { where: { id: { in: ids } } });
}

export async function findRoadmap(reader: Reader, ref: Ref): Promise<RoadmapRecord | null> {
  return (await readRoadmaps(reader, { where: whereIs(ref) })).at(0) ?? null;
}

async function requireRoadmap(reader: Reader, ref: Ref): Promise<RoadmapRecord> {
  const roadmap = await findRoadmap(reader, ref);
  return roadmap ?? refuse('NOT_FOUND', 'There is no such roadmap.', ['roadmapId']);
}

/** Newest first. */
export function listRoadmaps({ db }: Planner, networkId: string): Listing<RoadmapRecord> {
  return queryListing({
    order: { sequence: 'integer' },
    direction: 'DESC',
    where: { networkId },
    find: (page) => readRoadmaps(db.prisma, page),
    count: () => db.prisma.roadmap.count({ where: { networkId } }),
  });
}

export function roadmapProgress({ db }: Planner, ref: Ref): Watch<RoadmapRecord> {
  return {
    topic: 'run',
    id: ref.id,
    read: () => requireRoadmap(db.prisma, ref),
    fingerprint: runFingerprint,
    isFinal: hasEnded,
  };
}

export const ROADMAP_FILES: Record<ReportFormat, string> = {
  HTML: 'report.html',
  XLSX: 'roadmap.xlsx',
};
