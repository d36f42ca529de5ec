/** Reads the duct, SRLG and cable columns of spans. */
import { quote } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import type { Draft } from '../reading/draft.js';
import type { Place } from '../reading/place.js';
import { splitRun } from '../text/words.js';
import { tryJson, unescapeText } from './cellText.js';
import { isBadCell, isPlaceholder, plainText, type GridRow } from './grid.js';
import type { List } from './listBody.js';
import type { Column } from './matchColumns.js';
import { CABLE_HEADING } from './vocabulary.js';

/** @returns the groups of each of the list's rows; undefined if it has no such column. */
export function riskGroupsOf(draft: Draft, place: Place, list: List): string[][] | undefined {
  const columns = list.columns.filter(({ field }) => field === 'riskGroups');
  if (columns.length === 0) return undefined;
  const sortOf = ({ heading }: Column): string => /\p{L}*/u.exec(heading)![0];
  const isMixed = new Set(columns.map(sortOf)).size > 1;
  const byColumn = columns.map((column) =>
    // Duct 1 is not SRLG 1.
    withNamedSpans(draft, place, list, column, groupsIn(draft, place, column, list.rows)).map(
      (names) =>
        names.map((name) => (isMixed && /^\d+$/.test(name) ? `${sortOf(column)} ${name}` : name)),
    ),
  );
  return list.rows.map((_, at) => byColumn.flatMap((groups) => groups[at]));
}

/** A cell may name the spans that its own runs with, and not a duct. Those are in its group too. */
function withNamedSpans(
  draft: Draft,
  place: Place,
  list: List,
  { heading }: Column,
  groups: string[][],
): string[][] {
  const spans = spansByName(list);
  const saysSpans = /\b(?:with|as)$/i.test(heading);
  const namesOther = (name: string, at: number): boolean =>
    (saysSpans || !/^\d+$/.test(name)) && (spans.get(name) ?? at) !== at;
  if (!saysSpans && !groups.every((names, at) => names.every((name) => namesOther(name, at))))
    return groups;

  const sharers = new Map<string, number[]>();
  groups.forEach((names, at) => names.forEach((name) => append(sharers, name, at)));
  const settled = groups.map((): string[] => []);
  const seen = new Set<string>();
  for (const [name, rows] of sharers) {
    const named = spans.get(name);
    if (named === undefined) {
      const cause = `No span of this table is called ${quote(name)}, so it is read as the name of a duct.`;
      draft.warn({ ...place, column: heading }, 'ASSUMED_MEANING', cause);
    }
    const members = [...new Set([named ?? rows[0], ...rows])].sort((left, right) => left - right);
    if (seen.has(members.join())) continue;
    seen.add(members.join());
    for (const at of members) settled[at].push(named === undefined ? name : `with ${name}`);
  }
  return settled;
}

/** Positions among the rows, by key and by ends. */
function spansByName({ columns, rows }: List): Map<string, number> {
  const indexes = ['key', 'a', 'b'].map(
    (name) => columns.find(({ field }) => field === name)?.index ?? -1,
  );
  return new Map(
    rows.flatMap(({ cells }, at) => {
      const [key, a, b] = indexes.map((index) => unescapeText(plainText(cells[index])));
      return [key, `${a}-${b}`, `${b}-${a}`].map((name) => [name, at] as const);
    }),
  );
}

function groupsIn(
  draft: Draft,
  place: Place,
  column: Column,
  rows: readonly GridRow[],
): string[][] {
  const listed = rows.map(({ number, cells }): string[] => {
    const cell = cells[column.index];
    if (isBadCell(cell))
      draft.fault({ ...place, row: number, column: column.heading }, 'INVALID_VALUE', cell.cause);
    const text = unescapeText(plainText(cell));
    const json = text.startsWith('[') ? tryJson(text) : undefined;
    const names = Array.isArray(json) ? json.map(String) : text.split(/[|;,\n]/);
    return names.map((name) => name.trim()).filter((it) => !isPlaceholder(it) && !/^no$/i.test(it));
  });
  const known = new Set(listed.flat());
  const split = listed.map((names) => names.flatMap((name) => splitRun(name, known)));
  const all = new Set(split.flat());
  const withoutRemark = (name: string): string => {
    const stem = name.replace(/ ?\([^()]*\)$/, '');
    return all.has(stem) ? stem : name;
  };
  const groups = split.map((names) => names.map(withoutRemark));
  if (!CABLE_HEADING.test(column.heading)) return groups;
  // A cable with one span is that span.
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  for (const name of groups.flat()) (seen.has(name) ? shared : seen).add(name);
  return groups.map((names) => names.filter((name) => shared.has(name)));
}
