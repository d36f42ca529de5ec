import { scale } from '../../display/parseNumber.js';
import { listSome, quote } from '../../model/finding.js';
import { append } from '../../model/groupBy.js';
import { compareKeys } from '../../model/inputs/keys.js';
import { UNREADABLE, type Draft, type Unreadable } from '../reading/draft.js';
import { refuseAt, spotOf, type Place } from '../reading/place.js';
import { unitFactor } from '../text/units.js';
import { addStations } from './addStations.js';
import { chooseDemands, shareStations } from './companionFiles.js';
import type { Topology, TopologyLink, WrittenLength } from './topology.js';

export function addTopology(draft: Draft, topology: Topology): void {
  const { file, name, nodes, links } = topology;
  if (nodes.length === 0) refuseAt({ file }, 'EMPTY_FILE', 'The file has no nodes.');
  if (name && (links.length > 0 || !draft.settings.has('name')))
    draft.settings.set('name', { value: name, place: { file } });
  const keys = addStations(draft, topology);
  shareStations(draft, topology);

  function endOf(link: TopologyLink, end: 'source' | 'target'): string | Unreadable {
    const id = link[end];
    if (!id) return draft.fault(link.place, 'REQUIRED', `The ${end} is missing.`);
    const cause = (): string => `The ${end} is ${quote(id)}, but there is no such node.`;
    return keys.get(id) ?? draft.fault(link.place, 'UNKNOWN_REFERENCE', cause());
  }

  const proper = withoutLoops(draft, topology, links);
  for (const link of topology.isDirected ? withoutReturns(draft, topology, proper) : proper) {
    const ends = [endOf(link, 'source'), endOf(link, 'target')];
    // Two spellings of one graph may list a link from different ends.
    const [a, b] = ends.every((end) => typeof end === 'string') ? ends.toSorted(compareKeys) : ends;
    const { key, place, length, part, riskGroups } = link;
    const lengthKm = length && scaled(draft, place, length.text, length.unitKm ?? 1);
    draft.add('transportLinks', { key, a, b, lengthKm }, place, {
      part,
      riskGroups,
      isReversed: a !== ends[0],
    });
  }

  const demands = chooseDemands(draft, topology);
  const unitMbps = demands.length > 0 ? trafficUnitMbps(draft, topology) : 1;
  for (const demand of demands) {
    const committedMbps = scaled(draft, demand.place, demand.value ?? '', unitMbps);
    const ends = { a: endOf(demand, 'source'), b: endOf(demand, 'target') };
    const row = { key: demand.key, ...ends, committedMbps };
    draft.add('traffic', row, demand.place, { isDirected: true });
  }
  draft.topologies.push(topology);
}

function scaled(draft: Draft, place: Place, text: string, factor: number): number | Unreadable {
  const value = draft.number(place, text);
  return value === UNREADABLE ? value : scale(value, factor);
}

function withoutLoops(draft: Draft, { file }: Topology, links: TopologyLink[]): TopologyLink[] {
  const isLoop = ({ source, target }: TopologyLink): boolean => !!source && source === target;
  const lines = links.filter(isLoop).map(({ place }) => spotOf(place));
  if (lines.length > 0) {
    const cause = `Links from a node to itself are left out (${lines.length}): ${listSome(lines)}.`;
    draft.warn({ file }, 'SELF_LOOPS_DROPPED', cause);
  }
  return links.filter((link) => !isLoop(link));
}

/** Both directions run in one cable. As parallel spans they would seem to protect each other. */
function withoutReturns(draft: Draft, { file }: Topology, links: TopologyLink[]): TopologyLink[] {
  const kept: TopologyLink[] = [];
  const unanswered = new Map<string, number[]>();
  const uneven: string[] = [];
  for (const link of links) {
    const at = unanswered.get(`${link.target}\0${link.source}`)?.pop();
    if (at === undefined) {
      append(unanswered, `${link.source}\0${link.target}`, kept.push(link) - 1);
      continue;
    }
    const { length = link.length, part = link.part, riskGroups = [], place } = kept[at];
    if (link.length && Math.abs(kmOf(link.length) - kmOf(length!)) > 0) uneven.push(spotOf(place));
    kept[at] = {
      ...kept[at],
      length,
      part,
      riskGroups: [...riskGroups, ...(link.riskGroups ?? [])],
    };
  }
  if (uneven.length > 0) {
    const cause = `The two directions of some spans differ in length (${uneven.length}), and the first is kept: ${listSome(uneven)}.`;
    draft.warn({ file }, 'ASYMMETRIC_LENGTHS', cause);
  }
  if (kept.length < links.length) {
    const cause = `Two links in opposite directions are one fibre span: ${links.length} links became ${kept.length} spans.`;
    draft.warn({ file }, 'OPPOSITE_LINKS_MERGED', cause);
  }
  return kept;
}

function kmOf({ text, unitKm = 1 }: WrittenLength): number {
  return scale(Number(text), unitKm);
}

function trafficUnitMbps(draft: Draft, { file, trafficUnit = '' }: Topology): number {
  const stated = unitFactor('rate', trafficUnit) ?? draft.defaults.trafficUnitMbps;
  if (stated) return stated;
  const cause = `The demands state no known unit, so they are read as Mbps. The option "trafficUnitMbps" overrides this.`;
  draft.warn({ file }, 'DEFAULT_TRAFFIC_UNIT', cause);
  return 1;
}
