import { listSome, quote } from '../../model/finding.js';
import { KeyMaker } from '../../model/inputs/keyMaker.js';
import { LONGEST_KEY } from '../../model/inputs/keys.js';
import { valuesOf } from '../../model/inputs/rows.js';
import { keySuggester } from '../../model/inputs/similarKeys.js';
import { TRAFFIC_FIGURES } from '../../model/inputs/traffic.js';
import { placeOfField, UNREADABLE, type Draft, type DraftRow } from './draft.js';
import { orderedEnds } from './orderedEnds.js';
import { mergedRows, nodesByStation } from './mergedRows.js';

type Flow = DraftRow<'traffic'>;

/** Traffic that names a station is shared equally among the data nodes there. */
export function shareSiteTraffic(draft: Draft): void {
  const nodes = mergedRows(draft, 'dataNodes');
  if (nodes.size === 0) return;
  const stations = mergedRows(draft, 'stations');
  const spanEnds = new Set(draft.rows.transportLinks.flatMap(({ values }) => [values.a, values.b]));
  const nodesAt = nodesByStation(draft);
  const suggest = keySuggester(() => nodesAt.keys());
  const maker = new KeyMaker(draft.rows.traffic.map(({ values }) => values.key));
  const shared = new Map<string, number>();
  const empty = new Set<string>();
  const unshared = new Set<unknown>();

  const endsOf = (row: Flow, side: 'a' | 'b'): unknown[] => {
    const end = row.values[side];
    if (typeof end !== 'string' || nodes.has(end)) return [end];
    const routers = nodesAt.get(end);
    if (routers) shared.set(end, routers.length);
    const isStation = stations.has(end) || spanEnds.has(end);
    if (routers || !(isStation || suggest(end))) return routers ?? [end];
    if (!empty.has(end)) {
      const place = placeOfField(row, side);
      const cause = isStation
        ? `The station ${quote(end)} has traffic, but no data node.`
        : `There is no station ${quote(end)}.${suggest(end)}`;
      draft.fault(place, 'UNKNOWN_REFERENCE', cause);
    }
    empty.add(end);
    return [UNREADABLE];
  };
  const first = draft.rows.traffic[0];
  draft.rows.traffic = draft.rows.traffic.flatMap((row): Flow[] => {
    const { values } = row;
    // JSON and OPTMPLS mean their references. A site's own traffic is left out, with a warning.
    if (!(row.columns ?? row.isDirected) || values.a === values.b) return [row];
    if (nodes.has(values.a) && nodes.has(values.b)) {
      if (values.key === undefined) unshared.add(values.a).add(values.b);
      return [row];
    }
    const isIdle = row.isDirected && !TRAFFIC_FIGURES.some((it) => valuesOf(values)[it]);
    if (
      isIdle &&
      [values.a, values.b].some((end) => stations.has(end) && !nodesAt.has(end) && !nodes.has(end))
    )
      return [];
    const [from, to] = [endsOf(row, 'a'), endsOf(row, 'b')];
    const count = from.length * to.length;
    draft.spend('rows', count - 1);
    const keyOf = (a: unknown, b: unknown): unknown =>
      count > 1 && typeof values.key === 'string'
        ? maker.take(`${values.key.slice(0, LONGEST_KEY / 2)}:${orderedEnds({ a, b }).join('-')}`)
        : values.key;
    return from.flatMap((a) =>
      to.map((b) => ({ ...row, values: { ...divided(row, count), key: keyOf(a, b), a, b } })),
    );
  });

  const warn = (code: string, names: string[], cause: string): void => {
    if (names.length > 0) draft.warnOfRows([first], code, `${cause}: ${listSome(names)}.`);
  };
  warn(
    'TRAFFIC_SHARED',
    [...shared].flatMap(([site, count]) => (count > 1 ? `${quote(site)} (${count})` : [])),
    "Traffic between stations is shared equally among each one's data nodes. These have several",
  );
  warn(
    'ASSUMED_MEANING',
    [...unshared].flatMap((end) => (nodesAt.get(end)?.[1] ? quote(end as string) : [])),
    'These name both a data node and a station with several, and that node gets all their traffic',
  );
}

function divided({ values }: Flow, count: number): Flow['values'] {
  const shares = TRAFFIC_FIGURES.flatMap((name): [string, number][] => {
    const figure = valuesOf(values)[name];
    return typeof figure === 'number' ? [[name, figure / count]] : [];
  });
  return { ...values, ...Object.fromEntries(shares) };
}
