import type { Prisma } from '../../db/generated/client.js';
import { wordMatcher, sortingText } from '../../display/search.js';
import { refuse } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import { arrayListing, containing, filterText, queryListing, type Listing } from '../listing.js';
import type { Planner } from '../planner.js';
import type { NetworkRecord } from '../records.js';
import type { Watch } from '../watch.js';

export async function findNetworkByKey(
  { db }: Planner,
  key: string,
): Promise<NetworkRecord | null> {
  return keyFault(key) ? null : db.prisma.network.findUnique({ where: { key } });
}

interface NetworkFilter {
  /** Null for all. */
  readonly keys: readonly string[] | null;
  readonly search?: string | null;
  readonly archived: boolean;
}

function whereNetworks(filter: NetworkFilter): Prisma.NetworkWhereInput {
  const search = filterText('search', filter.search);
  return {
    key: filter.keys ? { in: [...filter.keys] } : undefined,
    archivedAt: filter.archived ? { not: null } : null,
    OR: search
      ? [{ key: containing(search) }, { settings: { name: containing(search) } }]
      : undefined,
  };
}

export function listNetworks({ db }: Planner, filter: NetworkFilter): Listing<NetworkRecord> {
  const where = whereNetworks(filter);
  return queryListing({
    order: { key: 'text' },
    direction: 'ASC',
    where,
    find: (page) => db.prisma.network.findMany(page),
    count: () => db.prisma.network.count({ where }),
  });
}

/** Those whose key and name hold the words, with numbers in keys ordered by value. */
export async function listNetworksWith(
  { db }: Planner,
  filter: NetworkFilter,
  words: string,
): Promise<Listing<NetworkRecord>> {
  const hasWords = wordMatcher(filterText('words', words)!);
  const networks = await db.prisma.network.findMany({
    where: whereNetworks(filter),
    include: { settings: { select: { name: true } } },
  });
  return arrayListing<NetworkRecord>(
    networks.filter(({ key, settings }) => hasWords([key, settings?.name ?? ''])),
    { sortingText: 'text', key: 'text' },
    ({ key }) => [sortingText(key), key],
  );
}

async function requireNetwork({ db }: Planner, id: string): Promise<NetworkRecord> {
  const network = await db.prisma.network.findUnique({ where: { id } });
  return network ?? refuse('NOT_FOUND', 'There is no such network.', ['networkId']);
}

export function networkChanges(planner: Planner, id: string): Watch<NetworkRecord> {
  const read = (): Promise<NetworkRecord> => requireNetwork(planner, id);
  return { topic: 'network', id, read, fingerprint: ({ headHash }) => headHash };
}
