/** Turns bundles, as carriers list them, into existing links on potential edges, and existing access links. */
import { listSome, quote } from '../../model/finding.js';
import { append, groupBy } from '../../model/groupBy.js';
import { KeyMaker } from '../../model/inputs/keyMaker.js';
import type { LinkKind } from '../../model/inputs/linkBuild.js';
import { keySuggester } from '../../model/inputs/similarKeys.js';
import { pairKeyMaker, type StoredPair } from '../reading/assignKeys.js';
import { placeOfField, UNREADABLE, type Draft } from '../reading/draft.js';
import { pairId } from '../reading/orderedEnds.js';
import { mergedRows, nodesByStation } from '../reading/mergedRows.js';
import { sortOutAccessBundles } from './accessBundles.js';
import { allBundleRows, bundleRows, linkValues } from './linkRows.js';
import type { BundleRow } from './linkRows.js';

/** A bundle's end may name a station that has one data node. */
export function nameEndsByNode(draft: Draft): void {
  const rows = allBundleRows(draft);
  if (rows.length === 0) return;
  const nodes = mergedRows(draft, 'dataNodes');
  const nodesAt = nodesByStation(draft);
  for (const { bundle } of rows) {
    for (const side of ['a', 'b'] as const) {
      const routers = nodes.has(bundle[side]) ? [] : (nodesAt.get(bundle[side]) ?? []);
      if (routers.length === 1) bundle[side] = routers[0];
    }
  }
}

/** Gives each bundle a key, a potential edge and a policy. The data nodes are all in the draft. */
export function resolveBundles(draft: Draft): void {
  if (allBundleRows(draft).length === 0) return;
  checkEnds(draft, allBundleRows(draft));
  dropReturns(draft);
  sortOutAccessBundles(draft);
  const edges = mergedRows(draft, 'potentialEdges');
  const { existingLinks, existingAccessLinks = [] } = draft.base;
  assignLinkKeys(
    draft,
    'existingLinks',
    existingLinks.map(({ key, potentialEdge }) => [key, pairId(edges.get(potentialEdge)!)]),
  );
  assignLinkKeys(
    draft,
    'existingAccessLinks',
    existingAccessLinks.map(({ key, accessNode: a, edgeNode: b }) => [key, pairId({ a, b })]),
  );
  assignEdges(draft, bundleRows(draft, 'existingLinks'));

  const links = linkValues(draft);
  const open = allBundleRows(draft).filter(
    (row) => row.values.policy == null && !links.get(row)!.stored,
  );
  for (const { values } of open) values.policy = 'MAY_UPGRADE';
  const cause = `Bundles with no policy (${open.length}) are MAY_UPGRADE: they stay on their routes, and may get more members or another technology. A column "policy" can say KEEP or MAY_RETIRE.`;
  draft.warnOfRows(open, 'DEFAULT_POLICY', cause);
}

function checkEnds(draft: Draft, rows: BundleRow[]): void {
  const nodes = mergedRows(draft, 'dataNodes');
  const nodesAt = nodesByStation(draft);
  const suggest = keySuggester(() => [...nodes.keys(), ...nodesAt.keys()]);
  for (const row of rows) {
    const { bundle } = row;
    for (const side of ['a', 'b'] as const) {
      const [end, place] = [bundle[side], placeOfField(row, side)];
      if (end === UNREADABLE) continue;
      if (typeof end !== 'string') {
        bundle[side] = draft.fault(place, 'REQUIRED', 'The router is missing.');
      } else if (!nodes.has(end)) {
        const cause = nodesAt.has(end)
          ? `${quote(end)} is a station with several data nodes. Name one of ${listSome(nodesAt.get(end)!.map(quote))}.`
          : `There is no data node ${quote(end)}.${suggest(end)}`;
        bundle[side] = draft.fault(place, 'UNKNOWN_REFERENCE', cause);
      } else if (side === 'b' && end === bundle.a) {
        bundle.b = draft.fault(place, 'SELF_LOOP', `Both ends are ${quote(end)}.`);
      }
    }
  }
}

