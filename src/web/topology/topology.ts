import { multiple, rate } from '../../display/figures.js';
import { nodeName, type Fibre } from '../map/fibre.js';
import type { MapLink } from '../map/mapContent.js';
import { nameByEnds, namesOf, type Ends, type Names } from '../map/names.js';

export interface Link extends Ends {
  readonly key: string;
  readonly technology: { readonly key: string };
  readonly members: number;
  /** Those that a design buys. */
  readonly addedMembers?: number;
  /** Of all its members, in each direction. */
  readonly capacityMbps: number;
  /** Only under IGP routing. */
  readonly metric?: number | null;
  /** From `a` to `b`. */
  readonly path: readonly { readonly key: string }[];
}

export type NamedLink = Link & Names;

/** Fibre, and the links on it. Other queries name links and spans by key, and look them up here. */
export interface Topology<Each extends NamedLink = NamedLink> {
  readonly fibre: Fibre;
  readonly links: ReadonlyMap<string, Each>;
  /** The edge nodes that have one. */
  readonly routers: readonly string[];
  /** The stations with a router or an access node. */
  readonly equipped: ReadonlySet<string>;
}

export function indexLinks<Each extends Link>(
  fibre: Fibre,
  links: readonly Each[],
): Map<string, Each & Names> {
  const named = nameByEnds(links, (node) => nodeName(fibre, node));
  return new Map(named.map((link) => [link.key, link]));
}

export function tunnelNames(fibre: Fibre, { a, b }: Ends): Names {
  return namesOf(nodeName(fibre, a.key), nodeName(fibre, b.key));
}

export function travelName(fibre: Fibre, { from, to }: { from: string; to: string }): string {
  return namesOf(nodeName(fibre, from), nodeName(fibre, to)).forwardName;
}

/** "4 × 100G", or the capacity of a lone member. */
export function linkSize({ members, technology, capacityMbps }: Link): string {
  return members > 1 ? multiple(members, technology.key) : rate(capacityMbps);
}

/** All that the map needs of a link, but for its look. */
export function toMapLink(fibre: Fibre, link: NamedLink, state: string): Omit<MapLink, 'colour'> {
  const { members, addedMembers = 0 } = link;
  const isExtended = addedMembers > 0 && addedMembers < members;
  const size = linkSize(link) + (isExtended ? ` (${addedMembers} to buy)` : '');
  return {
    key: link.key,
    name: link.name,
    title: `${link.name}: ${size}, ${state}${link.metric == null ? '' : `, metric ${link.metric}`}`,
    caption: members > 1 ? size : undefined,
    start: fibre.stationOf.get(link.a.key)!,
    path: link.path.map(({ key }) => key),
    capacityMbps: link.capacityMbps,
  };
}
