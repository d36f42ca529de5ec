import { quote, type Finding } from '../../model/finding.js';
import type { FibreOptions, Skipped, StoredFibre, SyncedRow } from './fibre.js';
import { placeCircuits } from './placeCircuits.js';
import { FILTERS, type Pull } from './pullNetbox.js';
import type { Site } from './records.js';
import { toSpans } from './toSpans.js';
import { toStations } from './toStations.js';

export interface Fibre {
  readonly stations: SyncedRow<'stations'>[];
  readonly transportLinks: SyncedRow<'transportLinks'>[];
  readonly skipped: Skipped[];
  readonly warnings: Finding[];
}

/** A pull as the lists of a sync into a network that already holds `stored`. */
export function toFibre(pull: Pull, stored: StoredFibre, options: FibreOptions): Fibre {
  const { placed, skipped } = placeCircuits(pull);
  const isFiltered = FILTERS.some((name) => pull.filters[name]);
  const takesAll = options.sites ? options.sites === 'ALL' : !isFiltered;
  const connected = new Set(placed.flatMap(({ a, z }) => [a, z]));
  const isWanted = ({ id }: Site): boolean => takesAll || connected.has(id);
  const unconnected = pull.sites
    .filter((site) => !isWanted(site))
    .map(({ id, slug }) => ({
      object: `site ${id} ${quote(slug)}`,
      reason: 'no chosen circuit joins it to another site',
    }));

  const stations = toStations(pull.sites, isWanted, stored.stations, options.source);
  const spans = toSpans(placed, stations.ofSite, stored.transportLinks, options);
  return {
    stations: stations.rows,
    transportLinks: spans.rows,
    skipped: [...skipped, ...spans.skipped, ...unconnected],
    warnings: [...pull.warnings, ...stations.warnings, ...spans.warnings],
  };
}
