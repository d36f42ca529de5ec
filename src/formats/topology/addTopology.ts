import { listSome, quote } from '../../model/finding.js';
import { compareKeys } from '../../model/inputs/keys.js';
import { append } from '../reading/append.js';
import { UNREADABLE, type Draft, type Unreadable } from '../reading/draft.js';
import { refuseAt } from '../reading/place.js';
import { scale } from '../text/numbers.js';
import { unitFactor } from '../text/units.js';
import { addStations } from './addStations.js';
import type { Topology, TopologyLink } from './topology.js';

export function addTopology(draft: Draft, topology: Topology): void {
  const { file, name, nodes, links, demands } = topology;
  if (nodes.length === 0) refuseAt({ file }, 'EMPTY_FILE', 'The file has no nodes.');
  if (name) draft.settings.set('name', { value: name, place: { file } });
  const keys = addStations(draft, topology);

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
    const [a, b] = ends.every((end) => typeof end === 'string') ? ends.sort(compareKeys) : ends;
    const lengthKm = link.lengthKm ? draft.number(link.place, link.lengthKm) : undefined;
    draft.add('transportLinks', { key: link.key, a, b, lengthKm }, link.place);
  }

  const unitMbps = demands.length > 0 ? trafficUnitMbps(draft, topology) : 1;
  for (const demand of demands) {
    const value = draft.number(demand.place, demand.value ?? '');
    const committedMbps = value === UNREADABLE ? value : scale(value, unitMbps);
    const ends = { a: endOf(demand, 'source'), b: endOf(demand, 'target') };
    const row = { key: demand.key, ...ends, committedMbps };
    draft.add('traffic', row, demand.place, { isDirected: true });
  }
}

function withoutLoops(draft: Draft, { file }: Topology, links: TopologyLink[]): TopologyLink[] {
  const isLoop = ({ source, target }: TopologyLink): boolean => !!source && source === target;
  const lines = links.filter(isLoop).map(({ place }) => `line ${place.line}`);
  if (lines.length > 0) {
    const cause = `Links from a node to itself are left out (${lines.length}): ${listSome(lines)}.`;
    draft.warn({ file }, 'SELF_LOOPS_DROPPED', cause);
  }
  return links.filter((link) => !isLoop(link));
}

/** Both directions run in one cable. As parallel spans they would seem to protect each other. */
function withoutReturns(draft: Draft, { file }: Topology, links: TopologyLink[]): TopologyLink[] {
  const unanswered = new Map<string, TopologyLink[]>();
  const kept = links.filter((link) => {
    if (unanswered.get(`${link.target}\0${link.source}`)?.pop()) return false;
    append(unanswered, `${link.source}\0${link.target}`, link);
    return true;
  });
  if (kept.length < links.length) {
    const cause = `Two links in opposite directions are one fibre span: ${links.length} links became ${kept.length} spans.`;
    draft.warn({ file }, 'OPPOSITE_LINKS_MERGED', cause);
  }
  return kept;
}

function trafficUnitMbps(draft: Draft, { file, trafficUnit = '' }: Topology): number {
  const stated = unitFactor('rate', trafficUnit) ?? draft.defaults.trafficUnitMbps;
  if (stated) return stated;
  const cause = `The demands state no known unit, so they are read as Mbps. The option "trafficUnitMbps" overrides this.`;
  draft.warn({ file }, 'DEFAULT_TRAFFIC_UNIT', cause);
  return 1;
}
