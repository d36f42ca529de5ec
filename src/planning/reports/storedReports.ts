/** Reports on stored designs and roadmaps, with what the history says of them. */
import type { ExportedFile } from '../../formats/exportedFile.js';
import type { Decision, Provenance } from '../../formats/report/subject.js';
import { writeReport, type ReportFormat } from '../../formats/report/writeReport.js';
import { APPROVAL_AFTER, type DesignDecided } from '../../model/audit/eventDetails.js';
import { refuse } from '../../model/finding.js';
import type { Network } from '../../model/inputs/types.js';
import { findDecisions } from '../audit/approvals.js';
import { designKind, isWhatIf } from '../designs/designKind.js';
import { findDesigns, findPlansOfRecord, isStale, readDocument } from '../designs/findDesigns.js';
import type { DesignRecord } from '../designs/findDesigns.js';
import { readReport } from '../designs/readDesign.js';
import { findRecords } from '../findRecords.js';
import { detailsOf } from '../history/ledger.js';
import { readRecordedNetwork, scopeAt } from '../history/recordedInputs.js';
import type { Planner } from '../planner.js';
import type { RunRecord, SnapshotRecord } from '../records.js';
import { findPeriods } from '../roadmaps/findPeriods.js';
import { roadmapDocumentsOf, type RoadmapRecord } from '../roadmaps/findRoadmaps.js';
import { hasEnded } from '../runs/findRuns.js';
import { withHeadroom, type UnmeasuredPeriod } from './withHeadroom.js';

export async function designReport(
  planner: Planner,
  design: DesignRecord,
  format: ReportFormat,
): Promise<ExportedFile> {
  const { snapshot } = design;
  const [run] = await findRecords(planner, 'run', [design.runId]);
  const first = await firstRun(planner, run);
  const subject = {
    periods: [await readPeriod(planner, '1', await firstMade(planner, design, first))],
    original: await readOriginal(planner, snapshot),
    provenance: {
      ...(await readProvenance(planner, run, snapshot, designKind(run, snapshot))),
      ...(first !== run && { originalKind: designKind(first, snapshot) }),
    },
  };
  return writeReport(withHeadroom(subject, [format]), format);
}

/** One that ended early is reported as far as it has designs. */
export async function roadmapReport(
  planner: Planner,
  roadmap: RoadmapRecord,
  format: ReportFormat,
): Promise<ExportedFile> {
  const [asked] = await findPeriods(planner, [roadmap]);
  const periods: UnmeasuredPeriod[] = [];
  for (const { key, design } of asked) {
    if (design) periods.push(await readPeriod(planner, key, design));
  }
  if (periods.length === 0) {
    const cause = hasEnded(roadmap) ? 'ended without a design' : 'has not ended yet';
    refuse('NO_DESIGN', `There is no report, since the roadmap ${cause}.`);
  }
  const [snapshot] = await findRecords(planner, 'snapshot', [roadmap.snapshotId]);
  const { name, discountRate, upkeepShare } = roadmap;
  const subject = {
    periods,
    roadmap: {
      name,
      discountRate,
      upkeepShare,
      yearByYearCost: roadmapDocumentsOf(roadmap).roadmapResult?.yearByYearCost,
      unplanned: asked.slice(periods.length).map(({ key }) => key),
    },
    original: await readOriginal(planner, snapshot),
    provenance: await readProvenance(planner, roadmap, snapshot, 'ROADMAP'),
  };
  return writeReport(withHeadroom(subject, [format]), format);
}

/** The run itself, unless it is a replay. */
async function firstRun(planner: Planner, run: RunRecord): Promise<RunRecord> {
  let first = run;
  while (first.replayOfId) [first] = await findRecords(planner, 'run', [first.replayOfId]);
  return first;
}

/** A replay that gave the same design stands for its original, which has the decisions. */
async function firstMade(
  planner: Planner,
  design: DesignRecord,
  first: RunRecord,
): Promise<DesignRecord> {
  const [original] = await findDesigns(planner, { runId: first.id, rank: design.rank });
  return original?.hash === design.hash ? original : design;
}

async function readPeriod(
  planner: Planner,
  key: string,
  design: DesignRecord,
): Promise<UnmeasuredPeriod> {
  const network = await readRecordedNetwork(planner, design.snapshot);
  const [document, report, decisions, [planOfRecord]] = await Promise.all([
    readDocument(planner, design.id),
    readReport(planner, design, network),
    readDecisions(planner, design),
    findPlansOfRecord(planner, [design.networkId]),
  ]);
  return {
    key,
    network,
    document,
    report,
    decisions,
    isPlanOfRecord: planOfRecord?.id === design.id,
  };
}

async function readDecisions({ db }: Planner, { id }: DesignRecord): Promise<Decision[]> {
  return (await findDecisions(db.prisma, { subjectId: id })).map((event) => ({
    approval: APPROVAL_AFTER[event.type],
    actor: event.actor,
    at: event.at,
    comment: detailsOf<DesignDecided>(event).comment,
  }));
}

async function readOriginal(
  planner: Planner,
  snapshot: SnapshotRecord,
): Promise<Network | undefined> {
  if (!isWhatIf(snapshot)) return undefined;
  return readRecordedNetwork(planner, scopeAt(snapshot.networkId, snapshot.sequence));
}

async function readProvenance(
  planner: Planner,
  { requestedBy, requestedAt }: RunRecord,
  snapshot: SnapshotRecord,
  kind: Provenance['kind'],
): Promise<Provenance> {
  const [network] = await findRecords(planner, 'network', [snapshot.networkId]);
  return {
    networkKey: network.key,
    kind,
    requestedBy,
    requestedAt,
    stale: isStale(snapshot, network),
    readAt: new Date(),
    headHash: network.headHash,
  };
}
