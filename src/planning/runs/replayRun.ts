/** Doing a run again, to see that its snapshot and options really give its designs. */
import { sha256 } from '../../model/canonical.js';
import type { DesignDocument, Outcome } from '../../model/design/document.js';
import type { VerifiedDesign } from '../../model/design/report.js';
import { refuse } from '../../model/finding.js';
import type { SolveResult } from '../../model/solving.js';
import { verifyDesign } from '../../model/verify/verifyDesign.js';
import { SOLVER_VERSION } from '../../solver/version.js';
import { findDesigns, readDocumentText, requireDesign } from '../designs/findDesigns.js';
import { prepareDesigns } from '../designs/storeDesigns.js';
import { Ledger, type Author } from '../history/ledger.js';
import { readSnapshotNetwork } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';
import type { Ref, RunRecord, SnapshotRecord } from '../records.js';
import { createRuns } from './createRun.js';
import { endRun, lockRun, type Ending } from './endRun.js';
import { documentsOf, requireRun, type ReplayResult } from './findRuns.js';
import { expectRoomInQueue, optionsWithinLimits } from './runLimits.js';
import { whereToReproduce } from './solverReleases.js';

/** A run's stored result. `fault` says why a design of it does not pass today's verifier. */
interface CheckedRun {
  readonly outcome: Outcome | null;
  readonly hashes: readonly string[];
  readonly designs: readonly VerifiedDesign[];
  readonly fault?: string;
}

interface Replayed extends Pick<SolveResult, 'outcome' | 'record'> {
  readonly hashes: readonly string[];
  readonly wasCancelled: boolean;
}

/** An archived network's runs can be replayed: no input changes. */
export async function replayRun(
  planner: Planner,
  author: Author,
  ref: Ref,
  threads?: number | null,
): Promise<Ref> {
  const { prisma } = planner.db;
  const { networkId } = ref;
  const original = await requireRun(prisma, ref);
  if (!original.outcome) {
    const message = `The run is ${original.status} and has no outcome, so there is nothing to replay.`;
    refuse('NOT_REPLAYABLE', message, ['runId']);
  }
  const recorded = documentsOf(original).options;
  const wanted = threads ?? Math.min(recorded.threads, planner.config.limits.maxRunThreads);
  const options = {
    ...recorded,
    threads: optionsWithinLimits(planner, { threads: wanted }).threads,
  };
  const snapshot = await prisma.snapshot.findUniqueOrThrow({ where: { id: original.snapshotId } });
  const warmStart = original.warmStartId
    ? await requireDesign(prisma, { networkId, id: original.warmStartId }, 'runId')
    : null;
  const obstacle = obstacleToReplay(original);
  const ending = obstacle && (await reverifyInstead(planner, original, snapshot, obstacle));

  return Ledger.open(planner.db, networkId, async (ledger) => {
    if (!ending) await expectRoomInQueue(planner, ledger, 1);
    const replay = { snapshot, options, warmStart, replayOfId: ref.id };
    const [id] = await createRuns(ledger, author, [replay]);
    if (ending) await endRun(planner, ledger, await lockRun(ledger, id), ending);
    else await planner.queue.enqueue(ledger.tx, [id], 'INTERACTIVE');
    return { networkId, id };
  });
}

function obstacleToReplay({ solverVersion, workRecord }: RunRecord): string | null {
  if (!workRecord) return 'The run recorded no work that can be done again.';
  if (solverVersion === SOLVER_VERSION) return null;
  return `The run had solver ${solverVersion} and this is ${SOLVER_VERSION}, so it was not solved again. ${whereToReproduce(solverVersion)}`;
}

/** The replay then holds the original's designs, verified again. */
async function reverifyInstead(
  planner: Planner,
  original: RunRecord,
  snapshot: SnapshotRecord,
  obstacle: string,
): Promise<Ending> {
  const stored = await verifyStored(planner, original);
  const replayResult = withoutComparison(obstacle, stored);
  if (stored.fault) return { status: 'FAILED', error: replayResult.message, replayResult };
  const { reasons, warnings } = documentsOf(original);
  return {
    status: 'SUCCEEDED',
    outcome: original.outcome!,
    reasons: reasons ?? [],
    warnings: warnings ?? [],
    prepared: await prepareDesigns(planner.db.prisma, snapshot, stored.designs),
    replayResult,
  };
}

/** Only a replay that did all of the original's work says anything about its result. */
export function judgeReplay(original: CheckedRun, replayed: Replayed): ReplayResult {
  if (replayed.wasCancelled || !replayed.record) {
    const cause = replayed.wasCancelled ? 'was cancelled' : 'could not do all of the recorded work';
    return withoutComparison(`The replay ${cause}, so nothing was compared.`, original);
  }
  const identical =
    replayed.outcome === original.outcome && String(replayed.hashes) === String(original.hashes);
  const comparison = identical
    ? 'Solving again gave an identical result.'
    : 'Solving again gave another result.';
  const message = `${comparison} ${verifiedSentence(original)}`;
  return { identical, reproduced: true, verified: !original.fault, message };
}

function withoutComparison(reason: string, original: CheckedRun): ReplayResult {
  const message = `${reason} ${verifiedSentence(original)}`;
  return { identical: false, reproduced: false, verified: !original.fault, message };
}

function verifiedSentence({ designs, fault }: CheckedRun): string {
  if (fault) return fault;
  if (designs.length === 0) return 'It stored no design to verify.';
  return `The stored ${designs.length > 1 ? 'designs pass' : 'design passes'} the verifier.`;
}

export async function verifyStored(planner: Planner, run: RunRecord): Promise<CheckedRun> {
  const stored = await findDesigns(planner, { runId: run.id });
  const hashes = stored.map(({ hash }) => hash);
  const checked = { outcome: run.outcome, hashes, designs: [] as VerifiedDesign[] };
  for (const { id, rank, hash, snapshot } of stored) {
    const text = await readDocumentText(planner, id);
    if (sha256(text) !== hash) {
      return { ...checked, fault: `Stored design ${rank} does not match its hash.` };
    }
    const document = JSON.parse(text) as DesignDocument;
    const verdict = verifyDesign(await readSnapshotNetwork(planner, snapshot), document);
    if (!verdict.valid) {
      return { ...checked, fault: `Stored design ${rank} fails: ${verdict.violations[0].message}` };
    }
    checked.designs.push({ document, report: verdict.report });
  }
  return checked;
}
