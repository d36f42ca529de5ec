import { quote, type Finding } from '../../model/finding.js';
import type { Connection } from './connection.js';
import { listAll } from './listAll.js';
import { CIRCUIT, LOCATION, SITE, type Circuit, type Location, type Site } from './records.js';

/** They choose circuits, by slug. A circuit needs all of the tags, and one value of each other. */
export type Filters = Partial<Record<(typeof FILTERS)[number], readonly string[]>>;

export interface Pull {
  readonly circuits: readonly Circuit[];
  readonly sites: readonly Site[];
  readonly locations: readonly Location[];
  readonly filters: Filters;
  readonly warnings: readonly Finding[];
}

export const FILTERS = ['tag', 'type', 'status', 'tenant'] as const;

const KNOWN_VERSION = /^(?:3\.7|4\.[0-6])$/;

/** Reads everything or throws. Circuits come first, so that the later lists have their ends. */
export async function pullNetbox(connection: Connection, filters: Filters): Promise<Pull> {
  const query = FILTERS.flatMap((name) =>
    (filters[name] ?? []).map((value): [string, string] => [name, value]),
  );
  const { rows: circuits, version } = await listAll(
    connection,
    'circuits/circuits/',
    CIRCUIT,
    query,
  );
  const needsLocations = circuits.some(({ termination_a: a, termination_z: z }) =>
    [a?.type, z?.type].includes('dcim.location'),
  );
  const locations = needsLocations
    ? (await listAll(connection, 'dcim/locations/', LOCATION)).rows
    : [];
  const { rows: sites } = await listAll(connection, 'dcim/sites/', SITE);
  return { circuits, sites, locations, filters, warnings: versionWarnings(version) };
}

function versionWarnings(version: string | null): Finding[] {
  if (version === null || KNOWN_VERSION.test(version)) return [];
  const message = `This NetBox has version ${quote(version)}. morn knows 3.7 to 4.6, so check what it read.`;
  return [{ code: 'UNKNOWN_VERSION', message }];
}
