/** What a solve, a replay, a study's case and a roadmap have in common. */
import { randomUUID } from 'node:crypto';
import type { Prisma } from '../../db/generated/client.js';
import { insertRows } from '../../db/insertRows.js';
import type { RunRequested, SnapshotRecord } from '../../model/audit/eventDetails.js';
import type { SolveOptions } from '../../model/solving.js';
import { SOLVER_VERSION } from '../../solver/version.js';
import type { Author, Ledger } from '../history/ledger.js';
import type * as Records from '../records.js';

interface NewRun extends Partial<Omit<RunRequested, 'snapshot' | 'options'>> {
  readonly snapshot: Records.SnapshotRecord;
  readonly options: SolveOptions;
}

export function snapshotRecord(snapshot: Records.SnapshotRecord): SnapshotRecord {
  const { id, sequence, overrideSequence, hash, baseHash, createdAt } = snapshot;
  return { id, sequence, overrideSequence, hash, baseHash, createdAt: createdAt.toISOString() };
}

/** Returns their ids. The caller queues them or ends them, in the same transaction. */
export async function createRuns(
  ledger: Ledger,
  author: Author,
  runs: readonly NewRun[],
): Promise<string[]> {
  const requests = runs.map(({ snapshot, options, warmStart = null, ...within }) => {
    const links = {
      replayOfId: within.replayOfId ?? null,
      studyId: within.studyId ?? null,
      studyLabels: [...(within.studyLabels ?? [])],
      roadmapId: within.roadmapId,
      period: within.period,
    };
    const details: RunRequested = {
      ...links,
      snapshot: snapshotRecord(snapshot),
      options,
      warmStart: warmStart && { id: warmStart.id, hash: warmStart.hash },
    };
    const event = { type: 'RUN_REQUESTED', subjectId: randomUUID(), details } as const;
    const columns = { ...links, snapshotId: snapshot.id, options, warmStartId: warmStart?.id };
    return { event, columns };
  });
  const events = await ledger.appendAll(
    author,
    requests.map(({ event }) => event),
  );
  const rows = events.map((event, at) => requestedRun(event, requests[at].columns));
  await insertRows(ledger.tx, 'Run', rows);
  return rows.map(({ id }) => id);
}

type RunColumns = Partial<
  Pick<
    Records.RunRecord,
    'warmStartId' | 'replayOfId' | 'studyId' | 'studyLabels' | 'roadmapId' | 'period'
  >
> & { readonly snapshotId: string; readonly options: SolveOptions };

/** The row of the run or roadmap that `requested` is about. */
export function requestedRun(
  requested: Records.EventRecord,
  { options, studyLabels = [], ...columns }: RunColumns,
): Prisma.RunCreateManyInput {
  return {
    ...columns,
    id: requested.subjectId!,
    networkId: requested.networkId,
    sequence: requested.sequence,
    requestedBy: requested.actor,
    requestedAt: requested.at,
    options: { ...options },
    studyLabels,
    status: 'QUEUED',
    attempt: 0,
    failedAttempts: 0,
    cancelRequested: false,
    solverVersion: SOLVER_VERSION,
  };
}
