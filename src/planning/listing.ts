/** Ordered lists that are read a page at a time, from a position rather than an offset. */
import { refuse } from '../model/finding.js';
import { compareKeys, textFault } from '../model/inputs/keys.js';

/** An item's values in the list's order. No two items have the same. */
export type Position = readonly (string | number)[];
export type Direction = 'ASC' | 'DESC';

/** The type of each value of a position. An integer has 32 bits. */
export type Order = Readonly<Record<string, 'text' | 'integer' | 'float'>>;

export interface Listing<Item> {
  readonly order: Order;
  positionOf(item: Item): Position;
  fetch(after: Position | undefined, limit: number): Promise<Item[]>;
  count(): Promise<number>;
}

interface Query<Item> {
  readonly order: Order;
  readonly direction: Direction;
  /** A column that rises whatever the direction. */
  readonly rising?: string;
  readonly where: object;
  /** `page.where` is `where`, narrowed to what follows the position. */
  readonly find: (page: { where: object; orderBy: object[]; take: number }) => Promise<Item[]>;
  readonly count: () => Promise<number>;
}

type Sorting = readonly (readonly [column: string, direction: 'asc' | 'desc'])[];

/** A listing of a table's rows. The names in `order` are its columns. */
export function queryListing<Item>({
  order,
  direction,
  rising,
  where,
  find,
  count,
}: Query<Item>): Listing<Item> {
  const sorting: Sorting = Object.keys(order).map((column) => [
    column,
    direction === 'ASC' || column === rising ? 'asc' : 'desc',
  ]);
  const orderBy = sorting.map(([column, way]) => ({ [column]: way }));
  return {
    order,
    positionOf: (item) =>
      sorting.map(([column]) => (item as Record<string, string | number>)[column]),
    fetch: (after, take) =>
      find({ where: after ? narrowed(where, beyond(sorting, after)) : where, orderBy, take }),
    count,
  };
}

/** `where` stays at the top: under `AND`, Prisma would take an empty `OR` to match every row. */
function narrowed(where: { readonly AND?: unknown }, condition: object): object {
  return { ...where, AND: [where.AND ?? [], condition].flat() };
}

/** Each level first bounds its column, so that an index can start at the position. */
function beyond([[column, way], ...later]: Sorting, [value, ...laterValues]: Position): object {
  const past = way === 'asc' ? 'gt' : 'lt';
  if (later.length === 0) return { [column]: { [past]: value } };
  return {
    [column]: { [`${past}e`]: value },
    OR: [{ [column]: { [past]: value } }, beyond(later, laterValues)],
  };
}

/** A listing of items that are all at hand. */
export function arrayListing<Item>(
  items: readonly Item[],
  order: Order,
  positionOf: (item: Item) => Position,
  direction: Direction = 'ASC',
): Listing<Item> {
  const compare = (left: Position, right: Position): number =>
    direction === 'ASC' ? comparePositions(left, right) : comparePositions(right, left);
  return {
    order,
    positionOf,
    fetch: (after, limit) =>
      Promise.resolve(
        items
          .map((item) => ({ item, position: positionOf(item) }))
          .filter(({ position }) => !after || compare(position, after) > 0)
          .sort((left, right) => compare(left.position, right.position))
          .slice(0, limit)
          .map(({ item }) => item),
      ),
    count: () => Promise.resolve(items.length),
  };
}

export function keyListing<Item extends { readonly key: string }>(
  items: readonly Item[],
): Listing<Item> {
  return arrayListing(items, { key: 'text' }, ({ key }) => [key]);
}

export function comparePositions(left: Position, right: Position): number {
  for (const [at, value] of left.entries()) {
    if (value === right[at]) continue;
    if (typeof value === 'string') return compareKeys(value, right[at] as string);
    return value - (right[at] as number);
  }
  return 0;
}

const LONGEST_FILTER = 1000;

/** Text from a filter that the database can take; undefined if none was given. */
export function filterText(name: string, text: string | null | undefined): string | undefined {
  if (text == null) return undefined;
  const fault = textFault(text, LONGEST_FILTER);
  return fault ? refuse('INVALID_VALUE', `${name} ${fault}.`, [name]) : text;
}

/** A Prisma filter for text that contains `search`, which is never a pattern. */
export function containing(search: string): { contains: string; mode: 'insensitive' } {
  return { contains: search.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

/** The same for text that is at hand. */
export function anyContains(search: string | null | undefined, ...texts: unknown[]): boolean {
  if (!search) return true;
  const lowered = search.toLowerCase();
  return texts.some((text) => typeof text === 'string' && text.toLowerCase().includes(lowered));
}
