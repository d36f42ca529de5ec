/** Reading a network's inputs as they are now. */
import type { Reader } from '../../db/database.js';
import { Prisma } from '../../db/generated/client.js';
import { selectRows } from '../../db/selectRows.js';
import type { Leftover } from '../../model/audit/eventDetails.js';
import { describe, networkOf, STORED_KINDS } from '../../model/inputs/diff.js';
import type { Row, StoredKind } from '../../model/inputs/diff.js';
import { indexByKey, keyFault } from '../../model/inputs/keys.js';
import type { Network } from '../../model/inputs/types.js';
import type { InputAddress } from '../history/listRevisions.js';
import { containing, filterText, queryListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import { modelOf, tableFor } from './inputTables.js';

export interface Ownership {
  /** The source whose sync created it; null for a person. */
  readonly owner: string | null;
  readonly externalId: string | null;
  /** The fields that a person changed after it was created. */
  readonly correctedFields: readonly string[];
}

export interface LiveInput extends InputAddress, Ownership {
  readonly row: Row;
  readonly version: number;
}

type StoredRow = Row & Omit<LiveInput, 'kind' | 'row'>;

/** Makes its own statement see each row and its lists at one moment. */
export function selectInputs(
  reader: Reader,
  kind: StoredKind,
  condition: Prisma.Sql,
): Promise<LiveInput[]> {
  const { name, lists } = tableFor(kind);
  const listColumns = lists.map(
    ({ field, table }) => `, ARRAY(
      SELECT member FROM "${table}" list
      WHERE (list."networkId", list.key) = (input."networkId", input.key) ORDER BY position
    ) AS "${field}"`,
  );
  const query = Prisma.sql`
    SELECT input.* ${Prisma.raw(listColumns.join(''))} FROM ${Prisma.raw(`"${name}"`)} input
    WHERE ${condition} ORDER BY key`;
  return selectRows(reader, query, (stored: StoredRow) => {
    const { networkId, version, owner, externalId, correctedFields, ...row } = stored;
    return { networkId, kind, key: row.key, row, version, owner, externalId, correctedFields };
  });
}

/** Those that exist, in key order. */
export function findLiveInputs(
  { db }: Planner,
  kind: StoredKind,
  addresses: readonly Pick<InputAddress, 'networkId' | 'key'>[],
): Promise<LiveInput[]> {
  const wanted = addresses.flatMap(({ networkId, key }) =>
    keyFault(key) ? [] : [[networkId, key]],
  );
  const condition = Prisma.sql`("networkId", key) IN (
    SELECT (wanted->>0)::uuid, wanted->>1
    FROM json_array_elements(${JSON.stringify(wanted)}::text::json) wanted)`;
  return selectInputs(db.prisma, kind, condition);
}

/** Its key, its name, and the keys that it refers to singly. */
export function searchedFields(kind: StoredKind): string[] {
  const fields = Object.entries(describe(kind).fields);
  const searched = fields.filter(([name, { type }]) => name === 'name' || type === 'reference');
  return ['key', ...searched.map(([name]) => name)];
}

export function listLiveInputs(
  planner: Planner,
  networkId: string,
  kind: StoredKind,
  search?: string | null,
): Listing<LiveInput> {
  const model = modelOf<InputAddress>(planner.db.prisma, tableFor(kind).name);
  const text = filterText('search', search);
  const where = {
    networkId,
    OR: text ? searchedFields(kind).map((column) => ({ [column]: containing(text) })) : undefined,
  };
  const select = { networkId: true, key: true };
  return queryListing({
    order: { key: 'text' },
    direction: 'ASC',
    where,
    find: async (page) => findLiveInputs(planner, kind, await model.findMany({ ...page, select })),
    count: () => model.count({ where }),
  });
}

export function countLiveInputs(
  { db }: Planner,
  kind: StoredKind,
  networkIds: readonly string[],
): Promise<{ networkId: string; count: number }[]> {
  return db.prisma.$queryRaw`
    SELECT "networkId", count(*)::int FROM ${Prisma.raw(`"${tableFor(kind).name}"`)}
    WHERE "networkId" = ANY(${networkIds}::uuid[]) GROUP BY "networkId"`;
}

interface LiveInputs {
  /** Null until the first write has stored its settings. */
  readonly network: Network | null;
  readonly inputs: ReadonlyMap<StoredKind, ReadonlyMap<string, LiveInput>>;
}

/** What a write starts from. */
export interface LiveNetwork extends LiveInputs {
  readonly leftovers: readonly Leftover[];
}

export const NO_LIVE_NETWORK: LiveNetwork = {
  network: null,
  inputs: new Map(STORED_KINDS.map((kind) => [kind, new Map()])),
  leftovers: [],
};

/** Whole only for a reader that holds the network's lock, or sees the database at one moment. */
export async function readLiveNetwork(reader: Reader, networkId: string): Promise<LiveInputs> {
  const inputs = new Map<StoredKind, Map<string, LiveInput>>();
  for (const kind of STORED_KINDS) {
    const found = await selectInputs(reader, kind, Prisma.sql`"networkId" = ${networkId}::uuid`);
    if (kind === 'settings' && found.length === 0) return NO_LIVE_NETWORK;
    inputs.set(kind, indexByKey(found));
  }
  const network = networkOf((kind) => [...inputs.get(kind)!.values()].map(({ row }) => row));
  return { network, inputs };
}
