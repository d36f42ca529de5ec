import { quote } from '../../model/finding.js';
import { NETBOX_LINK_TYPE } from '../../model/netboxLinkType.js';
import type { Skipped } from './fibre.js';
import type { Pull } from './pullNetbox.js';
import type { Circuit } from './records.js';

/** A circuit that joins two sites, with their ids. */
export type PlacedCircuit = Circuit & { readonly a: number; readonly z: number };

const NO_SITES = new Map([
  ['circuits.providernetwork', 'provider network'],
  ['dcim.region', 'region'],
  ['dcim.sitegroup', 'site group'],
]);

/** Keeps the circuits that can be spans. */
export function placeCircuits(pull: Pull): { placed: PlacedCircuit[]; skipped: Skipped[] } {
  const sites = new Set(pull.sites.map(({ id }) => id));
  const siteOfLocation = new Map(pull.locations.map(({ id, site }) => [id, site.id]));

  /** The site's id, or why there is none. */
  const siteOf = (side: string, end: Circuit['termination_a']): number | string => {
    if (!end) return `side ${side} has no termination`;
    if (end.type !== 'dcim.site' && end.type !== 'dcim.location') {
      return `side ${side} ends at a ${NO_SITES.get(end.type) ?? quote(end.type)}, not a site`;
    }
    const site = end.type === 'dcim.site' ? end.id : siteOfLocation.get(end.id);
    if (site !== undefined && sites.has(site)) return site;
    return `side ${side} ends at a site or location that the token cannot view`;
  };

  const place = (circuit: Circuit): PlacedCircuit | string => {
    if (circuit.type.name === NETBOX_LINK_TYPE) return 'it is a link of a design, not fibre';
    if (!pull.filters.status && circuit.status !== 'active') {
      return `its status is ${circuit.status}, which --status would take`;
    }
    const [a, z] = [siteOf('A', circuit.termination_a), siteOf('Z', circuit.termination_z)];
    if (typeof a === 'string' || typeof z === 'string') {
      return [a, z].filter((end) => typeof end === 'string').join('; ');
    }
    return a === z ? 'both sides end at one site' : { ...circuit, a, z };
  };

  const placed: PlacedCircuit[] = [];
  const skipped: Skipped[] = [];
  for (const circuit of pull.circuits) {
    const result = place(circuit);
    if (typeof result === 'string') skipped.push(skippedCircuit(circuit, result));
    else placed.push(result);
  }
  return { placed, skipped };
}

export function skippedCircuit({ id, provider, cid }: Circuit, reason: string): Skipped {
  return { object: `circuit ${id} ${quote(`${provider.slug}/${cid}`)}`, reason };
}
