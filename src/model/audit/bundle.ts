/** The audit bundle: a design with all that it takes to check and reproduce it, in one file. */
import { canonicalText } from '../canonical.js';
import type { DesignDocument } from '../design/document.js';
import type { SolveOptions, WorkRecord } from '../solving.js';
import {
  hashedMembers,
  hashJson,
  inWrittenOrder,
  networkOfRevisions,
  type ChainEvent,
  type ChainRevision,
} from './chain.js';
import { APPROVAL_AFTER } from './eventDetails.js';
import type * as Details from './eventDetails.js';

export const BUNDLE_FORMAT = 'morn-audit-bundle';

export type HashedEvent = ChainEvent & { readonly hash: string };

/** The chain vouches for each of these. The rest of a bundle is worked out from them. */
interface Evidence {
  readonly designId: string;
  readonly document: DesignDocument;
  /** Those of the snapshot. */
  readonly revisions: readonly ChainRevision[];
  readonly workRecord: WorkRecord | null;
  readonly warmStart: DesignDocument | null;
  /** The network's whole chain, and then any signature of its head. */
  readonly events: readonly HashedEvent[];
}

interface Authorship {
  readonly actor: string;
  readonly at: string;
}

export interface AuditBundle {
  readonly format: typeof BUNDLE_FORMAT;
  readonly version: 1;
  /** Of the bundle without this member, as canonical JSON. */
  readonly hash: string;
  readonly network: { readonly id: string; readonly key: string; readonly headHash: string };
  readonly snapshot: Details.SnapshotRecord & { readonly canonicalText: string };
  readonly run: Authorship & {
    readonly id: string;
    readonly options: SolveOptions;
    readonly solverVersion: string;
    readonly workRecord: WorkRecord | null;
    readonly warmStart: DesignDocument | null;
  };
  readonly design: Omit<Details.DesignRecord, 'rowsHash'> & { readonly document: DesignDocument };
  readonly approvals: readonly (Authorship & Details.DesignDecided & { approval: string })[];
  readonly provenance: readonly (ChainRevision &
    Authorship & { source: string; files: readonly Details.SourceFile[] })[];
  readonly events: readonly HashedEvent[];
}

interface RunEvents {
  readonly requested: HashedEvent & { readonly details: Details.RunRequested };
  readonly finished: HashedEvent & { readonly details: Details.RunFinished };
  readonly design: Details.DesignRecord;
}

/** @throws Error if the chain does not record the design. */
export function runEventsOf({ events, designId }: Evidence): RunEvents {
  for (const finished of events as RunEvents['finished'][]) {
    if (finished.type !== 'RUN_FINISHED') continue;
    const design = finished.details.designs.find(({ id }) => id === designId);
    if (!design) continue;
    const requested = events.find(
      ({ type, subjectId }) => type === 'RUN_REQUESTED' && subjectId === finished.subjectId,
    );
    if (requested) return { requested: requested as RunEvents['requested'], finished, design };
  }
  throw new Error('No event records this design.');
}

export function assembleBundle(evidence: Evidence): AuditBundle {
  const { events, revisions, document, workRecord, warmStart } = evidence;
  const { requested, finished, design } = runEventsOf(evidence);
  const written = (event: HashedEvent): Details.RevisionsWritten =>
    event.details as Details.RevisionsWritten;
  const content = {
    format: BUNDLE_FORMAT,
    version: 1,
    network: {
      id: events[0].networkId,
      key: written(events[0]).networkKey!,
      headHash: events.at(-1)!.hash,
    },
    snapshot: {
      ...requested.details.snapshot,
      canonicalText: canonicalText(networkOfRevisions(revisions)),
    },
    run: {
      id: requested.subjectId!,
      actor: requested.actor,
      at: requested.at,
      options: requested.details.options,
      solverVersion: finished.details.solverVersion,
      workRecord,
      warmStart,
    },
    design: { id: design.id, rank: design.rank, hash: design.hash, document },
    approvals: events
      .filter(({ type, subjectId }) => subjectId === design.id && type in APPROVAL_AFTER)
      .map(({ type, actor, at, details }) => {
        const approval = APPROVAL_AFTER[type as Details.DecisionType];
        return { approval, actor, at, ...(details as Details.DesignDecided) };
      }),
    provenance: inWrittenOrder(revisions).map(
      ({ id, sequence, position, kind, key, version, live, content, owner, externalId }) => {
        const event = events[sequence - 1];
        const origin = {
          actor: event.actor,
          at: event.at,
          source: event.source,
          files: written(event).files ?? [],
        };
        return {
          kind,
          key,
          version,
          content,
          ...origin,
          owner,
          externalId,
          live,
          id,
          sequence,
          position,
        };
      },
    ),
    events: events.map((event) => ({ ...hashedMembers(event), hash: event.hash })),
  } as const;
  return { ...content, hash: hashJson(content) };
}

export function evidenceOf({ design, provenance, run, events }: AuditBundle): Evidence {
  const { workRecord, warmStart } = run;
  return {
    designId: design.id,
    document: design.document,
    revisions: provenance,
    workRecord,
    warmStart,
    events,
  };
}
