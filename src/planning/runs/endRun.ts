import type { Prisma } from '../../db/generated/client.js';
import { hashJson } from '../../model/audit/chain.js';
import type {
  RoadmapFinished,
  RoadmapOutcome,
  RunFinished,
} from '../../model/audit/eventDetails.js';
import { canonicalJson, sha256 } from '../../model/canonical.js';
import type { SolveResult } from '../../model/solving.js';
import { SOLVER_VERSION } from '../../solver/version.js';
import { NO_DESIGNS, storeDesigns, type PreparedDesigns } from '../designs/storeDesigns.js';
import type { Author, Ledger } from '../history/ledger.js';
import { withLeftoverWarnings } from '../inputs/leftovers.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { announceRun } from './announceRun.js';
import type { ReplayResult } from './findRuns.js';
import { isRoadmapJob } from './roadmapJob.js';

export interface Ending extends Partial<Omit<SolveResult, 'designs'>> {
  readonly status: RunFinished['status'];
  readonly prepared?: PreparedDesigns;
  readonly replayResult?: ReplayResult;
  readonly roadmapResult?: RoadmapOutcome;
  readonly error?: string;
}

/** Workers change runs without the network's lock, so whoever ends one also locks its row. */
export async function lockRun({ tx }: Ledger, runId: string): Promise<RunRecord> {
  await tx.$executeRaw`SELECT FROM "Run" WHERE id = ${runId}::uuid FOR NO KEY UPDATE`;
  return tx.run.findUniqueOrThrow({ where: { id: runId } });
}

/** Stores the result of a run that is locked and has not ended. */
export async function endRun(
  { db }: Planner,
  ledger: Ledger,
  run: RunRecord,
  ending: Ending,
): Promise<void> {
  const { tx } = ledger;
  const warnings =
    ending.warnings && (await withLeftoverWarnings(tx, run.snapshotId, ending.warnings));
  const ended = await tx.run.update({
    where: { id: run.id },
    data: {
      status: ending.status,
      outcome: ending.outcome,
      finishedAt: ledger.now,
      leaseUntil: null,
      solverVersion: SOLVER_VERSION,
      reasons: asJson(ending.reasons),
      warnings: asJson(warnings),
      statistics: asJson(ending.statistics),
      replayResult: asJson(ending.replayResult),
      roadmapResult: asJson(ending.roadmapResult),
      workRecord: ending.record && canonicalJson(ending.record),
      error: ending.error ?? null,
    },
  });
  const author = solverAuthor(run);
  if (isRoadmapJob(run)) {
    const details = roadmapResultRecord(ended);
    await ledger.append(author, { type: 'ROADMAP_FINISHED', subjectId: run.id, details });
  } else {
    const stored = await storeDesigns(ledger, run, ending.prepared ?? NO_DESIGNS);
    const details: RunFinished = { ...resultRecord(ended), ...stored };
    await ledger.append(author, { type: 'RUN_FINISHED', subjectId: run.id, details });
  }
  await announceRun(db, tx, run);
}

export function solverAuthor({ requestedBy }: RunRecord): Author {
  return { actor: requestedBy, source: 'solver' };
}

/** What RUN_FINISHED says about the run's own row. */
export function resultRecord(
  run: RunRecord,
): Omit<RunFinished, 'designs' | 'snapshotRevisionsHash'> {
  const { outcome, solverVersion, reasons, warnings, statistics, error, replayResult } = run;
  return {
    status: run.status as RunFinished['status'],
    outcome,
    solverVersion,
    reportHash: hashJson({ reasons, warnings, statistics, error, replayResult }),
    workRecordHash: run.workRecord && sha256(run.workRecord),
  };
}

/** What ROADMAP_FINISHED says about a roadmap's job. */
export function roadmapResultRecord(job: RunRecord): RoadmapFinished {
  const { status, solverVersion, reportHash } = resultRecord(job);
  return { status, solverVersion, reportHash, result: job.roadmapResult as RoadmapOutcome | null };
}

function asJson(value: object | undefined): Prisma.InputJsonValue | undefined {
  return value;
}
