import { listSome, quote, withPaths, type Finding, type Path } from '../../model/finding.js';
import { generatePotentialEdges, MOST_NODES_TO_JOIN } from '../../model/generate/potentialEdges.js';
import { groupBy } from '../../model/groupBy.js';
import { keyFault } from '../../model/inputs/keys.js';
import { applyPatch, type RowPatch } from '../../model/inputs/patch.js';
import { looseKey } from '../../model/inputs/similarKeys.js';
import { listOf } from '../../model/inputs/rows.js';
import type { Kind, Network } from '../../model/inputs/types.js';
import { nameEndsByNode, resolveBundles } from '../bundles/resolveBundles.js';
import { resolveRoutes } from '../bundles/resolveRoutes.js';
import { resolveSpeeds } from '../bundles/resolveSpeeds.js';
import type { ImportDefaults } from '../importOptions.js';
import { applyDraft, type AppliedDraft } from '../reading/applyDraft.js';
import { checkReferences } from '../reading/checkReferences.js';
import type { Draft } from '../reading/draft.js';
import { fillLengths } from './fillLengths.js';
import { fittingTechnologies } from './fittingTechnologies.js';
import { gravityTraffic } from './gravityTraffic.js';

const TOTAL_TRAFFIC_MBPS = 100_000;
const LARGEST_FULL_MESH = 50;

/**
 * Makes the network, with what it lacks filled in and reported. Files that mean their gaps get only
 * the defaults that the caller names.
 */
export function applyWithDefaults(draft: Draft): AppliedDraft {
  const { defaults, base, rows } = draft;
  const hasSpans = rows.transportLinks.length + base.transportLinks.length > 0;
  const fills = (...options: unknown[]): boolean =>
    hasSpans && (!draft.isComplete || options.some((option) => option != null));
  const fillsTraffic = fills(defaults.totalTrafficMbps);
  const fillsEdges = fills(defaults.potentialEdges, defaults.nearest, defaults.parallel);

  if (fills()) fillStations(draft);
  if (fills(defaults.detourFactor, defaults.lengthKm)) fillLengths(draft);
  if (fillsTraffic || fillsEdges) fillDataNodes(draft);
  // The edges that bundles bring along leave a design nothing to choose.
  const listsEdges = rows.potentialEdges.length + base.potentialEdges.length > 0;
  nameEndsByNode(draft);
  checkReferences(draft);
  resolveBundles(draft);
  resolveRoutes(draft);
  resolveSpeeds(draft);

  let applied = applyDraft(draft);
  const lacks = (kind: Kind): boolean => listOf(applied.network, kind).length === 0;
  if (fillsTraffic && lacks('traffic')) applied = fill(draft, applied, 'traffic', defaultTraffic);
  if (fillsEdges && !listsEdges) applied = fill(draft, applied, 'potentialEdges', defaultEdges);
  if (fills(defaults.technologies) && lacks('technologies'))
    applied = fill(draft, applied, 'technologies', defaultTechnologies);
  return applied;
}

function fillStations(draft: Draft): void {
  if (draft.rows.stations.length + draft.base.stations.length > 0) return;
  const ends = new Set(draft.rows.transportLinks.flatMap(({ values }) => [values.a, values.b]));
  for (const key of ends) if (!keyFault(key)) draft.add('stations', { key });
  const message = `There is no table of stations: the ${ends.size} ends of the spans become stations.`;
  draft.warnings.push({ code: 'DEFAULT_STATIONS', message });
  warnOfSimilarStations(draft);
}

/** With no table to check them against, `York` and `york` pass as two stations. */
function warnOfSimilarStations(draft: Draft): void {
  const stations = draft.rows.stations.map(({ values }) => values.key as string);
  const spellings = groupBy(stations, looseKey);
  const similar = [...spellings.values()].filter((keys) => keys.length > 1);
  if (similar.length === 0) return;
  const list = listSome(similar.map((keys) => keys.slice(0, 2).map(quote).join(' and ')));
  const message = `Names that are spelled nearly alike are separate stations: ${list}. If they are one, spell it one way.`;
  draft.warnings.push({ code: 'SIMILAR_KEYS', message });
}

