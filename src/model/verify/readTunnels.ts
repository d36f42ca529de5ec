/** Works out the tunnels that the traffic needs, and checks the design's parts against them. */
import type { DesignDocument, TunnelPart } from '../design/document.js';
import type { TunnelReport } from '../design/report.js';
import { quote } from '../finding.js';
import { append } from '../groupBy.js';
import { uses } from '../inputs/features.js';
import { hasSize, twoWay } from '../inputs/traffic.js';
import type { Traffic } from '../inputs/types.js';
import type { Audit } from './audit.js';
import type { Home, Homes } from './readHomes.js';
import { ref } from './violations.js';

const SHARE_TOLERANCE = 1e-9;
const NOT_SERVED = 'has a part between nodes that do not serve it';

export interface RequiredTunnel extends Omit<TunnelReport, 'links'> {
  /** Where its ends that are access nodes enter the backbone. */
  readonly homes: readonly Home[];
  /** The first so many of its access links lead to its `a`. The rest lead from its `b`. */
  readonly entryLinks: number;
  /** Only if an end is a dual-homed access node. */
  readonly choice?: Choice;
}

/** The row's own ends, and the homes of each. An edge node has none. */
export interface Choice {
  readonly a: string;
  readonly b: string;
  readonly entries: readonly Home[];
  readonly exits: readonly Home[];
}

/** What one row sends between one edge node at each end. */
interface Stream {
  readonly a: string;
  readonly b: string;
  readonly share: number;
  readonly homes: readonly Home[];
  readonly entryLinks: number;
  readonly choice?: Choice;
}

/** The edge nodes at which one end of a row may meet the backbone through these of its homes. */
export function edgeNodesOf(
  choice: Choice,
  end: 'a' | 'b',
  isUsable = (_: Home): boolean => true,
): string[] {
  const homes = end === 'a' ? choice.entries : choice.exits;
  return homes.length === 0 ? [choice[end]] : homes.filter(isUsable).map((it) => it.edgeNode);
}

/** A tunnel with a choice, once it has taken these ends. Undefined if they are not its to take. */
export function takingEnds(
  tunnel: RequiredTunnel,
  { a, b }: { a: string; b: string },
): RequiredTunnel | undefined {
  const { choice } = tunnel;
  if (!choice || !edgeNodesOf(choice, 'a').includes(a) || !edgeNodesOf(choice, 'b').includes(b)) {
    return undefined;
  }
  const entry = choice.entries.filter(({ edgeNode }) => edgeNode === a);
  const homes = [...entry, ...choice.exits.filter(({ edgeNode }) => edgeNode === b)];
  const accessLinks = homes.flatMap(({ links }) => links);
  return { ...tunnel, a, b, homes, accessLinks, entryLinks: entry.at(0)?.links.length ?? 0 };
}

/** The tunnel between each pair of edge nodes that it may join. */
export function betweenAllHomes(tunnel: RequiredTunnel): RequiredTunnel[] {
  const { choice } = tunnel;
  if (!choice) return [tunnel];
  return edgeNodesOf(choice, 'a').flatMap((a) =>
    edgeNodesOf(choice, 'b').map((b) => takingEnds(tunnel, { a, b })!),
  );
}

export function readTunnels(
  audit: Audit,
  document: DesignDocument,
  homes: Homes,
): RequiredTunnel[] {
  const partsOf = groupParts(audit, document.tunnelParts ?? []);
  const isDual = uses(audit.network, 'dualHoming');
  return audit.network.traffic.flatMap((row) => {
    const listed = partsOf.get(row.key);
    if (!hasSize(row) && !listed && !Object.hasOwn(document.tunnels, row.key)) return [];
    const parts = listed ?? [{ key: row.key, traffic: row.key, a: row.a, b: row.b, share: 1 }];
    const tunnels =
      isDual && (homes.has(row.a) || homes.has(row.b))
        ? dualHomedTunnels(audit, row, homes, parts)
        : tunnelsOf(audit, row, streamsOf(row, homes), parts);
    if (typeof tunnels !== 'string') return tunnels;
    const message = `Traffic ${quote(row.key)} ${tunnels}.`;
    audit.violations.add('INVALID_TUNNEL_PARTS', message, ref('traffic', row.key));
    return [];
  });
}

