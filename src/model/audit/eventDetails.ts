/** What each type of event says, beyond who and when. */
import type { Outcome } from '../design/document.js';
import type { StoredKind } from '../inputs/diff.js';
import type { Rename } from '../inputs/rename.js';
import type { InputRef } from '../inputs/types.js';
import type { RoadmapOptions } from '../roadmap.js';
import type { SolveOptions } from '../solving.js';

export interface SourceFile {
  readonly name: string;
  readonly sha256: string;
  /** The tables that it held, where it is one of several files of tables. */
  readonly tables?: readonly StoredKind[];
}

/** How a batch of revisions came about. */
export interface Origin {
  /** The use case, named like its mutation. */
  readonly operation: string;
  readonly files?: readonly SourceFile[];
  /** The hash of the inputs that were cloned, or of the design that was adopted. */
  readonly copiedHash?: string;
}

/** An input that its source no longer has, and that a mirror could not delete. */
export interface Leftover extends InputRef {
  readonly source: string;
}

/** What INPUTS_CHANGED says beyond its revisions. An empty list is left out. */
export interface WriteNotes extends Origin {
  readonly renames?: readonly Rename[];
  /** All that stand after the write, so that one event answers for its moment. */
  readonly leftovers?: readonly Leftover[];
}

/** NETWORK_CREATED, INPUTS_CHANGED and INPUTS_OVERRIDDEN. */
export interface RevisionsWritten extends Origin {
  /** Only in NETWORK_CREATED. */
  readonly networkKey?: string;
  readonly revisionCount: number;
  readonly revisionsHash: string;
  /** The hash of the inputs afterwards. */
  readonly inputHash: string;
}

export interface SnapshotRecord {
  readonly id: string;
  readonly sequence: number;
  readonly overrideSequence: number;
  readonly hash: string;
  readonly baseHash: string;
  readonly createdAt: string;
}

export interface RunRequested {
  readonly snapshot: SnapshotRecord;
  readonly options: SolveOptions;
  readonly warmStart: { readonly id: string; readonly hash: string } | null;
  readonly replayOfId: string | null;
  readonly studyId: string | null;
  readonly studyLabels: readonly string[];
  /** Both only in the run of a roadmap's period. */
  readonly roadmapId?: string;
  readonly period?: number;
}

export interface DesignRecord {
  readonly id: string;
  readonly rank: number;
  /** Of its document. */
  readonly hash: string;
  /** Of the rows that the API reads it from. */
  readonly rowsHash: string;
}

export interface RunFinished {
  readonly status: 'SUCCEEDED' | 'FAILED' | 'CANCELLED';
  readonly outcome: Outcome | null;
  readonly solverVersion: string;
  /** Of the run's reasons, warnings, statistics, error and replay result. */
  readonly reportHash: string;
  readonly workRecordHash: string | null;
  /** Of the revisions in its snapshot. Null without designs. */
  readonly snapshotRevisionsHash: string | null;
  readonly designs: readonly DesignRecord[];
}

export interface RoadmapRequested extends RoadmapOptions {
  readonly name: string | null;
  readonly snapshot: SnapshotRecord;
  readonly options: SolveOptions;
  readonly periods: readonly {
    readonly position: number;
    readonly key: string;
    /** Of its own overrides, as canonical JSON. */
    readonly overridesHash: string;
    /** Of the inputs with its overrides and all earlier ones, without what the roadmap builds. */
    readonly inputHash: string;
  }[];
}

export interface RoadmapOutcome {
  readonly presentCost: number | null;
  readonly yearByYearCost: number | null;
  /** Those that it reached, in order. The hash is of the run's cheapest design. */
  readonly periods: readonly { readonly runId: string; readonly designHash: string | null }[];
}

export interface RoadmapFinished extends Pick<
  RunFinished,
  'status' | 'solverVersion' | 'reportHash'
> {
  /** Null if it failed, or was cancelled while it waited. */
  readonly result: RoadmapOutcome | null;
}

export const APPROVAL_AFTER = {
  DESIGN_PROPOSED: 'PROPOSED',
  DESIGN_APPROVED: 'APPROVED',
  DESIGN_REJECTED: 'REJECTED',
  DESIGN_SUPERSEDED: 'SUPERSEDED',
} as const;

export type DecisionType = keyof typeof APPROVAL_AFTER;
export type Approval = (typeof APPROVAL_AFTER)[DecisionType] | 'NONE';

export interface DesignDecided {
  readonly designHash: string;
  readonly comment: string | null;
  /** Whether the live inputs had changed since the design's snapshot. */
  readonly stale: boolean;
  readonly supersededBy: { readonly id: string; readonly hash: string } | null;
}
