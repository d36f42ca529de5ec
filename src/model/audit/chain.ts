/** A network's hash chain. Stored hashes depend on every member here: never change one. */
import { canonicalJson, sha256 } from '../canonical.js';
import { describe, networkOf, type Row, type StoredKind } from '../inputs/diff.js';
import { withDefaults, withoutDefaults } from '../inputs/rows.js';
import type { Network } from '../inputs/types.js';

/** What the first event has for the hash before it. */
export const CHAIN_START = '0'.repeat(64);

export interface ChainEvent {
  readonly networkId: string;
  readonly sequence: number;
  readonly type: string;
  readonly actor: string;
  readonly source: string;
  /** ISO 8601 in UTC, with milliseconds. */
  readonly at: string;
  readonly subjectId: string | null;
  readonly details: unknown;
  readonly previousHash: string;
}

export function hashJson(value: unknown): string {
  return sha256(canonicalJson(value));
}

/** The event without anything else that its object carries. */
export function hashedMembers(event: ChainEvent): ChainEvent {
  const { networkId, sequence, type, actor, source, at, subjectId, details, previousHash } = event;
  return { networkId, sequence, type, actor, source, at, subjectId, details, previousHash };
}

export function eventHash(event: ChainEvent): string {
  return hashJson(hashedMembers(event));
}

/** Why the event does not follow `previous` in a chain; undefined if it does. */
export function chainFault(
  event: ChainEvent & { readonly hash: string },
  previous: { readonly sequence: number; readonly hash: string },
): string | undefined {
  if (event.sequence !== previous.sequence + 1) return `Event ${previous.sequence + 1} is missing.`;
  if (eventHash(event) !== event.hash) return `Event ${event.sequence} does not match its hash.`;
  if (event.previousHash !== previous.hash) {
    return `Event ${event.sequence} does not follow event ${previous.sequence}.`;
  }
  return undefined;
}

export interface ChainRevision {
  readonly id: string;
  readonly sequence: number;
  readonly position: number;
  readonly kind: string;
  readonly key: string;
  readonly version: number;
  readonly live: boolean;
  /** From `revisionContent`; null for a deletion. */
  readonly content: string | null;
  readonly owner: string | null;
  readonly externalId: string | null;
}

export function inWrittenOrder(revisions: readonly ChainRevision[]): ChainRevision[] {
  return revisions.toSorted(
    (left, right) => left.sequence - right.sequence || left.position - right.position,
  );
}

/** The hash of one JSON array a line, in the order in which the revisions were written. */
export function revisionsHash(revisions: readonly ChainRevision[]): string {
  const lines = inWrittenOrder(revisions).map(
    ({ id, sequence, position, kind, key, version, live, content, owner, externalId }) =>
      JSON.stringify([
        id,
        sequence,
        position,
        kind,
        key,
        version,
        live,
        content,
        owner,
        externalId,
      ]),
  );
  return sha256(lines.map((line) => `${line}\n`).join(''));
}

export function revisionContent(kind: StoredKind, row: Row): string {
  return canonicalJson(withoutDefaults(describe(kind), row));
}

export function revisionRow({ kind, content }: ChainRevision): Row | null {
  if (content === null) return null;
  return withDefaults(describe(kind as StoredKind), JSON.parse(content) as Row) as Row;
}

/** The network that has exactly these revisions, one for each input. */
export function networkOfRevisions(revisions: readonly ChainRevision[]): Network {
  return networkOf((kind) =>
    revisions.flatMap((revision) => (revision.kind === kind ? (revisionRow(revision) ?? []) : [])),
  );
}
