/** Sets links side by side along the fibre, as on a metro map. All figures are in pixels. */
import { along, distanceBetween, type Point } from './geometry.js';

export interface Site extends Point {
  readonly key: string;
}

export interface SpanEnds {
  readonly key: string;
  readonly a: Site;
  readonly b: Site;
}

export interface Rider {
  readonly start: Site;
  readonly path: readonly SpanEnds[];
  readonly width: number;
}

export interface Segment {
  readonly from: Point;
  readonly to: Point;
}

export interface Band extends Segment {
  readonly width: number;
}

export interface Lanes {
  /** For each span: the strip that holds its riders. Parallel spans lie next to each other. */
  readonly bands: ReadonlyMap<SpanEnds, Band>;
  /** For each rider: its own line within each span of its path. */
  readonly routes: readonly (readonly Segment[])[];
}

const LANE_GAP = 1.4;
const BARE_SPAN_WIDTH = 2.5;
const PARALLEL_SPAN_GAP = 4;

export function assignLanes(spans: readonly SpanEnds[], riders: readonly Rider[]): Lanes {
  const abreast = ridersAbreast(spans, riders);
  const widthOf = (some: readonly Rider[]): number =>
    some.reduce((total, { width }) => total + width + LANE_GAP, LANE_GAP);
  const bands = layBands(spans, (span) => Math.max(BARE_SPAN_WIDTH, widthOf(abreast.get(span)!)));
  const routes = riders.map((rider) =>
    hopsOf(rider).map(({ span, forwards }) => {
      const [band, all] = [bands.get(span)!, abreast.get(span)!];
      const left = widthOf(all.slice(0, all.indexOf(rider)));
      const { from, to } = shifted(band, left + (rider.width - band.width) / 2);
      return forwards ? { from, to } : { from: to, to: from };
    }),
  );
  return { bands, routes };
}

function hopsOf({ start, path }: Rider): { span: SpanEnds; forwards: boolean }[] {
  let at = start;
  return path.map((span) => {
    const forwards = span.a === at;
    at = forwards ? span.b : span.a;
    return { span, forwards };
  });
}

/**
 * Each span's riders from left to right, looking from `a` to `b`. A rider keeps to one side of all
 * longer ones, the inside of its own bend, so two never cross while they share the fibre.
 */
function ridersAbreast(
  spans: readonly SpanEnds[],
  riders: readonly Rider[],
): Map<SpanEnds, Rider[]> {
  const abreast = new Map(spans.map((span): [SpanEnds, Rider[]] => [span, []]));
  for (const rider of riders.toSorted((left, right) => right.path.length - left.path.length)) {
    const hops = hopsOf(rider);
    const { x, y } = rider.start;
    const clockwiseArea = hops.reduce((total, { span: { a, b }, forwards }) => {
      const swept = (a.x - x) * (b.y - y) - (a.y - y) * (b.x - x);
      return total + (forwards ? swept : -swept);
    }, 0);
    for (const { span, forwards } of hops) {
      if (forwards === clockwiseArea >= 0) abreast.get(span)!.push(rider);
      else abreast.get(span)!.unshift(rider);
    }
  }
  return abreast;
}

function layBands(
  spans: readonly SpanEnds[],
  widthOf: (span: SpanEnds) => number,
): Map<SpanEnds, Band> {
  const corridors = new Map<string, SpanEnds[]>();
  for (const span of spans) {
    const ends = JSON.stringify([span.a.key, span.b.key].sort());
    corridors.set(ends, [...(corridors.get(ends) ?? []), span]);
  }
  const bands = new Map<SpanEnds, Band>();
  for (const parallel of corridors.values()) {
    let left = parallel.reduce((total, span) => total - widthOf(span) - PARALLEL_SPAN_GAP, 0) / 2;
    for (const span of parallel) {
      const width = widthOf(span);
      const centre = left + (width + PARALLEL_SPAN_GAP) / 2;
      const right = span.a === parallel[0].a ? centre : -centre;
      bands.set(span, { ...shifted({ from: span.a, to: span.b }, right), width });
      left += width + PARALLEL_SPAN_GAP;
    }
  }
  return bands;
}

function shifted({ from, to }: Segment, right: number): Segment {
  return { from: along(from, to, 0, right), to: along(from, to, distanceBetween(from, to), right) };
}
