/** Turns fibre and links into lines on the screen. Widths and gaps stay the same at any zoom. */
import type { Fibre, Span } from './loadFibre.js';
import { separateParallels, SHOULDER, stackLanes, type Rider } from './stackLanes.js';

export type Point = readonly [x: number, y: number];

/** A rectangle at an angle, in radians. */
export interface Strip {
  readonly middle: Point;
  readonly angle: number;
  readonly length: number;
  readonly width: number;
}

export interface SpanTrace extends Strip {
  readonly span: Span;
  readonly d: string;
}

export interface LinkTrace {
  readonly d: string;
  readonly width: number;
  readonly ends: readonly Point[];
}

export interface Traces {
  readonly spans: readonly SpanTrace[];
  /** For each rider. Null if it has no length, or leaves this fibre. */
  readonly links: readonly (LinkTrace | null)[];
}

/** How far from a station a link starts to turn. */
const TURN = 12;

export function traceMap(fibre: Fibre, riders: readonly Rider[], scale: number): Traces {
  const widths = widthsOf(riders, typicalLength(fibre) * scale);
  const { lanes, sides } = stackLanes(fibre, riders, widths);
  const shifts = separateParallels(sides);
  /** A point `ahead` pixels into a span, at most a third of the way, and to its own right. */
  const pointOn = (span: Span, fromA: boolean, ahead: number, right: number): Point => {
    const [a, b] = [fibre.stations.get(span.a)!, fibre.stations.get(span.b)!];
    const angle = Math.atan2(b.y - a.y, b.x - a.x);
    const inwards = Math.min(ahead, (scale * lengthOf(fibre, span)) / 3) * (fromA ? 1 : -1);
    const aside = right + shifts.get(span)!;
    const { x, y } = fromA ? a : b;
    return [
      scale * x + inwards * Math.cos(angle) - aside * Math.sin(angle),
      scale * y + inwards * Math.sin(angle) + aside * Math.cos(angle),
    ];
  };
  const spans = [...sides].map(([span, { left, right }]): SpanTrace => {
    const [from, to] = [true, false].map((fromA) => pointOn(span, fromA, 0, (right - left) / 2));
    return {
      span,
      d: `M${from.join()}L${to.join()}`,
      middle: [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2],
      angle: Math.atan2(to[1] - from[1], to[0] - from[0]),
      length: scale * lengthOf(fibre, span),
      width: left + right + 2 * SHOULDER,
    };
  });
  const links = lanes.map((hops, rider): LinkTrace | null => {
    if (hops.length === 0) return null;
    const [entries, exits] = [true, false].map((entry) =>
      hops.map(({ span, fromA, offset }) =>
        [0, TURN / 2, TURN].map((ahead) => pointOn(span, fromA === entry, ahead, offset)),
      ),
    );
    const turns = entries.slice(1).map(([, near, far], hop) => {
      const [, nearBefore, farBefore] = exits[hop];
      return `L${farBefore.join()}C${[nearBefore, near, far].join()}`;
    });
    return {
      d: `M${entries[0][0].join()}${turns.join('')}L${exits.at(-1)![0].join()}`,
      width: widths[rider],
      ends: [entries[0][2], exits.at(-1)![2]],
    };
  });
  return { spans, links };
}

function lengthOf({ stations }: Fibre, span: Span): number {
  const [a, b] = [stations.get(span.a)!, stations.get(span.b)!];
  return Math.hypot(b.x - a.x, b.y - a.y);
}

function typicalLength(fibre: Fibre): number {
  const spans = [...fibre.spans.values()];
  return spans.reduce((total, span) => total + lengthOf(fibre, span) / spans.length, 0);
}

/** By the square root of capacity, and thinner while the spans are short on the screen. */
function widthsOf(riders: readonly Rider[], spanPixels: number): number[] {
  const largest = Math.max(...riders.map(({ capacityMbps }) => capacityMbps));
  const widest = Math.min(6, 2.5 + spanPixels / 40);
  return riders.map(({ capacityMbps }) =>
    Math.max(1.5, widest * Math.sqrt(capacityMbps / largest)),
  );
}
