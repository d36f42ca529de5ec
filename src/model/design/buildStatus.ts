/** How far a design is built: its links beside those of the live network. */
import { compareKeys, indexByKey } from '../inputs/keys.js';
import { buildDifferences, fibreOf, LINK_KINDS, placeOf } from '../inputs/linkBuild.js';
import type { BuildDifference, LinkBuild, LinkPlace } from '../inputs/linkBuild.js';
import { listOf } from '../inputs/rows.js';
import type { Network } from '../inputs/types.js';
import { pairUp } from '../pairUp.js';
import type { DesignDocument } from './document.js';

/** In the order in which they are listed: what needs attention comes first. */
const BUILD_STATES = ['BUILT_OTHERWISE', 'NOT_IN_PLAN', 'TO_BUILD', 'TO_RETIRE', 'BUILT'] as const;
export type BuildState = (typeof BUILD_STATES)[number];

interface Site {
  readonly kind: 'BACKBONE' | 'ACCESS';
  /** Null for an access link, whose `a` is its access node. */
  readonly potentialEdge: string | null;
  readonly a: string;
  readonly b: string;
}

export interface LinkStatus extends Site {
  readonly state: BuildState;
  /** Null where the design has no link. */
  readonly designed: Required<LinkBuild> | null;
  /** The existing link's key. Null where the network has none. */
  readonly existingLink: string | null;
  /** Whether the existing link is only planned. */
  readonly planned: boolean;
  /** The existing link, unless it is only planned. */
  readonly built: Required<LinkBuild> | null;
  /** Between `designed` and `built`. */
  readonly differences: readonly BuildDifference[];
}

export interface BuildStatus {
  /** Whether every link is BUILT. */
  readonly complete: boolean;
  readonly counts: readonly { readonly state: BuildState; readonly count: number }[];
  readonly links: readonly LinkStatus[];
}

type Link = LinkPlace & LinkBuild & { readonly key?: string; readonly planned?: boolean };

/**
 * @param before what was built when the design was made, and the potential edges that it had. A
 * link that is still as it was then is yet to be changed or retired, not built otherwise.
 */
export function buildStatus(
  design: Pick<DesignDocument, 'links' | 'accessLinks'>,
  before: Network,
  live: Network,
): BuildStatus {
  const edges = indexByKey([...before.potentialEdges, ...live.potentialEdges]);
  const siteOf = (link: Link): Site => {
    if ('accessNode' in link) {
      return { kind: 'ACCESS', potentialEdge: null, a: link.accessNode, b: link.edgeNode };
    }
    const { a, b } = edges.get(link.potentialEdge)!;
    return { kind: 'BACKBONE', potentialEdge: link.potentialEdge, a, b };
  };
  const size = (link: Link): unknown => [link.technology, link.members ?? 1, fibreOf(link)];
  const ends = ({ kind, a, b }: Site): unknown => [kind, ...[a, b].sort()];
  const exactly = (link: Link): unknown => [placeOf(link), size(link)];
  // Parallel potential edges are interchangeable, but only for a link that is built and the same.
  const onTwin = (link: Link): unknown => [ends(siteOf(link)), size(link), !!link.planned];
  const onPath = (link: Link): unknown => [placeOf(link), fibreOf(link)];

  const designed: Link[] = [...design.links, ...(design.accessLinks ?? [])];
  const existing = linksOf(live);
  const builtExactly = (link: Link): unknown => [exactly(link), !!link.planned];
  const partners = pairUp(designed, existing, [builtExactly, onTwin, exactly, onPath, placeOf]);
  const earlier = pairUp(existing, linksOf(before), [exactly, onPath, placeOf]);

  const statusOf = (wanted: Link | undefined, found: Link | undefined): LinkStatus => {
    const built = found?.planned ? undefined : found;
    return {
      ...siteOf((found ?? wanted)!),
      state: stateOf(wanted, built, built && earlier.get(built)),
      designed: wanted ? buildOf(wanted) : null,
      existingLink: found?.key ?? null,
      planned: !!found?.planned,
      built: built ? buildOf(built) : null,
      differences: wanted && built ? buildDifferences(wanted, built) : [],
    };
  };
  const used = new Set(partners.values());
  const links = [
    ...designed.map((link) => statusOf(link, partners.get(link))),
    ...existing.filter((link) => !used.has(link)).map((link) => statusOf(undefined, link)),
  ].sort(listOrder);
  const counts = BUILD_STATES.map((state) => {
    return { state, count: links.filter((link) => link.state === state).length };
  });
  return { complete: links.every(({ state }) => state === 'BUILT'), counts, links };
}

function linksOf(network: Network): Link[] {
  return LINK_KINDS.flatMap((kind): readonly Link[] => listOf(network, kind));
}

function stateOf(wanted?: Link, built?: Link, earlier?: Link): BuildState {
  if (!wanted) return earlier ? 'TO_RETIRE' : 'NOT_IN_PLAN';
  if (!built) return 'TO_BUILD';
  if (buildDifferences(wanted, built).length === 0) return 'BUILT';
  return earlier && buildDifferences(earlier, built).length === 0 ? 'TO_BUILD' : 'BUILT_OTHERWISE';
}

function buildOf({ technology, members = 1, path, metric = null }: Link): Required<LinkBuild> {
  return { technology, members, path, metric };
}

function listOrder(left: LinkStatus, right: LinkStatus): number {
  return (
    BUILD_STATES.indexOf(left.state) - BUILD_STATES.indexOf(right.state) ||
    compareKeys(left.a, right.a) ||
    compareKeys(left.b, right.b)
  );
}
