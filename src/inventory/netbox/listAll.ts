/**
 * A whole list, in the order of its ids. Each page starts with the last row of the one before, which
 * shows rows that shift even where the count stays. `next` links are never followed: behind a proxy
 * they often name another origin.
 */
import { z } from 'zod';
import type { Connection } from './connection.js';
import { getJson } from './getJson.js';

interface Listing<Row> {
  readonly rows: readonly Row[];
  readonly version: string | null;
}

/** NetBox's default cap. It gives fewer, silently, where the cap is lower. */
const PAGE_SIZE = 1000;
const MOST_ROWS = 500_000;
const MOST_PASSES = 3;

/** @param path such as `dcim/sites/`. */
export async function listAll<Row extends { id: number }>(
  connection: Connection,
  path: string,
  row: z.ZodType<Row>,
  filters: readonly [name: string, value: string][] = [],
): Promise<Listing<Row>> {
  const url = new URL(path, connection.api);
  url.search = new URLSearchParams([
    ...filters,
    ['ordering', 'id'],
    ['limit', String(PAGE_SIZE)],
  ]).toString();
  for (let pass = 1; ; pass++) {
    const listing = await readPages(connection, url, row);
    if (listing) return listing;
    const cause = `The rows of ${url.pathname} shifted while they were read.`;
    if (pass === MOST_PASSES) throw new Error(`${cause} That happened ${pass} times in a row.`);
    await connection.pause(pass, cause);
  }
}

/** Null if the pages do not fit together. */
async function readPages<Row extends { id: number }>(
  connection: Connection,
  url: URL,
  row: z.ZodType<Row>,
): Promise<Listing<Row> | null> {
  const first = await readPage(connection, url, 0, row);
  const rows = first.results;
  // Pages of one row cannot overlap and still advance.
  const overlap = rows.length > 1 ? 1 : 0;
  while (rows.length < first.count) {
    const { count, results } = await readPage(connection, url, rows.length - overlap, row);
    if (count !== first.count || results.length <= overlap) return null;
    if (overlap && results[0].id !== rows.at(-1)!.id) return null;
    for (const next of results.slice(overlap)) rows.push(next);
  }
  const isRising = rows.every(({ id }, at) => at === 0 || id > rows[at - 1].id);
  return isRising && rows.length === first.count ? { rows, version: first.version } : null;
}

async function readPage<Row>(
  connection: Connection,
  url: URL,
  offset: number,
  row: z.ZodType<Row>,
): Promise<{ count: number; results: Row[]; version: string | null }> {
  const { json, version } = await getJson(connection, new URL(`${url.href}&offset=${offset}`));
  const page = z.object({ count: z.int().nonnegative(), results: z.array(row) }).safeParse(json);
  if (!page.success) {
    const [{ path, message }] = page.error.issues;
    throw new Error(
      `${url.pathname} at offset ${offset} is not as NetBox 3.7 to 4.6 write it. At ${path.join('.') || 'the top'}: ${message}.`,
    );
  }
  if (page.data.count > MOST_ROWS) {
    throw new Error(`${url.pathname} has ${page.data.count} rows, and the limit is ${MOST_ROWS}.`);
  }
  return { ...page.data, version };
}
