/** How a worker hands in its attempt. Only the latest attempt of a running run is taken. */
import { unpack } from '../../jobs/threads/packed.js';
import type { PackedSolveResult } from '../../jobs/threads/solverPool.js';
import { prepareDesigns } from '../designs/storeDesigns.js';
import { Ledger } from '../history/ledger.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { endRun, lockRun, type Ending } from './endRun.js';
import { judgeReplay, verifyStored } from './replayRun.js';

export interface Attempt {
  readonly runId: string;
  readonly attempt: number;
}

export function attemptOf({ id, attempt }: RunRecord): Attempt {
  return { runId: id, attempt };
}

/** False if the attempt is stale: nothing is stored then. */
export async function finishRun(
  planner: Planner,
  attempt: Attempt,
  { designs, ...result }: PackedSolveResult,
): Promise<boolean> {
  const { networkId, snapshot, replayOf } = await planner.db.prisma.run.findUniqueOrThrow({
    where: { id: attempt.runId },
    select: { networkId: true, snapshot: true, replayOf: true },
  });
  const prepared = await prepareDesigns(planner.db.prisma, snapshot, unpack(designs));
  const hashes = prepared.designs.map(({ hash }) => hash);
  const original = replayOf ? await verifyStored(planner, replayOf) : undefined;
  return handIn(planner, networkId, attempt, (run) => {
    const wasCancelled = run.cancelRequested && result.statistics.stoppedBy === 'CANCELLED';
    const replayResult = original && judgeReplay(original, { ...result, hashes, wasCancelled });
    return { ...result, prepared, replayResult, status: wasCancelled ? 'CANCELLED' : 'SUCCEEDED' };
  });
}

export async function failRun(planner: Planner, attempt: Attempt, error: string): Promise<boolean> {
  const { networkId } = await planner.db.prisma.run.findUniqueOrThrow({
    where: { id: attempt.runId },
    select: { networkId: true },
  });
  return handIn(planner, networkId, attempt, (run) =>
    run.cancelRequested ? { status: 'CANCELLED' } : { status: 'FAILED', error },
  );
}

/** Ends the run with what `endingOf` gives, unless the attempt is stale. */
export function handIn(
  planner: Planner,
  networkId: string,
  { runId, attempt }: Attempt,
  endingOf: (run: RunRecord, ledger: Ledger) => Ending | Promise<Ending>,
): Promise<boolean> {
  return Ledger.open(planner.db, networkId, async (ledger) => {
    const run = await lockRun(ledger, runId);
    if (run.status !== 'RUNNING' || run.attempt !== attempt) return false;
    await endRun(planner, ledger, run, await endingOf(run, ledger));
    return true;
  });
}
