/** Stored rows by id, many at a time. */
import type { Planner } from './planner.js';
import type * as Records from './records.js';

export interface RecordOf {
  network: Records.NetworkRecord;
  snapshot: Records.SnapshotRecord;
  revision: Records.RevisionRecord;
  run: Records.RunRecord;
  study: Records.StudyRecord;
}

export function findRecords<Table extends keyof RecordOf>(
  { db }: Planner,
  table: Table,
  ids: readonly string[],
): Promise<RecordOf[Table][]> {
  const model = db.prisma[table] as { findMany(query: object): Promise<unknown[]> };
  return model.findMany({ where: { id: { in: ids } } }) as Promise<RecordOf[Table][]>;
}

export type EventAddress = Pick<Records.EventRecord, 'networkId' | 'sequence'>;

export function findEvents(
  { db }: Planner,
  addresses: readonly EventAddress[],
): Promise<Records.EventRecord[]> {
  return db.prisma.$queryRaw`
    SELECT * FROM "Event" WHERE ("networkId", sequence) IN (
      SELECT * FROM unnest(
        ${addresses.map(({ networkId }) => networkId)}::uuid[],
        ${addresses.map(({ sequence }) => sequence)}::int[]))`;
}
