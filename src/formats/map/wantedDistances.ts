import { boxAround, distanceBetween, typicalOf, type Point } from '../../display/map/geometry.js';
import { Dijkstra } from '../../model/graph/dijkstra.js';
import { DisjointSets } from '../../model/graph/disjointSets.js';
import { Graph, type Ends } from '../../model/graph/graph.js';

interface MeasuredSpan extends Ends {
  readonly length: number;
}

/** A station without a position should lie this far from another station. */
export interface WantedDistance {
  readonly station: number;
  readonly other: number;
  readonly distance: number;
}

/** Near stations give a layout its detail and far landmarks its shape, at a cost linear in size. */
const NEIGHBOURS = 24;
const LANDMARKS = 32;
/** Drawn lengths stay within this factor of the typical span's, so that all can be seen. */
const LENGTH_SPREAD = 2.5;

/** Distances along the fibre, in the units of the known positions. */
export function wantedDistances(
  known: readonly (Point | null)[],
  spans: readonly MeasuredSpan[],
): WantedDistance[] {
  const edges = drawnSpans(known, spans);
  const lengths = edges.map((edge) => edge.length);
  const dijkstra = new Dijkstra(new Graph(known.length, edges));
  const free = [...known.keys()].filter((station) => known[station] === null);
  const wanted: WantedDistance[] = [];
  const want = (station: number, other: number, distance: number): void => {
    if (distance > 0 && distance < Infinity) wanted.push({ station, other, distance });
  };
  for (const station of free) {
    let found = 0;
    dijkstra.search(station, lengths, (other) => {
      want(station, other, dijkstra.distance[other]);
      return ++found > NEIGHBOURS;
    });
  }
  const toLandmark = new Float64Array(known.length).fill(Infinity);
  for (let count = Math.min(LANDMARKS, known.length); count > 0; count--) {
    const landmark = toLandmark.indexOf(toLandmark.reduce((most, each) => Math.max(most, each)));
    const distances = dijkstra.distancesFrom(landmark, lengths);
    for (const station of free) want(station, landmark, distances[station]);
    distances.forEach(
      (each, station) => (toLandmark[station] = Math.min(toLandmark[station], each)),
    );
  }
  return wanted;
}

function drawnSpans(
  known: readonly (Point | null)[],
  spans: readonly MeasuredSpan[],
): MeasuredSpan[] {
  const typicalKm = typicalOf(spans.map((span) => span.length)) ?? 1;
  const apart = spans.map(
    ({ a, b }) => known[a] && known[b] && distanceBetween(known[a], known[b]),
  );
  const unit =
    typicalOf(spans.map((span, at) => ((apart[at] ?? 0) * typicalKm) / span.length)) ??
    evenSpacing(known) ??
    typicalKm;
  const drawn = spans.map(({ a, b, length }, at) => {
    const relative = Math.max(1 / LENGTH_SPREAD, Math.min(LENGTH_SPREAD, length / typicalKm));
    return { a, b, length: apart[at] ?? unit * relative };
  });
  return [...drawn, ...tethers(known, spans).map((ends) => ({ ...ends, length: 2 * unit }))];
}

/** How far apart all stations would be if they filled the known ones' box. */
function evenSpacing(known: readonly (Point | null)[]): number | undefined {
  const { minX, minY, maxX, maxY } = boxAround(known.filter((point) => point !== null));
  return Math.hypot(maxX - minX, maxY - minY) / Math.sqrt(known.length) || undefined;
}

/** Unseen spans that tie each island without any position to the rest, three to a parent. */
function tethers(known: readonly (Point | null)[], spans: readonly Ends[]): Ends[] {
  const islands = new DisjointSets(known.length);
  for (const { a, b } of spans) islands.join(a, b);
  const placed = [...known.keys()].filter((station) => known[station] !== null);
  for (const station of placed) islands.join(placed[0], station);
  const roots = islands.groups().map(([first]) => first);
  return roots.slice(1).map((root, at) => ({ a: roots[Math.floor(at / 3)], b: root }));
}
