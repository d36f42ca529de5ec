/** The stored rows that use cases return, and how callers name one. */
export type {
  Event as EventRecord,
  Network as NetworkRecord,
  Revision as RevisionRecord,
  Run as RunRecord,
  Snapshot as SnapshotRecord,
  Study as StudyRecord,
} from '../db/generated/client.js';

/** Access is granted by network, so a row is always looked up by both. */
export interface Ref {
  readonly networkId: string;
  readonly id: string;
}

export function whereIs({ networkId, id }: Ref): Ref {
  return { networkId, id };
}
