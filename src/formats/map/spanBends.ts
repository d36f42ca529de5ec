import type { Point } from '../../display/map/geometry.js';
import { positionsByKey } from '../../model/inputs/keys.js';
import { routeBetween } from '../../model/inputs/route.js';
import type { Network } from '../../model/inputs/types.js';
import type { Layout } from './layoutStations.js';
import { projectRoute } from './projectStations.js';

/** For each span: its route from `a` to `b`, in the layout's units. Empty where it is drawn straight. */
export function spanBends(
  { stations, transportLinks }: Pick<Network, 'stations' | 'transportLinks'>,
  layout: Layout,
): Point[][] {
  const indexOf = positionsByKey(stations);
  return transportLinks.map(({ a, b, route }) => {
    const [from, to] = [indexOf.get(a)!, indexOf.get(b)!];
    const [start, end] = [layout.positions[from], layout.positions[to]];
    if (layout.kind !== 'GEOGRAPHIC' || start.computed || end.computed) return [];
    return projectRoute(routeBetween(route, stations[from], stations[to]), start);
  });
}
