/** Sets links side by side along the fibre, as on a metro map. All figures are in pixels. */
import { distanceBetween, type Point } from './geometry.js';
import { middleOf, reversed, shifted, thinned, type Line } from './line.js';

export interface Site extends Point {
  readonly key: string;
}

export interface SpanEnds {
  readonly key: string;
  readonly a: Site;
  readonly b: Site;
  /** Its route from `a` to `b`. */
  readonly via?: readonly Point[];
}

interface Rider {
  readonly start: Site;
  readonly path: readonly SpanEnds[];
  readonly width: number;
}

export interface Band extends Line {
  readonly width: number;
}

interface Lanes {
  /** For each span: the strip that holds its riders. Parallel spans lie next to each other. */
  readonly bands: ReadonlyMap<SpanEnds, Band>;
  /** For each rider: its own line within each span of its path. */
  readonly routes: readonly (readonly Line[])[];
}

const LANE_GAP = 1.4;
const BARE_SPAN_WIDTH = 2.5;
const PARALLEL_SPAN_GAP = 4;
/** Spans between the same stations are set side by side if their middles are this close. */
const CORRIDOR_WIDTH = 16;
const LEAST_BEND_SPACING = 3;

export function assignLanes(spans: readonly SpanEnds[], riders: readonly Rider[]): Lanes {
  const abreast = ridersAbreast(spans, riders);
  const widthOf = (some: readonly Rider[]): number =>
    some.reduce((total, { width }) => total + width + LANE_GAP, LANE_GAP);
  const bands = layBands(spans, (span) => Math.max(BARE_SPAN_WIDTH, widthOf(abreast.get(span)!)));
  const routes = riders.map((rider) =>
    hopsOf(rider).map(({ span, forwards }) => {
      const [band, all] = [bands.get(span)!, abreast.get(span)!];
      const left = widthOf(all.slice(0, all.indexOf(rider)));
      const lane = shifted(band, left + (rider.width - band.width) / 2);
      return forwards ? lane : reversed(lane);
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
  const bands = new Map<SpanEnds, Band>();
  for (const parallel of corridorsOf(spans)) {
    let left = parallel.reduce((total, span) => total - widthOf(span) - PARALLEL_SPAN_GAP, 0) / 2;
    // Beside a bend that is tighter than the corridor is wide, a lane would loop.
    const spacing = Math.max(LEAST_BEND_SPACING, -2 * left);
    for (const span of parallel) {
      const width = widthOf(span);
      const centre = left + (width + PARALLEL_SPAN_GAP) / 2;
      const right = span.a === parallel[0].a ? centre : -centre;
      bands.set(span, { ...shifted(thinned(lineOf(span), spacing), right), width });
      left += width + PARALLEL_SPAN_GAP;
    }
  }
  return bands;
}

function corridorsOf(spans: readonly SpanEnds[]): SpanEnds[][] {
  const byEnds = new Map<string, { middle: Point; members: SpanEnds[] }[]>();
  for (const span of spans) {
    const ends = JSON.stringify([span.a.key, span.b.key].sort());
    const middle = middleOf(lineOf(span));
    const corridors = byEnds.get(ends) ?? [];
    const near = corridors.find((it) => distanceBetween(it.middle, middle) < CORRIDOR_WIDTH);
    if (near) near.members.push(span);
    else byEnds.set(ends, [...corridors, { middle, members: [span] }]);
  }
  return [...byEnds.values()].flat().map(({ members }) => members);
}

function lineOf({ a, via, b }: SpanEnds): Line {
  return { from: a, via, to: b };
}
