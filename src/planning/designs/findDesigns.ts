import type { Reader } from '../../db/database.js';
import type { Design, Prisma } from '../../db/generated/client.js';
import type { Approval } from '../../model/audit/eventDetails.js';
import type { DesignDocument } from '../../model/design/document.js';
import { refuse } from '../../model/finding.js';
import { latestDecisions, standingApprovals } from '../audit/approvals.js';
import { queryListing, type Direction, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import { whereIs, type NetworkRecord, type Ref, type SnapshotRecord } from '../records.js';
import { ofKind, type DesignKind } from './designKind.js';

export type DesignRecord = Design & { readonly snapshot: SnapshotRecord };
type DesignSelection = Prisma.DesignWhereInput;

const include = { snapshot: true };

export function findDesigns({ db }: Planner, where: DesignSelection): Promise<DesignRecord[]> {
  return db.prisma.design.findMany({ where, include, orderBy: { rank: 'asc' } });
}

export function findDesign(reader: Reader, ref: Ref): Promise<DesignRecord | null> {
  return reader.design.findUnique({ where: whereIs(ref), include });
}

/** @param argument the name under which the caller gave it. */
export async function requireDesign(
  reader: Reader,
  ref: Ref,
  argument: string,
): Promise<DesignRecord> {
  const design = await findDesign(reader, ref);
  return design ?? refuse('NOT_FOUND', 'The network has no such design.', [argument]);
}

export function isStale(snapshot: SnapshotRecord, network: NetworkRecord): boolean {
  return snapshot.baseHash !== network.inputHash;
}

export async function readDocumentText({ db }: Planner, designId: string): Promise<string> {
  return (await db.prisma.designDocument.findUniqueOrThrow({ where: { designId } })).text;
}

export async function readDocument(planner: Planner, designId: string): Promise<DesignDocument> {
  return JSON.parse(await readDocumentText(planner, designId)) as DesignDocument;
}

/** At most one for each network. Studies, roadmaps and replays do not count. */
export async function findLatestDesigns(
  planner: Planner,
  networkIds: readonly string[],
  { whatIfs }: { readonly whatIfs: boolean },
): Promise<DesignRecord[]> {
  const latest = await planner.db.prisma.$queryRaw<{ id: string }[]>`
    SELECT latest.id FROM unnest(${networkIds}::uuid[]) AS wanted(id), LATERAL (
      SELECT design.id FROM "Design" design JOIN "Run" run ON run.id = design."runId"
        JOIN "Snapshot" snapshot ON snapshot.id = design."snapshotId"
      WHERE design."networkId" = wanted.id AND design.rank = 1
        AND run."studyId" IS NULL AND run."roadmapId" IS NULL AND run."replayOfId" IS NULL
        AND (${whatIfs} OR snapshot.hash = snapshot."baseHash")
      ORDER BY design.sequence DESC LIMIT 1
    ) latest`;
  return findDesigns(planner, { id: { in: latest.map(({ id }) => id) } });
}

/** At most one for each network: the design that was approved last, and still is. */
export async function findPlansOfRecord(
  planner: Planner,
  networkIds: readonly string[],
): Promise<DesignRecord[]> {
  const approvals = await standingApprovals(planner.db.prisma, networkIds);
  const latest = new Map(approvals.map(({ networkId, subjectId }) => [networkId, subjectId]));
  return findDesigns(planner, { id: { in: [...latest.values()] } });
}

const ORDERS = {
  CREATED_AT: { sequence: 'integer', rank: 'integer' },
  COST: { cost: 'float', sequence: 'integer', rank: 'integer' },
} as const;

export function listDesigns(
  { db }: Planner,
  where: DesignSelection,
  orderBy: keyof typeof ORDERS = 'CREATED_AT',
  direction: Direction = 'DESC',
): Listing<DesignRecord> {
  return queryListing({
    order: ORDERS[orderBy],
    direction,
    rising: 'rank',
    where,
    find: (page) => db.prisma.design.findMany({ ...page, include }),
    count: () => db.prisma.design.count({ where }),
  });
}

interface DesignFilter {
  readonly kind?: readonly DesignKind[] | null;
  readonly approval?: readonly Approval[] | null;
  readonly stale?: boolean | null;
  readonly minCost?: number | null;
  readonly maxCost?: number | null;
  readonly from?: Date | null;
  readonly to?: Date | null;
}

export async function selectDesigns(
  planner: Planner,
  network: NetworkRecord,
  { kind, approval, stale, minCost, maxCost, from, to }: DesignFilter,
): Promise<DesignSelection> {
  if (![minCost, maxCost].every((cost) => cost == null || Number.isFinite(cost))) {
    refuse('INVALID_VALUE', 'minCost and maxCost must be finite.');
  }
  const baseHash = stale ? { not: network.inputHash } : network.inputHash;
  return {
    networkId: network.id,
    OR: kind?.map((it) => ofKind(planner.db.prisma, it)),
    id: approval ? await idsInStates(planner, network.id, approval) : undefined,
    snapshot: stale == null ? undefined : { baseHash },
    cost: { gte: minCost ?? undefined, lte: maxCost ?? undefined },
    createdAt: { gte: from ?? undefined, lt: to ?? undefined },
  };
}

async function idsInStates(
  { db }: Planner,
  networkId: string,
  wanted: readonly Approval[],
): Promise<{ in: string[] } | { notIn: string[] }> {
  const decided = [...(await latestDecisions(db.prisma, { networkId }))];
  const ids = (isWanted: boolean): string[] =>
    decided.filter(([, approval]) => wanted.includes(approval) === isWanted).map(([id]) => id);
  return wanted.includes('NONE') ? { notIn: ids(false) } : { in: ids(true) };
}
