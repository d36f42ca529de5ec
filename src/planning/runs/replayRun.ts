/** Doing a run again, to see that its snapshot and options really give its designs. */
import { runTask } from '../../jobs/threads/runTask.js';
import { sha256 } from '../../model/canonical.js';
import type { DesignDocument, Outcome } from '../../model/design/document.js';
import type { VerifiedDesign } from '../../model/design/report.js';
import { refuse } from '../../model/finding.js';
import { SOLVER_VERSION } from '../../solver/version.js';
import { findDesigns, readDocumentText, requireDesign } from '../designs/findDesigns.js';
import { prepareDesigns } from '../designs/storeDesigns.js';
import { Ledger, type Author } from '../history/ledger.js';
import { readSnapshotNetwork } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';
import type { Ref, RunRecord, SnapshotRecord } from '../records.js';
import { createRun, expectRoomInQueue, optionsWithinLimits } from './createRun.js';
import { endRun, type Ending } from './endRun.js';
import { documentsOf, requireRun, type ReplayResult } from './findRuns.js';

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
    const run = await createRun(ledger, author, {
      snapshot,
      options,
      warmStart,
      replayOfId: ref.id,
    });
    if (ending) await endRun(planner, ledger, run, ending);
    else await planner.queue.enqueue(ledger.tx, run.id, 'INTERACTIVE');
    return { networkId, id: run.id };
  });
}

function obstacleToReplay({ solverVersion, workRecord }: RunRecord): string | null {
  if (solverVersion !== SOLVER_VERSION) {
    return `The run had solver ${solverVersion} and this is ${SOLVER_VERSION}, so it was not solved again.`;
  }
  return workRecord ? null : 'The run recorded no work that can be done again.';
}

/** The replay then holds the original's designs, verified again. */
async function reverifyInstead(
  planner: Planner,
  original: RunRecord,
  snapshot: SnapshotRecord,
  obstacle: string,
): Promise<Ending> {
  const { designs, fault } = await verifyStored(planner, original);
  const message = `${obstacle} ${fault ?? verifiedSentence(designs)}`;
  const replayResult = { identical: false, reproduced: false, verified: !fault, message };
  if (fault) return { status: 'FAILED', error: message, replayResult };
  return {
    status: 'SUCCEEDED',
    outcome: original.outcome!,
    reasons: documentsOf(original).reasons ?? [],
    prepared: await prepareDesigns(planner, snapshot, designs),
    replayResult,
  };
}

export async function judgeReplay(
  planner: Planner,
  original: RunRecord,
  replayed: { readonly outcome: Outcome; readonly hashes: readonly string[] },
): Promise<ReplayResult> {
  const { designs, hashes, fault } = await verifyStored(planner, original);
  const identical =
    replayed.outcome === original.outcome && String(replayed.hashes) === String(hashes);
  const comparison = identical
    ? 'Solving again gave an identical result.'
    : 'Solving again gave another result.';
  const message = `${comparison} ${fault ?? verifiedSentence(designs)}`;
  return { identical, reproduced: true, verified: !fault, message };
}

function verifiedSentence(designs: readonly VerifiedDesign[]): string {
  if (designs.length === 0) return 'It stored no design to verify.';
  return `The stored ${designs.length > 1 ? 'designs pass' : 'design passes'} the verifier.`;
}

async function verifyStored(
  planner: Planner,
  run: RunRecord,
): Promise<{ designs: VerifiedDesign[]; hashes: string[]; fault?: string }> {
  const stored = await findDesigns(planner, { runId: run.id });
  const checked = { designs: [] as VerifiedDesign[], hashes: stored.map(({ hash }) => hash) };
  for (const { id, rank, hash, snapshot } of stored) {
    const text = await readDocumentText(planner, id);
    if (sha256(text) !== hash) {
      return { ...checked, fault: `Stored design ${rank} does not match its hash.` };
    }
    const document = JSON.parse(text) as DesignDocument;
    const verdict = await runTask('verify', await readSnapshotNetwork(planner, snapshot), document);
    if (!verdict.valid) {
      return { ...checked, fault: `Stored design ${rank} fails: ${verdict.violations[0].message}` };
    }
    checked.designs.push({ document, report: verdict.report });
  }
  return checked;
}
