import { Graph } from '../graph/graph.js';
import { positionsByKey } from './keys.js';
import type { Network } from './types.js';

/** Its vertices are the stations and its edges the spans, each in the network's order. */
export function fibreGraph({
  stations,
  transportLinks,
}: Pick<Network, 'stations' | 'transportLinks'>): Graph {
  const stationAt = positionsByKey(stations);
  const spans = transportLinks.map(({ a, b }) => ({ a: stationAt.get(a)!, b: stationAt.get(b)! }));
  return new Graph(stations.length, spans);
}
