import type { Finding } from '../finding.js';
import { bridges, components } from '../graph/connectivity.js';
import { fibreGraph } from '../inputs/fibreGraph.js';
import type { Network } from '../inputs/types.js';
import { aboutRows, warnIf } from './warning.js';

export function fibreWarnings({ stations, transportLinks, settings }: Network): Finding[] {
  const fibre = fibreGraph({ stations, transportLinks });
  const islands = new Set(components(fibre).filter((_, station) => fibre.degree(station) > 0));
  const bridgeEffect = settings.planAroundBridges
    ? 'Traffic across these spans is lost when they are cut, as no other fibre goes around them'
    : 'No traffic can survive across these spans, as no other fibre goes around them';
  return [
    ...aboutRows(
      'ISOLATED_STATION',
      'stations',
      stations.filter((_, station) => fibre.degree(station) === 0),
      'No span ends at these stations',
    ),
    ...warnIf(
      islands.size > 1,
      'FIBRE_ISLANDS',
      `The fibre falls into ${islands.size} parts that no span joins.`,
    ),
    ...aboutRows(
      'FIBRE_BRIDGE',
      'transportLinks',
      settings.surviveSpanCuts ? bridges(fibre).map((span) => transportLinks[span]) : [],
      bridgeEffect,
    ),
    ...aboutRows(
      'ZERO_LENGTH',
      'transportLinks',
      transportLinks.filter(({ lengthKm }) => lengthKm === 0),
      'These spans are 0 km long, so links use them for free',
    ),
  ];
}
