import type { Finding } from '../../model/finding.js';
import { KIND, KINDS, SETTINGS, type KindDescription } from '../../model/inputs/kinds.js';
import { withoutDefaults } from '../../model/inputs/rows.js';
import type { InputRow, Kind, Network } from '../../model/inputs/types.js';

/** The fields that the format has a column for, or a place in another table. */
const HELD: Partial<Record<Kind, string[]>> = {
  stations: ['x', 'y', 'latitude', 'longitude'],
  transportLinks: ['a', 'b', 'lengthKm'],
  dataNodes: ['station', 'role'],
  potentialEdges: ['a', 'b'],
  technologies: ['capacityMbps', 'costPerKm'],
  traffic: ['a', 'b', 'committedMbps', 'excessMbps'],
  excessCurve: ['soldMbps', 'neededMbps'],
};

/** What a network loses when it is written as OPTMPLS. */
export function optmplsLosses(network: Network): Finding[] {
  const ofKinds = KINDS.flatMap((kind) => {
    const held = HELD[kind];
    if (held) return lostFields(KIND[kind], network[kind], held).map((name) => `${kind}.${name}`);
    return network[kind].length > 0 ? [kind] : [];
  });
  const ofSettings = lostFields(SETTINGS, [network.settings], ['name', 'description']);
  const lost = [...ofKinds, ...ofSettings.map((name) => `settings.${name}`)];
  const messages = [
    lost.length > 0 && `OPTMPLS has no place for these, so they are left out: ${lost.join(', ')}.`,
    network.stations.some(({ latitude }) => latitude !== null) &&
      'OPTMPLS positions are planar: longitude is written as x, and latitude as y.',
    network.stations.some(({ latitude, x }) => latitude === null && x === null) &&
      'OPTMPLS needs a position for each station: those without one are written at (0, 0).',
  ];
  return messages.flatMap((message) => (message ? [{ code: 'NOT_EXPORTED', message }] : []));
}

function lostFields(
  description: KindDescription,
  rows: readonly Pick<InputRow, 'attributes'>[],
  held: string[],
): string[] {
  const lost = new Set<string>();
  for (const { attributes, ...fields } of rows) {
    for (const name in withoutDefaults(description, fields)) lost.add(name);
    if (Object.keys(attributes).some((name) => !name.startsWith('optmpls'))) lost.add('attributes');
  }
  return [...lost].filter((name) => name !== 'key' && !held.includes(name));
}
