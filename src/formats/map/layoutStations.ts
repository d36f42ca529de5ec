import { boxAround, type Box, type Point } from '../../display/map/geometry.js';
import { fibreGraph } from '../../model/inputs/fibreGraph.js';
import type { Network } from '../../model/inputs/types.js';
import { placeByStress } from './placeByStress.js';
import { projectStations, type LayoutKind } from './projectStations.js';
import { wantedDistances } from './wantedDistances.js';

export interface Position extends Point {
  readonly station: string;
  /** True where the station has no position of the layout's kind. */
  readonly computed: boolean;
}

/** x grows to the right and y downwards, at one scale. */
export interface Layout {
  readonly kind: LayoutKind;
  readonly bounds: Box;
  /** In the order of the network's stations. */
  readonly positions: readonly Position[];
}

type Fibre = Pick<Network, 'stations' | 'transportLinks'>;

/** Where to draw each station. The same network always gets the same layout. */
export function layoutStations(network: Fibre): Layout {
  const { kind, points: known } = projectStations(network.stations);
  const points = known.every((point) => point !== null) ? known : complete(network, known);
  const positions = (kind === 'COMPUTED' ? laidFlat(points) : points).map(({ x, y }, at) => ({
    station: network.stations[at].key,
    x,
    y,
    computed: known[at] === null,
  }));
  return { kind, bounds: boxAround(positions), positions };
}

function complete(network: Fibre, known: readonly (Point | null)[]): Point[] {
  const { edges } = fibreGraph(network);
  const spans = network.transportLinks.map(({ lengthKm }, at) => ({
    ...edges[at],
    length: lengthKm,
  }));
  return placeByStress(known, wantedDistances(known, spans));
}

/** Turns the points' longest axis level, as screens and pages are wider than tall. */
function laidFlat(points: readonly Point[]): Point[] {
  const mean = (of: (point: Point) => number): number =>
    points.reduce((total, point) => total + of(point), 0) / points.length;
  const centre = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
  const covariance = mean(({ x, y }) => (x - centre.x) * (y - centre.y));
  const excess = mean(({ x, y }) => (x - centre.x) ** 2 - (y - centre.y) ** 2);
  const angle = Math.atan2(2 * covariance, excess) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}
