import type { Reader } from '../../db/database.js';
import type { Prisma } from '../../db/generated/client.js';
import { refuse, type Finding } from '../../model/finding.js';
import type { Progress, SolveOptions, SolveStatistics } from '../../model/solving.js';
import { queryListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import { whereIs, type Ref, type RunRecord } from '../records.js';
import type { Watch } from '../watch.js';
import { ORDINARY_RUNS } from './roadmapJob.js';

export { SOLVER_VERSION as CURRENT_SOLVER_VERSION } from '../../solver/version.js';

export interface ReplayResult {
  readonly identical: boolean;
  readonly reproduced: boolean;
  readonly verified: boolean;
  readonly message: string;
}

/** What a run's JSON columns hold. */
interface RunDocuments {
  readonly options: SolveOptions;
  readonly progress: Progress | null;
  readonly reasons: readonly Finding[] | null;
  readonly warnings: readonly Finding[] | null;
  readonly statistics: SolveStatistics | null;
  readonly replayResult: ReplayResult | null;
}

export function documentsOf(run: RunRecord): RunDocuments {
  return run as unknown as RunDocuments;
}

export function hasEnded({ status }: Pick<RunRecord, 'status'>): boolean {
  return status !== 'QUEUED' && status !== 'RUNNING';
}

export async function requireRun(reader: Reader, ref: Ref): Promise<RunRecord> {
  const run = await reader.run.findUnique({ where: { ...whereIs(ref), ...ORDINARY_RUNS } });
  return run ?? refuse('NOT_FOUND', 'There is no such run.', ['runId']);
}

/** Newest first. */
export function listRuns({ db }: Planner, selection: Prisma.RunWhereInput): Listing<RunRecord> {
  const where = { AND: [selection, ORDINARY_RUNS] };
  return queryListing({
    order: { sequence: 'integer' },
    direction: 'DESC',
    where,
    find: (page) => db.prisma.run.findMany(page),
    count: () => db.prisma.run.count({ where }),
  });
}

export function runFingerprint({ status, cancelRequested, progress }: RunRecord): string {
  return JSON.stringify([status, cancelRequested, progress]);
}

export function runProgress({ db }: Planner, ref: Ref): Watch<RunRecord> {
  return {
    topic: 'run',
    id: ref.id,
    read: () => requireRun(db.prisma, ref),
    fingerprint: runFingerprint,
    isFinal: hasEnded,
  };
}
