/** A traffic row's parts in one scenario and direction, whatever routes them. */
import { groupBy } from '../../groupBy.js';
import { reversedTraffic, twoWay } from '../../inputs/traffic.js';
import type { Rules, Traffic } from '../../inputs/types.js';
import { NOMINAL_KEY } from '../../rules/failures.js';
import type { AccessHomes } from '../document.js';
import { unpackReroutes, type ScenarioReport, type TunnelReport } from '../report.js';
import type { TracedHop } from '../trace.js';
import {
  nextHopsAlong,
  routesByMetric,
  sharesFrom,
  type NextHops,
  type TraceableLink,
} from './nextHops.js';

/**
 * The part of a design's report that a trace reads. Under tunnels, one with no links between two
 * different nodes is taken to have no path.
 */
export interface TraceableDesign {
  readonly links: readonly TraceableLink[];
  readonly tunnels: readonly Omit<TunnelReport, 'key' | `${string}Mbps`>[];
  /** Needed for dual-homed access nodes under IGP routing. */
  readonly accessHomes?: readonly AccessHomes[];
  /** Only the one to be traced is needed. */
  readonly scenarios: readonly TraceableScenario[];
}

type TraceableScenario = Pick<
  ScenarioReport,
  'key' | 'deadLinks' | 'reroutes' | 'rehomed' | 'lostTunnels'
> &
  Partial<Pick<ScenarioReport, 'deadNodes'>>;

/** What one direction of a row sends between two edge nodes. */
export interface Stream {
  /** Of the row's traffic in that direction. */
  readonly share: number;
  readonly source: string;
  /** Null if it is lost, or has no path. */
  readonly nextHops: NextHops | null;
  /** The live access links before and after. Each carries the whole stream, but for a stub router's exits. */
  readonly entries: readonly TracedHop[];
  readonly exits: readonly TracedHop[];
}

export interface RowDirection {
  readonly from: string;
  readonly to: string;
  readonly committedMbps: number;
  readonly excessMbps: number;
  readonly streams: readonly Stream[];
}

/** Gives a row's two directions: from its `a`, and from its `b`. */
export type DirectionsOf = (row: Traffic) => readonly RowDirection[];

export function directionsIn(
  { links, tunnels, accessHomes = [] }: TraceableDesign,
  scenario: TraceableScenario,
  { growthFactor, failureExcessShare }: Rules,
): DirectionsOf {
  const excessShare = scenario.key === NOMINAL_KEY ? 1 : failureExcessShare;
  const [dead, lost] = [new Set(scenario.deadLinks), new Set(scenario.lostTunnels)];
  const reroutes = unpackReroutes(scenario.reroutes);
  const rehomed = new Map(scenario.rehomed?.map((it) => [it.tunnel, it]));
  const homesOf = new Map(accessHomes.map(({ accessNode, homes }) => [accessNode, homes]));
  const hasStubs = tunnels.some(({ a, b }) => homesOf.has(a) || homesOf.has(b));
  const byMetric =
    hasStubs || links.some(({ metric }) => metric != null)
      ? routesByMetric(links.filter(({ metric }, at) => metric != null && !dead.has(at)))
      : null;
  const partsOf = groupBy(tunnels.keys(), (at) => tunnels[at].traffic);

  /** A tunnel's end, or the live homes of one that is a stub router. */
  const edgeNodesAt = (end: string, accessLinks: readonly number[]): readonly string[] => {
    const isCut = (home: string): boolean =>
      accessLinks.some((link) => dead.has(link) && links[link].a === end && links[link].b === home);
    return (
      homesOf.get(end)?.filter((it) => !isCut(it) && !scenario.deadNodes?.includes(it)) ?? [end]
    );
  };

  /** One, or one from each of a stub router's nearest homes. */
  const streamsOf = (at: number, isForward: boolean, from: string): Stream[] => {
    const { a, b, accessLinks } = rehomed.get(at) ?? tunnels[at];
    const [starts, targets] = (isForward ? [a, b] : [b, a]).map((it) =>
      edgeNodesAt(it, accessLinks),
    );
    const path = (reroutes.get(at) ?? tunnels[at].links).map((link) => links[link]);
    const routes = byMetric?.(targets);
    const nextHops =
      routes?.nextHops ?? nextHopsAlong(targets[0], isForward ? path.reverse() : path);
    const reached = lost.has(at) ? [] : starts.filter((start) => nextHops.has(start));
    if (reached.length === 0) {
      return [{ share: tunnels[at].share, source: from, nextHops: null, entries: [], exits: [] }];
    }
    const distanceOf = (node: string): number => routes?.distances.get(node) ?? 0;
    const sources = reached.filter((it) => distanceOf(it) === Math.min(...reached.map(distanceOf)));
    const share = tunnels[at].share / sources.length;
    const access = accessLinks.filter((link) => !dead.has(link)).map((link) => links[link]);
    return sources.map((source) => {
      const arrived =
        targets.length > 1 ? sharesFrom(source, share, nextHops) : new Map([[targets[0], share]]);
      const entries = access
        .filter((link) => link.a === from && link.b === source)
        .map((link) => ({ link: link.key, from: link.a, to: link.b, share }));
      const exits = access
        .filter((link) => link.a !== from && arrived.has(link.b))
        .map((link) => ({ link: link.key, from: link.b, to: link.a, share: arrived.get(link.b)! }));
      return { share, source, nextHops, entries, exits };
    });
  };

  return (row) => {
    const parts = partsOf.get(row.key) ?? [];
    const sent = twoWay(row, growthFactor);
    return [true, false].map((isForward) => {
      const [from, to] = isForward ? [row.a, row.b] : [row.b, row.a];
      const { committedMbps, excessMbps } = isForward ? sent : reversedTraffic(sent);
      const streams = parts.flatMap((at) => streamsOf(at, isForward, from));
      return { from, to, committedMbps, excessMbps: excessShare * excessMbps, streams };
    });
  };
}
