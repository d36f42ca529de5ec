import { layoutStations, type Layout } from '../../formats/map/layoutStations.js';
import { spanBends } from '../../formats/map/spanBends.js';
import type { Kind, Station, TransportLink } from '../../model/inputs/types.js';
import type { Planner } from '../planner.js';
import { readRecordedInputs, type Scope } from './recordedInputs.js';

export interface RoutedLayout extends Layout {
  /** Of the spans that are not drawn straight. */
  readonly routes: readonly { readonly span: string; readonly points: number[][] }[];
}

export async function layOut(planner: Planner, scope: Scope): Promise<RoutedLayout> {
  const rows = async <Row>(kind: Kind): Promise<Row[]> =>
    (await readRecordedInputs(planner, scope, kind)).map(({ row }) => row as Row);
  const fibre = {
    stations: await rows<Station>('stations'),
    transportLinks: await rows<TransportLink>('transportLinks'),
  };
  const layout = layoutStations(fibre);
  const routes = spanBends(fibre, layout).map((points, at) => ({
    span: fibre.transportLinks[at].key,
    points: points.map(({ x, y }) => [x, y]),
  }));
  return { ...layout, routes: routes.filter(({ points }) => points.length > 0) };
}