function fillDataNodes(draft: Draft): void {
  const { base, rows, junctions } = draft;
  if (rows.dataNodes.length + base.dataNodes.length > 0) return;
  const ends = [...rows.traffic, ...rows.potentialEdges].map(({ values }) => values);
  for (const { a, b } of [...ends, ...rows.existingLinks.flatMap(({ bundle }) => bundle ?? [])]) {
    junctions.delete(a);
    junctions.delete(b);
  }
  const stations = [...base.stations, ...rows.stations.map(({ values }) => values)];
  for (const key of new Set(stations.map(({ key }) => key))) {
    if (!keyFault(key) && !junctions.has(key)) draft.add('dataNodes', { key, station: key });
  }
  const except = junctions.size > 0 ? `, but for ${junctions.size} junctions` : '';
  const message = `There are no data nodes: ${rows.dataNodes.length} edge nodes are added, one at each station${except}.`;
  draft.warnings.push({ code: 'DEFAULT_DATA_NODES', message });
}

interface Filling {
  readonly rows: readonly RowPatch[];
  /** Absent if there is nothing to tell. */
  readonly warning?: Finding;
}

function fill(
  draft: Draft,
  { patch, network }: AppliedDraft,
  kind: Kind,
  make: (network: Network, defaults: ImportDefaults) => Filling,
): AppliedDraft {
  const inDefaults = (path: Path): Path => ['defaults', ...path];
  return withPaths(inDefaults, () => {
    const { rows, warning } = make(network, draft.defaults);
    if (warning) draft.warnings.push(warning);
    if (rows.length === 0) return { patch, network };
    const all = [...(patch[kind] ?? []), ...rows];
    return { patch: { ...patch, [kind]: all }, network: applyPatch(network, { [kind]: rows }) };
  });
}

function added(rows: readonly RowPatch[], code: string, message: string): Filling {
  return rows.length > 0 ? { rows, warning: { code, message } } : { rows };
}

function defaultTraffic(network: Network, defaults: ImportDefaults): Filling {
  const totalMbps = defaults.totalTrafficMbps ?? TOTAL_TRAFFIC_MBPS;
  const rows = totalMbps > 0 ? gravityTraffic(network, totalMbps) : [];
  const message = `There is no traffic: ${totalMbps} Mbps are made up, over ${rows.length} pairs, by a gravity model on the number of spans at each station. The option "totalTrafficMbps" overrides this.`;
  return added(rows, 'DEFAULT_TRAFFIC', message);
}

function defaultEdges(
  network: Network,
  { potentialEdges, nearest, parallel }: ImportDefaults,
): Filling {
  if (network.dataNodes.length > MOST_NODES_TO_JOIN) {
    const message = `There are no potential edges, and none are added for more than ${MOST_NODES_TO_JOIN} data nodes. List them, or list only the data nodes that may get a router.`;
    return { rows: [], warning: { code: 'NO_POTENTIAL_EDGES', message } };
  }
  const besides = network.potentialEdges.length > 0 ? " besides the existing links'" : '';
  const isMesh = nearest == null && network.dataNodes.length <= LARGEST_FULL_MESH;
  const strategy = potentialEdges ?? (isMesh ? 'FULL_MESH' : 'NEAREST');
  const rows = generatePotentialEdges(network, { strategy, nearest, parallel });
  const message = `There are no potential edges${besides}: ${rows.length} are added, by ${strategy}. The option "potentialEdges" overrides this.`;
  return added(rows, 'DEFAULT_POTENTIAL_EDGES', message);
}

function defaultTechnologies(network: Network, { technologies }: ImportDefaults): Filling {
  const rows = technologies ?? fittingTechnologies(network);
  const keys = listSome(rows.map(({ key }) => key));
  const message = technologies
    ? `There are no technologies: those of the options are added (${keys}).`
    : `There are no technologies: ${keys} are added to fit the traffic. Their prices are made up, and so is any design's cost. The option "technologies" overrides this.`;
  return added(rows, 'DEFAULT_TECHNOLOGIES', message);
}
