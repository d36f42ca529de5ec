/** Reading revisions and events. */
import type { EventType, Prisma } from '../../db/generated/client.js';
import type { StoredKind } from '../../model/inputs/diff.js';
import { filterText, queryListing, type Direction, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import type { EventRecord, RevisionRecord } from '../records.js';

function listRevisions(
  { db }: Planner,
  where: Prisma.RevisionWhereInput,
  direction: Direction,
): Listing<RevisionRecord> {
  return queryListing({
    order: { sequence: 'integer', position: 'integer' },
    direction,
    where,
    find: (page) => db.prisma.revision.findMany(page),
    count: () => db.prisma.revision.count({ where }),
  });
}

/** Events commit in sequence order, so a position in this feed is never overtaken. */
export function changeFeed(planner: Planner, networkId: string): Listing<RevisionRecord> {
  return listRevisions(planner, { networkId, live: true }, 'ASC');
}

export interface InputAddress {
  readonly networkId: string;
  readonly kind: StoredKind;
  readonly key: string;
}

export function inputHistory(
  planner: Planner,
  { networkId, kind, key }: InputAddress,
): Listing<RevisionRecord> {
  const where = { networkId, kind, key: filterText('key', key), live: true };
  return listRevisions(planner, where, 'DESC');
}

export function eventRevisions(
  planner: Planner,
  { networkId, sequence }: EventRecord,
): Listing<RevisionRecord> {
  return listRevisions(planner, { networkId, sequence }, 'ASC');
}

export interface VersionAddress extends InputAddress {
  readonly version: number;
}

export function findLiveRevisions(
  { db }: Planner,
  addresses: readonly VersionAddress[],
): Promise<RevisionRecord[]> {
  const wanted = addresses.map(({ networkId, kind, key, version }) => [
    networkId,
    kind,
    key,
    version,
  ]);
  return db.prisma.$queryRaw`
    SELECT revision.* FROM json_array_elements(${JSON.stringify(wanted)}::text::json) wanted,
    LATERAL (
      SELECT * FROM "Revision"
      WHERE "networkId" = (wanted->>0)::uuid AND kind = wanted->>1 AND key = wanted->>2
        AND version = (wanted->>3)::int AND live
      LIMIT 1
    ) revision`;
}

interface AuditFilter {
  readonly actor?: string | null;
  readonly source?: string | null;
  readonly types?: readonly EventType[] | null;
  readonly kind?: StoredKind | null;
  readonly from?: Date | null;
  readonly to?: Date | null;
}

export function auditLog(
  { db }: Planner,
  networkId: string,
  { actor, source, types, kind, from, to }: AuditFilter,
  direction: Direction,
): Listing<EventRecord> {
  const where: Prisma.EventWhereInput = {
    networkId,
    actor: filterText('actor', actor),
    source: filterText('source', source),
    type: types ? { in: [...types] } : undefined,
    revisions: kind ? { some: { networkId, kind } } : undefined,
    at: { gte: from ?? undefined, lt: to ?? undefined },
  };
  return queryListing({
    order: { sequence: 'integer' },
    direction,
    where,
    find: (page) => db.prisma.event.findMany(page),
    count: () => db.prisma.event.count({ where }),
  });
}
