/** What a solve, a replay, a study's case and a roadmap have in common. */
import { randomUUID } from 'node:crypto';
import type { Prisma } from '../../db/generated/client.js';
import { insertRows } from '../../db/insertRows.js';
import type { RunRequested, SnapshotRecord } from '../../model/audit/eventDetails.js';
import { refuse, refuseIfAny, type Finding } from '../../model/finding.js';
import type { FieldPatch } from '../../model/inputs/patch.js';
import { resolveOptions } from '../../model/solveOptions.js';
import type { SolveOptions } from '../../model/solving.js';
import { SOLVER_VERSION } from '../../solver/version.js';
import type { Author, Ledger } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import type * as Records from '../records.js';

export interface NewRun extends Partial<Omit<RunRequested, 'snapshot' | 'options'>> {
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
    const event = ledger.chain(author, { type: 'RUN_REQUESTED', subjectId: randomUUID(), details });
    const columns = { ...links, snapshotId: snapshot.id, options, warmStartId: warmStart?.id };
    return { event, run: requestedRun(event, columns) };
  });
  const rows = requests.map(({ run }) => run);
  await insertRows(
    ledger.tx,
    'Event',
    requests.map(({ event }) => event),
  );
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

/** Defaults shrink to the server's limits. What the caller asked for is refused instead. */
export function optionsWithinLimits(
  { config: { limits } }: Planner,
  given: FieldPatch<SolveOptions>,
): SolveOptions {
  const options = { ...resolveOptions(given) };
  const faults: Finding[] = [];
  const caps = { timeLimitSeconds: limits.maxRunSeconds, threads: limits.maxRunThreads };
  for (const name of ['timeLimitSeconds', 'threads'] as const) {
    if (given[name] == null) options[name] = Math.min(options[name], caps[name]);
    if (options[name] <= caps[name]) continue;
    const message = `This server allows ${name} up to ${caps[name]}.`;
    faults.push({ code: 'LIMIT_EXCEEDED', message, path: [name] });
  }
  refuseIfAny(faults);
  return options;
}

export async function expectRoomInQueue(
  { config }: Planner,
  { tx }: Ledger,
  newRuns: number,
): Promise<void> {
  const queued = await tx.run.count({ where: { status: 'QUEUED' } });
  const { maxQueuedRuns } = config.limits;
  if (queued + newRuns <= maxQueuedRuns) return;
  const message = `The queue holds ${queued} of at most ${maxQueuedRuns} runs, and has no room for ${newRuns} more. Try again later.`;
  refuse('QUEUE_FULL', message);
}
