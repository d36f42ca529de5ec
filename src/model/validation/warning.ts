import { listSome, quote, type Finding } from '../finding.js';
import type { InputRow, Kind } from '../inputs/types.js';

/** One warning for all the rows, which it names after `summary`; none if there are no rows. */
export function aboutRows(
  code: string,
  kind: Kind,
  rows: readonly InputRow[],
  summary: string,
): Finding[] {
  if (rows.length === 0) return [];
  const message = `${summary}: ${listSome(rows.map(({ key }) => quote(key)))}.`;
  return [{ code, message, inputs: rows.map(({ key }) => ({ kind, key })) }];
}

export function warnIf(condition: boolean, code: string, message: string): Finding[] {
  return condition ? [{ code, message }] : [];
}
