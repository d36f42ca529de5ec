/** Turns an existing link's route into spans. A table may give spans, or stations, or nothing. */
import { listSome, quote } from '../../model/finding.js';
import { keySuggester } from '../../model/inputs/similarKeys.js';
import { walkPath } from '../../model/inputs/walkPath.js';
import { originOfKeys } from '../reading/checkReferences.js';
import { placeOfField, UNREADABLE, type Draft } from '../reading/draft.js';
import { mergedRows } from '../reading/mergedRows.js';
import { isPlaceholder } from '../tables/grid.js';
import { DraftFibre } from './draftFibre.js';
import { linkValues, listLinks, type LinkRow } from './linkRows.js';
import { possibleNames, splitRoute } from './splitRoute.js';

export function resolveRoutes(draft: Draft): void {
  const links = linkValues(draft);
  const rows = [...links.keys()].filter(({ columns }) => columns);
  if (rows.length === 0) return;
  const fibre = new DraftFibre(draft);
  const edges = mergedRows(draft, 'potentialEdges');
  const nodes = mergedRows(draft, 'dataNodes');
  const stationOf = (name: unknown): unknown =>
    fibre.stations.has(name) ? name : nodes.get(name)?.station;
  const [unrouted, completed, unknown]: LinkRow[][] = [[], [], []];

  for (const row of rows) {
    const { potentialEdge, accessNode, edgeNode, path: listed } = links.get(row)!.merged;
    const edge = edges.get(potentialEdge) ?? { a: accessNode, b: edgeNode };
    const [a, b] = [edge.a, edge.b].map((node) => nodes.get(node)?.station);
    const given = listed ?? [];
    // The model names the faults of the other rows.
    if (typeof a !== 'string' || typeof b !== 'string' || !isTexts(given)) continue;
    if (!fibre.stations.has(a) || !fibre.stations.has(b)) continue;
    const spans = splitRoute(given, (name) => fibre.spans.has(name));
    const hops = spans?.map((key) => fibre.spans.get(key)!);
    const stops = splitRoute(given, (name) => fibre.stations.has(stationOf(name)));
    if (spans && (!stops || walkPath(hops!, a, b))) {
      if (row.values.path != null) row.values.path = spans;
    } else if (stops && row.values.path !== undefined) follow(row, a, stops, b);
    else if (given.every(isPlaceholder)) follow(row, a, [], b);
    else if (/^direct$/i.test(given.join())) follow(row, a, [a, b], b);
    // The model names an unknown span among known ones.
    else if (row.values.path !== undefined && !given.some((name) => fibre.spans.has(name)))
      unknown.push(row);
  }
  refuseRoutes(draft, unknown, (name) => stationOf(name) !== undefined);

  function follow(row: LinkRow, a: string, stops: string[], b: string): void {
    const found = fibre.through(endToEnd(a, stops.map(stationOf) as string[], b), stops.length > 0);
    if (typeof found === 'string') {
      row.values.path = draft.fault(placeOfField(row, 'path'), 'INVALID_PATH', found);
      return;
    }
    row.values.path = found.spans;
    if (stops.length === 0) unrouted.push(row);
    else if (found.isChosen) completed.push(row);
  }

  const risk = 'If they really run elsewhere, other cuts take them down than a design assumes.';
  const shortest = `Links with no route (${unrouted.length}) get the shortest: ${listLinks(unrouted)}. ${risk}`;
  draft.warnOfRows(unrouted, 'DEFAULT_ROUTES', shortest);
  const open = `Some routes (${completed.length}) name stations that no span joins, or several, and get the shortest way between them: ${listLinks(completed)}. ${risk}`;
  draft.warnOfRows(completed, 'DEFAULT_ROUTES', open);
}

/** Routes that name nothing known share one fault, since one wrong heading can cause them all. */
function refuseRoutes(draft: Draft, rows: LinkRow[], isPlace: (name: string) => boolean): void {
  const namesOf = ({ values }: LinkRow): string[] => values.path as string[];
  const lost = new Set(rows.filter((row) => !namesOf(row).some(isPlace)));
  const [first] = lost;
  const suggest = keySuggester(() =>
    (['stations', 'transportLinks', 'dataNodes'] as const).flatMap((kind) => [
      ...mergedRows(draft, kind).keys(),
    ]),
  );
  for (const row of rows) {
    const names = listSome(namesOf(row).flatMap((name) => (isPlace(name) ? [] : quote(name))));
    const others =
      row === first && lost.size > 1
        ? ` The same goes for the routes of ${listLinks([...lost].slice(1))}. ${originOfKeys(draft, 'transportLinks')}`
        : '';
    const cause = `A route lists spans or stations, but these are neither: ${names}.${namesOf(row).flatMap(possibleNames).map(suggest).find(Boolean) ?? ''}${others}`;
    row.values.path =
      lost.has(row) && row !== first
        ? UNREADABLE
        : draft.fault(placeOfField(row, 'path'), 'UNKNOWN_REFERENCE', cause);
  }
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** A route may be written from either end, and may leave its ends out. */
function endToEnd(a: string, stops: string[], b: string): string[] {
  const isTurned = stops[0] === b || stops.at(-1) === a;
  const all = [a, ...(isTurned ? stops.toReversed() : stops), b];
  return all.filter((station, at) => station !== all[at - 1]);
}