/** A list made from routers' configurations has each bundle twice, which would double capacity. */
function dropReturns(draft: Draft): void {
  const [ways, named] = [new Set<string>(), new Set<string>()];
  const [dropped, doubtful] = [new Set<object>(), [] as BundleRow[]];
  for (const row of bundleRows(draft, 'existingLinks')) {
    const { a, b, speedMbps } = row.bundle;
    if (typeof a !== 'string' || typeof b !== 'string') continue;
    const { key, members, metric } = row.values;
    const facts = JSON.stringify([key, members, metric, speedMbps]);
    if (key !== undefined && named.delete(`${b}\0${a}\0${facts}`)) dropped.add(row);
    else {
      if (ways.has(`${b}\0${a}`)) doubtful.push(row);
      ways.add(`${a}\0${b}`);
      named.add(`${a}\0${b}\0${facts}`);
    }
  }
  const merged = `Bundles that are listed from both ends, alike and under one name, are read once (${dropped.size}).`;
  draft.warnOfRows([...dropped] as BundleRow[], 'OPPOSITE_LINKS_MERGED', merged);
  draft.rows.existingLinks = draft.rows.existingLinks.filter((row) => !dropped.has(row));
  if (doubtful.length === 0) return;
  const cause = `This bundle joins the routers of an earlier one, from the other end (${doubtful.length} in all). Each is read as a separate link with its own capacity: remove any that is only the way back.`;
  draft.warn(doubtful[0].place!, 'OPPOSITE_LINKS', cause);
}

/**
 * Without a key, a bundle updates the stored link between its routers, or is named after them.
 * @param stored The stored links of this kind.
 */
function assignLinkKeys(draft: Draft, kind: LinkKind, stored: StoredPair[]): void {
  const rows = bundleRows(draft, kind);
  // `ae0` names a bundle only on its router.
  const uses = groupBy(rows, ({ values }) => values.key);
  const local = rows.filter(
    ({ values: { key } }) => key !== undefined && uses.get(key)!.length > 1,
  );
  for (const { values, bundle } of local) {
    if (typeof values.key !== 'string') continue;
    values.key = typeof bundle.a === 'string' ? `${bundle.a}:${values.key}` : UNREADABLE;
  }
  const cause = `Some names of bundles repeat, so their keys start with their first router (${local.length}).`;
  draft.warnOfRows(local, 'REPEATED_LABELS', cause);

  const keyFor = pairKeyMaker(draft.rows[kind], stored);
  for (const { values, bundle } of rows) values.key ??= keyFor(bundle);
}

/** A bundle keeps its stored edge, or takes a free one between its routers, or gets a new one. */
function assignEdges(draft: Draft, rows: BundleRow<'existingLinks'>[]): void {
  const edges = mergedRows(draft, 'potentialEdges');
  const links = mergedRows(draft, 'existingLinks');
  const built = new Set([...links.values()].map(({ potentialEdge }) => potentialEdge));
  const free = new Map<string, unknown[]>();
  for (const [key, edge] of [...edges].reverse()) {
    if (!built.has(key) && edge.constraint !== 'FORBIDDEN') append(free, pairId(edge), key);
  }
  const maker = new KeyMaker([...edges.keys()]);
  // Designs name a link by its edge, and planners know it by its bundle's name.
  const addEdge = ({ values, bundle }: BundleRow): string => {
    const { a, b } = bundle;
    const key = maker.take(typeof values.key === 'string' ? values.key : pairId(bundle));
    draft.add('potentialEdges', { key, a, b });
    return key;
  };
  for (const row of rows) {
    const { values, bundle } = row;
    const stored = edges.get(links.get(values.key)?.potentialEdge);
    if ([bundle.a, bundle.b].includes(UNREADABLE)) values.potentialEdge = UNREADABLE;
    else if (stored && pairId(stored) === pairId(bundle)) values.potentialEdge = stored.key;
    else values.potentialEdge = free.get(pairId(bundle))?.pop() ?? addEdge(row);
  }
}
