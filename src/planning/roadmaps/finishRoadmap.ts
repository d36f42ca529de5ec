/** A roadmap's end: its periods' snapshots, runs and designs, and its result, in one transaction. */
import { unpack } from '../../jobs/threads/packed.js';
import type { PackedRoadmapResult } from '../../jobs/threads/solverPool.js';
import type { RoadmapOutcome } from '../../model/audit/eventDetails.js';
import type { Network } from '../../model/inputs/types.js';
import type { PlannedPeriod } from '../../model/roadmap.js';
import { prepareDesigns } from '../designs/storeDesigns.js';
import type { Ledger } from '../history/ledger.js';
import { readRecordedNetwork, scopeAt } from '../history/recordedInputs.js';
import { takeSnapshots, whatIf, type Moment } from '../history/takeSnapshot.js';
import type { Planner } from '../planner.js';
import type { RunRecord } from '../records.js';
import { createRuns } from '../runs/createRun.js';
import { endRun, lockRun, solverAuthor } from '../runs/endRun.js';
import { handIn, type Attempt } from '../runs/finishRun.js';
import { inPeriod } from './expandPeriods.js';

/** The live inputs when the roadmap was asked for. */
interface Base extends Moment {
  readonly network: Network;
}

/** False if the attempt is stale: nothing is stored then. */
export async function finishRoadmap(
  planner: Planner,
  attempt: Attempt,
  { periods: packed, presentCost, yearByYearCost, warnings }: PackedRoadmapResult,
  status: 'SUCCEEDED' | 'CANCELLED',
): Promise<boolean> {
  const { networkId, snapshot } = await planner.db.prisma.run.findUniqueOrThrow({
    where: { id: attempt.runId },
    select: { networkId: true, snapshot: true },
  });
  const base: Base = {
    inputSequence: snapshot.sequence,
    inputHash: snapshot.baseHash,
    network: await readRecordedNetwork(planner, scopeAt(networkId, snapshot.sequence)),
  };
  const planned = unpack(packed);
  const reasons = planned.flatMap(({ key, result }) =>
    result.reasons.map((reason) => inPeriod(key, reason)),
  );
  return handIn(planner, networkId, attempt, async (job, ledger) => {
    const periods = [];
    for (const [position, period] of planned.entries()) {
      periods.push(await storePeriod(planner, ledger, { job, base, position }, period));
    }
    return { status, reasons, warnings, roadmapResult: { presentCost, yearByYearCost, periods } };
  });
}

/** As an ordinary run that is asked for and ends at once. */
async function storePeriod(
  planner: Planner,
  ledger: Ledger,
  { job, base, position }: { job: RunRecord; base: Base; position: number },
  { network, options, result: { designs, ...result } }: PlannedPeriod,
): Promise<RoadmapOutcome['periods'][number]> {
  const author = solverAuthor(job);
  const [snapshot] = await takeSnapshots(ledger, author, [whatIf(base, network)], base);
  const [runId] = await createRuns(ledger, author, [
    { snapshot, options, roadmapId: job.id, period: position },
  ]);
  const prepared = await prepareDesigns(ledger.tx, snapshot, designs);
  const status = result.statistics.stoppedBy === 'CANCELLED' ? 'CANCELLED' : 'SUCCEEDED';
  await endRun(planner, ledger, await lockRun(ledger, runId), { ...result, prepared, status });
  return { runId, designHash: prepared.designs.at(0)?.hash ?? null };
}
