/** What a map shows, and where: everything but the markup. All positions are in pixels. */
import { boxAround, type Point } from '../../display/map/geometry.js';
import { assignLanes, type Band, type Site, type SpanEnds } from '../../display/map/lanes.js';
import type { Line } from '../../display/map/line.js';
import { linkWidths } from '../../display/map/linkLines.js';
import { bandOf } from '../../display/map/utilization.js';
import type { EquipmentReport } from '../../model/design/report.js';
import { showsDirections } from '../../model/design/showsDirections.js';
import type { Trace } from '../../model/design/trace.js';
import { append, groupBy } from '../../model/groupBy.js';
import { hasExistingLinks, uses } from '../../model/inputs/features.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Network } from '../../model/inputs/types.js';
import { layoutStations, type Position } from './layoutStations.js';
import { spanBends } from './spanBends.js';
import { COLOUR } from './style.js';
import type { MapLink, MapSubject } from './subject.js';
import { markOf, tracedEnds, type LinkMark } from './traceMarks.js';

export interface SceneStation extends Site {
  readonly name: string;
  /** ROUTER and ACCESS stations hold such a node of the design. Fibre only passes the others. */
  readonly role: 'ROUTER' | 'ACCESS' | 'FIBRE';
  /** The station, or a router in it. */
  readonly dead: boolean;
  /** Of its data nodes, where the network has bundles or cards. */
  readonly equipment: readonly EquipmentReport[];
  readonly computed: boolean;
  /** Its part of the traced traffic's ends, up to 1. Null if it is none of them. */
  readonly tracedPart: number | null;
}

export interface SceneSpan extends Band {
  readonly key: string;
  readonly dead: boolean;
}

export interface SceneLink extends MapLink {
  /** Its line within each span. */
  readonly route: readonly Line[];
  readonly width: number;
  readonly colour: string;
  /** Such as `5×400G (1 new) · 120`, with its metric last, or what a trace says of it. */
  readonly label: string | null;
  /** Of its busier direction. Null beside a trace. */
  readonly utilization: number | null;
  /** From `a`, and back. Null where the two cannot differ. */
  readonly directions: readonly [number, number] | null;
  readonly mark: LinkMark | null;
}

export interface Scene {
  readonly size: Point;
  readonly stations: readonly SceneStation[];
  readonly spans: readonly SceneSpan[];
  readonly links: readonly SceneLink[];
}

/** Leaves room for the header and the legend. */
const NARROWEST_MAP = 860;
/** Leaves room for the outermost stations' labels. */
const PADDING = { x: 112, y: 48 };

export function buildScene(network: Network, subject: MapSubject): Scene {
  const { scenario, links } = subject;
  const layout = layoutStations(network);
  const bends = spanBends(network, layout);
  const { size, onPage } = fitToPage(layout.positions, bends.flat());
  const stations = sceneStations(network, subject, layout.positions.map(onPage));
  const sites = new Map(stations.map((station) => [station.key, station]));
  const spans = new Map<string, SpanEnds>(
    network.transportLinks.map(({ key, a, b }, at) => [
      key,
      { key, a: sites.get(a)!, b: sites.get(b)!, via: bends[at].map(onPage) },
    ]),
  );
  const nodes = indexByKey(network.dataNodes);
  const widths = linkWidths(links);
  const riders = links.map(({ a, path }, at) => ({
    start: sites.get(nodes.get(a)!.station)!,
    path: path.map((key) => spans.get(key)!),
    width: widths[at],
  }));
  const { bands, routes } = assignLanes([...spans.values()], riders);
  const lookOf = subject.trace ? tracedLook(subject.trace) : loadedLook(network);
  return {
    size,
    stations,
    spans: [...bands].map(([{ key }, band]) => ({
      ...band,
      key,
      dead: scenario?.deadSpans.includes(key) ?? false,
    })),
    links: links.map((link, at) => ({
      ...link,
      ...lookOf(link),
      route: routes[at],
      width: widths[at],
    })),
  };
}

function sceneStations(
  network: Network,
  subject: MapSubject,
  positions: readonly Position[],
): SceneStation[] {
  const { scenario, trace } = subject;
  const stationOf = new Map(network.dataNodes.map(({ key, station }) => [key, station]));
  const routers = new Set(subject.routers.map((node) => stationOf.get(node)));
  const linked = new Set(subject.links.map(({ a }) => stationOf.get(a)));
  const deadRouters = new Set(scenario?.deadNodes.map((node) => stationOf.get(node)));
  const parts = new Map<string, number[]>();
  for (const [node, part] of trace ? tracedEnds(trace) : [])
    append(parts, stationOf.get(node)!, part);
  const hasEquipment = uses(network, 'bundles') || uses(network, 'cards');
  const equipment = groupBy(hasEquipment ? subject.equipment : [], ({ station }) => station);
  return network.stations.map(({ key, name }, at) => ({
    ...positions[at],
    key,
    name: name ?? key,
    role: routers.has(key) ? 'ROUTER' : linked.has(key) ? 'ACCESS' : 'FIBRE',
    dead: deadRouters.has(key) || (scenario?.deadStations.includes(key) ?? false),
    equipment: equipment.get(key) ?? [],
    tracedPart: parts.has(key) ? Math.max(...parts.get(key)!) : null,
  }));
}

type Look = Pick<SceneLink, 'colour' | 'label' | 'utilization' | 'directions' | 'mark'>;

function loadedLook(network: Network): (link: MapLink) => Look {
  const hasBundles = uses(network, 'bundles');
  const hasDirections = showsDirections(network);
  const isUpgrade = hasExistingLinks(network);
  return ({
    members,
    technology,
    addedMembers,
    metric,
    capacityMbps,
    forwardMbps,
    reverseMbps,
  }) => {
    const directions = [forwardMbps / capacityMbps, reverseMbps / capacityMbps] as const;
    const utilization = Math.max(...directions);
    const added = isUpgrade && addedMembers > 0 ? ` (${addedMembers} new)` : '';
    const parts = [hasBundles && `${members}×${technology}${added}`, metric];
    return {
      colour: bandOf(utilization).colour,
      label: parts.filter(Boolean).join(' · ') || null,
      utilization,
      directions: hasDirections ? directions : null,
      mark: null,
    };
  };
}

function tracedLook(trace: Trace): (link: MapLink) => Look {
  return (link) => {
    const mark = markOf(trace, link);
    const colour = mark ? COLOUR.traced : COLOUR.untraced;
    return { colour, label: mark?.label ?? null, utilization: null, directions: null, mark };
  };
}

/** The page grows with the network, so that labels keep their room. */
function fitToPage(
  stations: readonly Point[],
  bends: readonly Point[],
): { size: Point; onPage: <At extends Point>(point: At) => At } {
  const bounds = boxAround([...stations, ...bends]);
  const extent = { x: bounds.maxX - bounds.minX, y: bounds.maxY - bounds.minY };
  const side = Math.min(2400, 380 + 90 * Math.sqrt(stations.length));
  const scale = side / (Math.max(extent.x / 1.2, extent.y) || 1);
  const size = {
    x: Math.ceil(Math.max(NARROWEST_MAP, scale * extent.x + 2 * PADDING.x)),
    y: Math.ceil(scale * extent.y + 2 * PADDING.y),
  };
  const left = (size.x - scale * extent.x) / 2;
  return {
    size,
    onPage: (point) => ({
      ...point,
      x: left + scale * (point.x - bounds.minX),
      y: PADDING.y + scale * (point.y - bounds.minY),
    }),
  };
}
