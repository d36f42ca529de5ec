/** Relay connections over listings. Only what a query asks for is read. */
import { refuse } from '../../model/finding.js';
import { textFault } from '../../model/inputs/keys.js';
import type { Listing, Order, Position } from '../../planning/listing.js';

export const LARGEST_PAGE = 1000;
const DEFAULT_PAGE = 100;

export interface PageArguments {
  readonly first?: number | null;
  readonly after?: string | null;
}

/** GraphQL's default resolver calls each of these. */
export interface Connection {
  nodes(): Promise<unknown[]>;
  edges(): Promise<{ node: unknown; cursor: string }[]>;
  pageInfo(): Promise<object>;
  totalCount(): Promise<number>;
}

export function pageSize(first: number | null | undefined, fallback = DEFAULT_PAGE): number {
  const size = first ?? fallback;
  if (size >= 0 && size <= LARGEST_PAGE) return size;
  return refuse('INVALID_VALUE', `first must be from 0 to ${LARGEST_PAGE}, not ${size}.`);
}

export function pageRequest(
  order: Order,
  { first, after }: PageArguments,
): { size: number; from?: Position } {
  return { size: pageSize(first), from: after == null ? undefined : decodeCursor(after, order) };
}

export function connection<Item>(listing: Listing<Item>, page: PageArguments): Connection {
  const { size, from } = pageRequest(listing.order, page);
  const cursorOf = (item: Item): string =>
    Buffer.from(JSON.stringify(listing.positionOf(item))).toString('base64url');
  let fetching: Promise<Item[]> | undefined;
  const withOneMore = (): Promise<Item[]> => (fetching ??= listing.fetch(from, size + 1));
  const nodes = async (): Promise<Item[]> => (await withOneMore()).slice(0, size);
  return {
    nodes,
    edges: async () => (await nodes()).map((node) => ({ node, cursor: cursorOf(node) })),
    pageInfo: async () => {
      const items = await nodes();
      return {
        hasNextPage: (await withOneMore()).length > size,
        hasPreviousPage: from !== undefined,
        startCursor: items.length > 0 ? cursorOf(items[0]) : null,
        endCursor: items.length > 0 ? cursorOf(items.at(-1)!) : null,
      };
    },
    totalCount: () => listing.count(),
  };
}

const FITS: Record<Order[string], (value: unknown) => boolean> = {
  text: (value) => !textFault(value, Infinity),
  integer: (value) => typeof value === 'number' && value === (value | 0),
  float: Number.isFinite,
};

function decodeCursor(cursor: string, order: Order): Position {
  const types = Object.values(order);
  let position: unknown;
  try {
    position = JSON.parse(Buffer.from(cursor, 'base64url').toString());
  } catch {
    // Refused below.
  }
  const isValid =
    Array.isArray(position) &&
    position.length === types.length &&
    position.every((value, at) => FITS[types[at]](value));
  if (isValid) return position as Position;
  return refuse('INVALID_CURSOR', 'after is not a cursor of this list in this order.');
}
