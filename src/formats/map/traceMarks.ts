/** What a trace marks on a map, and its words. */
import { counted, figure, rate } from '../../display/figures.js';
import type { CarriedTraffic, LinkTrace, Trace, TrafficTrace } from '../../model/design/trace.js';
import type { MapLink } from './subject.js';

export interface LinkMark {
  readonly label: string;
  /** Whether it gets an arrow from `a` to `b`, and one back. */
  readonly arrows: readonly [boolean, boolean];
}

const MOST_ROWS = 4;

/** Null if the trace does not touch the link. */
export function markOf({ traffic, link: traced }: Trace, link: MapLink): LinkMark | null {
  const mark = traffic && shareMark(traffic, link);
  if (mark || traced?.link !== link.key) return mark;
  return { label: link.key, arrows: [traced.forward.length > 0, traced.reverse.length > 0] };
}

function shareMark({ forward, reverse }: TrafficTrace, { key, a, b }: MapLink): LinkMark | null {
  const [out, back] = [forward, reverse].map(({ hops }) => hops.filter((hop) => hop.link === key));
  if (out.length + back.length === 0) return null;
  const [outShare, backShare] = [out, back].map((hops) =>
    sharePercent(hops.reduce((total, { share }) => total + share, 0)),
  );
  const leaves = (node: string): boolean => out.some(({ from }) => from === node);
  return {
    label: outShare === backShare ? outShare : `${outShare}, back ${backShare}`,
    arrows: [leaves(a), leaves(b)],
  };
}

/** For each data node at which traced traffic starts or ends: its part, where the largest is 1. */
export function tracedEnds({ traffic, link }: Trace): Map<string, number> {
  if (traffic) return new Map([traffic.forward.from, traffic.forward.to].map((end) => [end, 0.3]));
  const mbpsAt = new Map<string, number>();
  for (const row of link ? [...link.forward, ...link.reverse] : []) {
    for (const end of [row.from, row.to]) mbpsAt.set(end, (mbpsAt.get(end) ?? 0) + soldMbps(row));
  }
  const largest = Math.max(...mbpsAt.values()) || 1;
  return new Map([...mbpsAt].map(([end, mbps]) => [end, mbps / largest]));
}

export function traceHeadline({ traffic, link }: Trace): string[] {
  if (!traffic) return link ? [`Traffic on ${link.link}`] : [];
  const { from, to, pathCount, longestKm, lostShare } = traffic.forward;
  return [
    `Traffic from ${from} to ${to}`,
    ...(pathCount > 0
      ? [`${counted(pathCount, 'path')} of ${pathCount > 1 ? 'up to ' : ''}${figure(longestKm)} km`]
      : []),
    ...(lostShare > 0 ? [`${sharePercent(lostShare)} lost`] : []),
  ];
}

/** The lines under the legend. */
export function traceNotes({ traffic, link }: Trace, links: readonly MapLink[]): string[] {
  return [
    ...(traffic ? ["Labels give the share of the row's traffic on each link."] : []),
    ...(link ? carriedNotes(link, links) : []),
  ];
}

function carriedNotes({ link, forward, reverse }: LinkTrace, links: readonly MapLink[]): string[] {
  const ends = links.find(({ key }) => key === link);
  const note = (towards: string, rows: readonly CarriedTraffic[]): string => {
    const named = rows
      .slice(0, MOST_ROWS)
      .map((it) => `${it.from} → ${it.to} ${rate(soldMbps(it))}`);
    const count = rows.length > MOST_ROWS ? `, the largest of ${rows.length}` : '';
    return `Towards ${towards}${count}: ${named.join(', ') || 'nothing'}`;
  };
  return ends ? [note(ends.b, forward), note(ends.a, reverse)] : [];
}

function soldMbps({ committedMbps, excessMbps }: CarriedTraffic): number {
  return committedMbps + excessMbps;
}

function sharePercent(share: number): string {
  return `${Number((100 * share).toPrecision(3))}%`;
}
