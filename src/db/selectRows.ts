import { setImmediate } from 'node:timers/promises';
import type { Reader } from './database.js';
import { Prisma } from './generated/client.js';

const ROWS_PER_TEXT = Prisma.raw('2000');

/**
 * The rows of a query, in its order. They cross the driver as a few JSON texts, which is several
 * times faster than row by row, and the event loop gets a turn between two of them. Times and bytes
 * arrive as text.
 */
export async function selectRows<Stored, Row = Stored>(
  reader: Reader,
  query: Prisma.Sql,
  convert: (stored: Stored) => Row = (stored) => stored as unknown as Row,
): Promise<Row[]> {
  const texts = await reader.$queryRaw<{ json: string }[]>`
    SELECT string_agg(json, ',' ORDER BY at) AS json FROM (
      SELECT row_to_json(found)::text AS json, row_number() OVER () - 1 AS at FROM (${query}) found
    ) numbered
    GROUP BY at / ${ROWS_PER_TEXT} ORDER BY at / ${ROWS_PER_TEXT}`;
  const rows: Row[] = [];
  for (const { json } of texts) {
    if (rows.length > 0) await setImmediate();
    rows.push(...(JSON.parse(`[${json}]`) as Stored[]).map(convert));
  }
  return rows;
}