function groupParts(
  { traffic, violations }: Audit,
  parts: readonly TunnelPart[],
): Map<string, TunnelPart[]> {
  const groups = new Map<string, TunnelPart[]>();
  const taken = new Set(traffic.keys());
  for (const part of parts) {
    const report = (cause: string): void =>
      violations.add('INVALID_TUNNEL_PARTS', `Tunnel part ${quote(part.key)} ${cause}.`);
    if (taken.has(part.key)) report('has the key of another part or of a traffic row');
    if (!traffic.has(part.traffic)) report(`belongs to unknown traffic ${quote(part.traffic)}`);
    taken.add(part.key);
    append(groups, part.traffic, part);
  }
  return groups;
}

function streamsOf(row: Traffic, homes: Homes): Stream[] {
  const [starts, ends] = [row.a, row.b].map((node) => homes.get(node) ?? [undefined]);
  return starts.flatMap((start) =>
    ends.map((end) => ({
      a: start?.edgeNode ?? row.a,
      b: end?.edgeNode ?? row.b,
      share: 1 / starts.length / ends.length,
      homes: [start, end].filter((home) => home !== undefined),
      entryLinks: start?.links.length ?? 0,
    })),
  );
}

/** The row's tunnels, or why its parts are wrong. */
function tunnelsOf(
  audit: Audit,
  row: Traffic,
  streams: readonly Stream[],
  parts: readonly TunnelPart[],
): RequiredTunnel[] | string {
  const { growthFactor } = audit.network.settings;
  const tunnels: RequiredTunnel[] = [];
  for (const stream of streams) {
    const { a, b, homes, entryLinks, choice } = stream;
    const own = parts.filter((part) => part.a === a && part.b === b);
    const fault = splitFault(audit, row, stream, own);
    if (fault) return `from ${quote(a)} to ${quote(b)} ${fault}`;
    const share = stream.share / own.length;
    const size = twoWay(twoWay(row, growthFactor), share);
    const accessLinks = homes.flatMap(({ links }) => links);
    for (const { key } of own) {
      tunnels.push({
        key,
        traffic: row.key,
        a,
        b,
        share,
        ...size,
        accessLinks,
        homes,
        entryLinks,
        choice,
      });
    }
  }
  return tunnels.length === parts.length ? tunnels : NOT_SERVED;
}

/** The row is one stream between its own ends. Under tunnels, each part then takes a home of each. */
function dualHomedTunnels(
  audit: Audit,
  row: Traffic,
  homes: Homes,
  parts: readonly TunnelPart[],
): RequiredTunnel[] | string {
  const { a, b } = row;
  const [entries, exits] = [homes.get(a) ?? [], homes.get(b) ?? []];
  const entryLinks = entries.flatMap(({ links }) => links).length;
  const choice = { a, b, entries, exits };
  const streams = [{ a, b, share: 1, homes: [...entries, ...exits], entryLinks, choice }];
  if (uses(audit.network, 'igp')) return tunnelsOf(audit, row, streams, parts);
  const whole = tunnelsOf(
    audit,
    row,
    streams,
    parts.map((part) => ({ ...part, a, b })),
  );
  if (typeof whole === 'string') return whole;
  const tunnels = whole.flatMap((tunnel, at) => takingEnds(tunnel, parts[at]) ?? []);
  return tunnels.length === parts.length ? tunnels : NOT_SERVED;
}

function splitFault(
  { network, neededMbps }: Audit,
  row: Traffic,
  stream: Stream,
  parts: readonly TunnelPart[],
): string | undefined {
  if (parts.length === 0) return 'has no tunnel part';
  const each = stream.share / parts.length;
  if (!parts.every(({ share }) => Math.abs(share - each) <= SHARE_TOLERANCE)) {
    return `must be in equal parts whose shares add up to ${stream.share}`;
  }
  const { growthFactor, maxTunnelMbps } = network.settings;
  const hasTunnel = stream.a !== stream.b && !uses(network, 'igp');
  const largest = hasTunnel ? (maxTunnelMbps ?? Infinity) : Infinity;
  const sizeIn = (count: number): number => {
    const size = twoWay(row, (growthFactor * stream.share) / count);
    return Math.max(
      size.committedMbps + neededMbps(size.excessMbps),
      size.reverseCommittedMbps + neededMbps(size.reverseExcessMbps),
    );
  };
  // Within rounding of the limit, either count is accepted.
  const slack = 1e-6 * Math.min(1, largest) + 1e-13 * sizeIn(1);
  if (sizeIn(parts.length) > largest + slack + 1e-9) {
    return `has a tunnel above the largest size of ${largest} Mbps`;
  }
  const isNeedless = parts.length > 1 && sizeIn(parts.length - 1) < largest - slack;
  return isNeedless ? 'is split into more parts than it needs' : undefined;
}
