/** What a map shows, and where: everything but the markup. All positions are in pixels. */
import type {
  DesignReport,
  EquipmentReport,
  LinkReport,
  ScenarioReport,
} from '../../model/design/report.js';
import { uses } from '../../model/inputs/features.js';
import type { Network } from '../../model/inputs/types.js';
import { append } from '../reading/append.js';
import type { Point } from './geometry.js';
import { assignLanes, type Band, type Segment, type Site, type SpanEnds } from './lanes.js';
import { layoutStations, type Layout } from './layoutStations.js';

export interface SceneStation extends Site {
  readonly name: string;
  /** ROUTER and ACCESS stations hold such a node of the design. Fibre only passes the others. */
  readonly role: 'ROUTER' | 'ACCESS' | 'FIBRE';
  /** The station, or a router in it. */
  readonly dead: boolean;
  /** Of its data nodes, where the network has bundles or cards. */
  readonly equipment: readonly EquipmentReport[];
  readonly computed: boolean;
}

export interface SceneSpan extends Band {
  readonly key: string;
  readonly dead: boolean;
}

export interface SceneLink extends LinkReport {
  readonly route: readonly Segment[];
  readonly width: number;
  /** Such as `5×400G (1 new)`. Null where the network has no bundles. */
  readonly label: string | null;
  /** Of its busier direction. */
  readonly utilization: number;
  /** From `a`, and back. Null where no traffic differs by direction. */
  readonly directions: readonly [number, number] | null;
  readonly dead: boolean;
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
const LINK_WIDTH = { least: 1.4, most: 6 };
const WIDEST_BUNDLE = 24;

/** Without a scenario, each link shows its worst case. */
export function buildScene(
  network: Network,
  report: DesignReport,
  scenario?: ScenarioReport,
): Scene {
  const { size, positions } = fitToPage(layoutStations(network));
  const stationOf = new Map(network.dataNodes.map(({ key, station }) => [key, station]));
  const routers = new Set(report.routers.map(({ dataNode }) => stationOf.get(dataNode)));
  const linked = new Set(report.links.map(({ a }) => stationOf.get(a)));
  const deadRouters = new Set(scenario?.deadNodes.map((node) => stationOf.get(node)));
  const equipment = new Map<string, EquipmentReport[]>();
  const hasBundles = uses(network, 'bundles');
  if (hasBundles || uses(network, 'cards')) {
    for (const each of report.equipment) append(equipment, each.station, each);
  }
  const hasDirections = uses(network, 'directions');
  const stations = network.stations.map(({ key, name }, at): SceneStation => ({
    ...positions[at],
    key,
    name: name ?? key,
    role: routers.has(key) ? 'ROUTER' : linked.has(key) ? 'ACCESS' : 'FIBRE',
    dead: deadRouters.has(key) || (scenario?.deadStations.includes(key) ?? false),
    equipment: equipment.get(key) ?? [],
  }));
  const sites = new Map(stations.map((station) => [station.key, station]));
  const spans = new Map<string, SpanEnds>(
    network.transportLinks.map(({ key, a, b }) => [
      key,
      { key, a: sites.get(a)!, b: sites.get(b)! },
    ]),
  );
  const widths = linkWidths(report.links);
  const riders = report.links.map(({ a, path }, at) => ({
    start: sites.get(stationOf.get(a)!)!,
    path: path.map((key) => spans.get(key)!),
    width: widths[at],
  }));
  const { bands, routes } = assignLanes([...spans.values()], riders);
  return {
    size,
    stations,
    spans: [...bands].map(([{ key }, band]) => ({
      ...band,
      key,
      dead: scenario?.deadSpans.includes(key) ?? false,
    })),
    links: report.links.map((link, at) => ({
      ...link,
      route: routes[at],
      width: widths[at],
      label: hasBundles ? bundleLabel(link, network.existingLinks.length > 0) : null,
      utilization: (scenario?.loadsMbps[at] ?? link.worstLoadMbps) / link.capacityMbps,
      directions: hasDirections
        ? [
            (scenario?.forwardMbps[at] ?? link.worstForwardMbps) / link.capacityMbps,
            (scenario?.reverseMbps[at] ?? link.worstReverseMbps) / link.capacityMbps,
          ]
        : null,
      dead: scenario?.deadLinks.includes(at) ?? false,
    })),
  };
}

function bundleLabel(
  { members, technology, addedMembers }: LinkReport,
  isUpgrade: boolean,
): string {
  return `${members}×${technology}${isUpgrade && addedMembers > 0 ? ` (${addedMembers} new)` : ''}`;
}

/** The page grows with the network, so that labels keep their room. */
function fitToPage({ bounds, positions }: Layout): Pick<Layout, 'positions'> & { size: Point } {
  const extent = { x: bounds.maxX - bounds.minX, y: bounds.maxY - bounds.minY };
  const side = Math.min(2400, 380 + 90 * Math.sqrt(positions.length));
  const scale = side / (Math.max(extent.x / 1.2, extent.y) || 1);
  const size = {
    x: Math.ceil(Math.max(NARROWEST_MAP, scale * extent.x + 2 * PADDING.x)),
    y: Math.ceil(scale * extent.y + 2 * PADDING.y),
  };
  const left = (size.x - scale * extent.x) / 2;
  return {
    size,
    positions: positions.map((position) => ({
      ...position,
      x: left + scale * (position.x - bounds.minX),
      y: PADDING.y + scale * (position.y - bounds.minY),
    })),
  };
}

/** By the square root of capacity, and thinner all round where many links share a span. */
function linkWidths(links: readonly LinkReport[]): number[] {
  const largest = links.reduce((most, { capacityMbps }) => Math.max(most, capacityMbps), 0);
  const shares = links.map(({ capacityMbps }) => Math.sqrt(capacityMbps / largest));
  const bundles = new Map<string, number>();
  links.forEach(({ path }, at) => {
    for (const span of path) bundles.set(span, (bundles.get(span) ?? 0) + shares[at]);
  });
  const widest = Math.min(LINK_WIDTH.most, WIDEST_BUNDLE / Math.max(...bundles.values(), 1));
  return shares.map((share) => Math.max(LINK_WIDTH.least, widest * share));
}
