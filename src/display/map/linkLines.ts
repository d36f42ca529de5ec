/** How a link is drawn along its route: its own line within each span. Figures are in pixels. */
import { along, distanceBetween, type Point } from './geometry.js';
import { fromShare, lengthOf, pointsOf, trimmed, type Line } from './line.js';
import { pathCommand } from './pathData.js';
import { WIDEST_LABEL, type LabelRequest } from './placeLabels.js';
import { shorten } from './textWidth.js';

type Route = readonly Line[];

/** How far before a station a link starts to turn. */
const CORNER = 10;
/** How far from its router's centre a link's end is marked. */
const END_INSET = 13;
const LINK_WIDTH = { least: 1.4, most: 6 };
/** Of all the links on one span. */
const WIDEST_BAND = 24;
/** Shares of a span. Its middle is where a cut is marked. */
const LABEL_STOPS = [0.4, 0.62, 0.3, 0.72, 0.46, 0.56, 0.35];
const LABEL_FONT_SIZE = 11;

/** By the square root of capacity, and thinner all round where many links share a span. */
export function linkWidths(
  links: readonly { capacityMbps: number; path: readonly string[] }[],
  most = LINK_WIDTH.most,
): number[] {
  const largest = links.reduce((found, { capacityMbps }) => Math.max(found, capacityMbps), 0);
  const shares = links.map(({ capacityMbps }) => Math.sqrt(capacityMbps / largest));
  const bands = new Map<string, number>();
  links.forEach(({ path }, at) => {
    for (const span of path) bands.set(span, (bands.get(span) ?? 0) + shares[at]);
  });
  const widest = Math.min(most, LINK_WIDTH.most, WIDEST_BAND / Math.max(...bands.values(), 1));
  return shares.map((share) => Math.max(LINK_WIDTH.least, widest * share));
}

export function roundedPath(route: Route): string {
  const stretches = route.map((line, at) =>
    trimmed(line, at > 0 ? CORNER : 0, at < route.length - 1 ? CORNER : 0),
  );
  const start = ({ from: join }: Line, at: number): string => {
    if (at === 0) return pathCommand('M', join);
    const leave = stretches[at - 1].to;
    const pull = 0.4 * distanceBetween(leave, join);
    const controls = [along(leave, route[at - 1].to, pull), along(join, route[at].from, pull)];
    return pathCommand('C', ...controls, join);
  };
  return stretches
    .map((line, at) => start(line, at) + pathCommand('L', ...pointsOf(line).slice(1)))
    .join('');
}

/** A dot at each end tells a link that stops at a router from one that only passes it. */
export function endsOf(route: Route): Point[] {
  return [trimmed(route[0], END_INSET, 0).from, trimmed(route.at(-1)!, 0, END_INSET).to];
}

export function longestOf(route: Route): Line {
  return route.reduce((best, next) => (lengthOf(next) > lengthOf(best) ? next : best));
}

/** On its longest span. Links that run side by side differ in `turn`, and so in where they are labelled. */
export function linkLabel(
  { route, width }: { readonly route: Route; readonly width: number },
  text: string,
  turn: number,
): LabelRequest {
  return {
    at: fromShare(longestOf(route), LABEL_STOPS[turn % LABEL_STOPS.length]).from,
    radius: width / 2 + 4,
    text: shorten(text, LABEL_FONT_SIZE, WIDEST_LABEL),
    fontSize: LABEL_FONT_SIZE,
    important: false,
    namesLine: true,
  };
}
