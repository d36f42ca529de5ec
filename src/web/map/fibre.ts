import type { Point } from '../../display/map/geometry.js';
import { lengthOf, type Line } from '../../display/map/line.js';

interface Station {
  readonly key: string;
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

interface Span {
  readonly key: string;
  readonly name: string;
  readonly a: string;
  readonly b: string;
  readonly lengthKm: number;
  /** From `a` to `b`. Without one it is drawn straight. */
  readonly route?: readonly Point[];
}

/** The lower layer of a map. */
export interface Fibre {
  /** Whether its positions are a projection of the Earth. */
  readonly isGeographic: boolean;
  readonly stations: ReadonlyMap<string, Station>;
  readonly spans: ReadonlyMap<string, Span>;
  /** From each data node to its station. */
  readonly stationOf: ReadonlyMap<string, string>;
}

/** Nodes go by their stations' names, as on the map, unless they share a station. */
export function nodeName({ stations, stationOf }: Fibre, key: string): string {
  const station = stationOf.get(key);
  const isAlone = [...stationOf.values()].filter((each) => each === station).length === 1;
  return isAlone ? stations.get(station!)!.name : key;
}

export function spanName({ spans }: Fibre, key: string): string {
  return spans.get(key)?.name ?? key;
}

/** From its `a` to its `b`, along its route if it has one. */
export function courseOf({ stations }: Fibre, { a, b, route }: Span): Line {
  return { from: stations.get(a)!, via: route, to: stations.get(b)! };
}

/** Their mean length, in the layout's units. */
export function typicalSpan(fibre: Fibre): number {
  const spans = [...fibre.spans.values()];
  return spans.reduce((total, span) => total + lengthOf(courseOf(fibre, span)) / spans.length, 0);
}
